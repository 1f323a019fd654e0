/** Draws class diagrams as SVG. On a page they have no colours, so that the style sheet can follow light and dark. */
import { displayWidth } from "../../base/text/escape.js";
import { markup, type Html } from "../html/markup.js";
import type { Box, ClassGraph, Edge } from "./class-graph.js";
import { layOut, type Island, type FigureLayouts, type Point } from "./diagram-layout.js";

/** Past these, the layout takes long and nobody could read it. */
const MOST_BOXES = 80;
const MOST_EDGES = 140;

/** In pixels, for the monospace sizes in the style sheet. */
const NAME = { characterWidth: 7.85, height: 30 };
const LINE = { characterWidth: 6.65, height: 15 };
const PADDING = 10;
const GAP = 24;
const PAGE_WIDTH = 900;
/** A wider diagram would be too small to read if it were made to fit the page. */
const SHRINKS_UP_TO = 1100;
/** In rems, the widths down to which the style sheet can let a diagram shrink. */
const LEAST_WIDTHS = [24, 38, 52];
const PIXELS_PER_REM = 16;

const MARKERS = markup`<marker id="diagram:value" class="value" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="9" markerHeight="9" orient="auto"><path d="M0 1L10 5L0 9z"/></marker>
<marker id="diagram:parent" class="parent" viewBox="0 0 14 14" refX="13" refY="7" markerWidth="14" markerHeight="14" orient="auto"><path d="M1 1L13 7L1 13z"/></marker>`;

/** A file has no style sheet around it, so it brings these colours, which suit a specification's white page. */
const FIGURE_STYLE = markup`text { fill: #33414b; font: 11px ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; dominant-baseline: central }
.name { fill: #1b242b; font-size: 13px; font-weight: 700 }
.box rect { fill: #e4f1f7; stroke: #08658a } .box path { stroke: #08658a; stroke-opacity: 0.35 }
.foreign rect { fill: #f3f5f6; stroke: #7f8e99; stroke-dasharray: 4 3 } .foreign path { stroke: #7f8e99 }
.edge path { fill: none; stroke: #56646f } .edge text { stroke: #fff; stroke-width: 3; paint-order: stroke; text-anchor: middle }
.value path { fill: #56646f } .parent path { fill: #fff; stroke: #56646f }`;

/** A graph's picture. */
export interface Diagram {
  /** For a page, with links. */
  inline: Html;
  /** As an SVG file. Absent if the graph is too large to draw. */
  figure?: string;
}

/** Nothing if the graph has no boxes. `title` is the name of what it shows. */
export async function drawDiagram(
  graph: ClassGraph,
  title: string,
  layouts: FigureLayouts,
): Promise<Diagram | undefined> {
  const { length } = graph.boxes;
  if (length === 0) return undefined;
  if (length > MOST_BOXES || graph.edges.length > MOST_EDGES) {
    return { inline: markup`<p>There is no diagram, since these ${length} classes would not fit into one.</p>` };
  }

  // The connected parts stand side by side like words on lines, the tallest first.
  const islands = (await layOut(graph, measure, layouts)).sort((a, b) => b.size[1] - a.size[1]);
  const lineWidth = Math.max(PAGE_WIDTH, ...islands.map(({ size }) => size[0]));
  let [x, y, width, height] = [0, 0, 0, 0];
  const placed = islands.map((island) => {
    if (x > 0 && x + island.size[0] > lineWidth) [x, y] = [0, height + GAP];
    const offset = `${x} ${y}`;
    [width, height] = [Math.max(width, x + island.size[0]), Math.max(height, y + island.size[1])];
    x += island.size[0] + GAP;
    return { ...island, offset };
  });
  const content = (hasLinks: boolean): Html[] =>
    placed.map(
      ({ offset, edges, boxes }) =>
        markup`<g transform="translate(${offset})">\n${edges.map(edgeSvg)}${boxes.map((box) => boxSvg(box, hasLinks))}</g>\n`,
    );
  const [fullWidth, fullHeight] = [width + PADDING, height + PADDING];
  const size = markup`width="${fullWidth}" height="${fullHeight}" viewBox="${[-PADDING / 2, -PADDING / 2, fullWidth, fullHeight].join(" ")}"`;
  const least = LEAST_WIDTHS.findLast((rems) => rems * PIXELS_PER_REM <= fullWidth);
  const [fit, step] = width > SHRINKS_UP_TO ? ["scrolls", ""] : ["shrinks", least ? ` to-${least}` : ""];
  const cue =
    least &&
    markup`<p class="note cue${step}">The diagram is wider than the page. Scroll sideways to see the rest →</p>`;
  const background = markup`<rect x="${-PADDING / 2}" y="${-PADDING / 2}" width="100%" height="100%" fill="#fff"/>`;
  return {
    inline: markup`${cue}<svg class="${fit}${step}" ${size} role="group" aria-label="Class diagram">\n${MARKERS}\n${content(true)}</svg>`,
    figure:
      markup`<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img">\n<title>Class diagram of ${title}</title>\n<style>\n${FIGURE_STYLE}\n</style>\n${MARKERS}\n${background}\n${content(false)}</svg>\n`.toString(),
  };
}

function measure(item: Box | Edge): Point {
  const widthOf = (texts: string[], { characterWidth }: typeof LINE): number =>
    2 * Math.ceil((Math.max(0, ...texts.map((text) => displayWidth(text))) * characterWidth) / 2);
  if ("terms" in item) return [widthOf(item.terms, LINE) + 4, item.terms.length * LINE.height + 2];
  const width = Math.max(widthOf([item.name], NAME), widthOf(item.lines, LINE)) + 2 * PADDING;
  return [width, NAME.height + (item.lines.length > 0 ? item.lines.length * LINE.height + PADDING : 0)];
}

/** Lines of small text, of which the first has its middle at `y`. */
function linesSvg(lines: string[], x: number, y: number): Html[] {
  return lines.map((line, place) => markup`<text x="${x}" y="${y + place * LINE.height}">${line}</text>`);
}

function boxSvg({ box, centre }: Island["boxes"][number], hasLink: boolean): Html {
  const [width, height] = measure(box);
  const [x, y] = [centre[0] - width / 2, centre[1] - height / 2];
  const parts = [
    markup`<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="6"/>`,
    box.lines.length > 0 ? markup`<path d="M${x} ${y + NAME.height}h${width}"/>` : undefined,
    markup`<text class="name" x="${x + PADDING}" y="${y + NAME.height / 2}">${box.name}</text>`,
    linesSvg(box.lines, x + PADDING, y + NAME.height + (PADDING + LINE.height) / 2),
  ];
  const classes = box.foreign ? "box foreign" : "box";
  if (!hasLink) return markup`<g class="${classes}">${parts}</g>\n`;
  return markup`<a class="${classes}" href="${box.href}" aria-label="${box.name}">${parts}</a>\n`;
}

function edgeSvg({ edge: { terms }, curve: [start, ...rest], label }: Island["edges"][number]): Html {
  const lines = label && linesSvg(terms, label[0], label[1] - ((terms.length - 1) * LINE.height) / 2);
  const marker = terms.length > 0 ? "value" : "parent";
  return markup`<g class="edge"><path d="M${start?.join(" ")}C${rest.flat().join(" ")}" marker-end="url(#diagram:${marker})"/>${lines}</g>\n`;
}
