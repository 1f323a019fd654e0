/** Draws class diagrams as inline SVG without colours, so that the style sheet can follow light and dark. */
import { displayWidth } from "../../base/text/escape.js";
import { markup, type Html } from "../html/markup.js";
import type { Box, ClassGraph, Edge } from "./class-graph.js";
import { layOut, type Island, type Point } from "./diagram-layout.js";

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
const LONGEST_TEXT = 40;

const MARKERS = markup`<marker id="diagram:value" class="value" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="9" markerHeight="9" orient="auto"><path d="M0 1L10 5L0 9z"/></marker>
<marker id="diagram:parent" class="parent" viewBox="0 0 14 14" refX="13" refY="7" markerWidth="14" markerHeight="14" orient="auto"><path d="M1 1L13 7L1 13z"/></marker>`;

/** A graph's picture, or nothing if it has no boxes. */
export async function drawDiagram(graph: ClassGraph): Promise<Html | undefined> {
  const { length } = graph.boxes;
  if (length === 0) return undefined;
  if (length > MOST_BOXES || graph.edges.length > MOST_EDGES) {
    return markup`<p>There is no diagram, since these ${length} classes would not fit into one.</p>`;
  }

  // The connected parts stand side by side like words on lines, the tallest first.
  const islands = (await layOut(graph, measure)).sort((a, b) => b.size[1] - a.size[1]);
  const lineWidth = Math.max(PAGE_WIDTH, ...islands.map(({ size }) => size[0]));
  let [x, y, width, height] = [0, 0, 0, 0];
  const groups = islands.map((island) => {
    if (x > 0 && x + island.size[0] > lineWidth) [x, y] = [0, height + GAP];
    const group = markup`<g transform="translate(${x} ${y})">\n${island.edges.map(edgeSvg)}${island.boxes.map(boxSvg)}</g>\n`;
    [width, height] = [Math.max(width, x + island.size[0]), Math.max(height, y + island.size[1])];
    x += island.size[0] + GAP;
    return group;
  });
  const [fullWidth, fullHeight] = [width + PADDING, height + PADDING];
  const viewBox = [-PADDING / 2, -PADDING / 2, fullWidth, fullHeight].join(" ");
  const fit = width > SHRINKS_UP_TO ? "scrolls" : "shrinks";
  return markup`<svg class="${fit}" width="${fullWidth}" height="${fullHeight}" viewBox="${viewBox}" role="group" aria-label="Class diagram">\n${MARKERS}\n${groups}</svg>`;
}

function cut(text: string): string {
  return [...text].length > LONGEST_TEXT ? `${[...text].slice(0, LONGEST_TEXT - 1).join("")}…` : text;
}

function measure(item: Box | Edge): Point {
  const widthOf = (texts: string[], { characterWidth }: typeof LINE): number =>
    2 * Math.ceil((Math.max(0, ...texts.map((text) => displayWidth(cut(text)))) * characterWidth) / 2);
  if ("terms" in item) return [widthOf(item.terms, LINE) + 4, item.terms.length * LINE.height + 2];
  const width = Math.max(widthOf([item.name], NAME), widthOf(item.lines, LINE)) + 2 * PADDING;
  return [width, NAME.height + (item.lines.length > 0 ? item.lines.length * LINE.height + PADDING : 0)];
}

/** Lines of small text, of which the first has its middle at `y`. */
function linesSvg(lines: string[], x: number, y: number): Html[] {
  return lines.map((line, place) => markup`<text x="${x}" y="${y + place * LINE.height}">${cut(line)}</text>`);
}

function boxSvg({ box, centre }: Island["boxes"][number]): Html {
  const [width, height] = measure(box);
  const [x, y] = [centre[0] - width / 2, centre[1] - height / 2];
  const parts = [
    markup`<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="6"/>`,
    box.lines.length > 0 ? markup`<path d="M${x} ${y + NAME.height}h${width}"/>` : undefined,
    markup`<text class="name" x="${x + PADDING}" y="${y + NAME.height / 2}">${cut(box.name)}</text>`,
    linesSvg(box.lines, x + PADDING, y + NAME.height + (PADDING + LINE.height) / 2),
  ];
  return markup`<a class="box${box.foreign ? " foreign" : ""}" href="${box.href}" aria-label="${box.name}">${parts}</a>\n`;
}

function edgeSvg({ edge: { terms }, curve: [start, ...rest], label }: Island["edges"][number]): Html {
  const lines = label && linesSvg(terms, label[0], label[1] - ((terms.length - 1) * LINE.height) / 2);
  const marker = terms.length > 0 ? "value" : "parent";
  return markup`<g class="edge"><path d="M${start?.join(" ")}C${rest.flat().join(" ")}" marker-end="url(#diagram:${marker})"/>${lines}</g>\n`;
}
