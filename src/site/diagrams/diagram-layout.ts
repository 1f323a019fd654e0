/** Places the boxes of a diagram. Graphviz gets numbers and sizes only, so no text of an ontology ever enters DOT. */
import type { Box, ClassGraph, Edge } from "./class-graph.js";

/** A place in pixels, with y downwards, or a width and a height. */
export type Point = [x: number, y: number];

/** One connected part of a graph, laid out from its own top left corner. */
export interface Island {
  size: Point;
  boxes: { box: Box; centre: Point }[];
  /** `curve` is a cubic spline from the edge's `from` to its `to`. */
  edges: { edge: Edge; curve: Point[]; label: Point | undefined }[];
}

/** How much room a box or the label of an edge needs. */
export type Measure = (item: Box | Edge) => Point;

/** Graphviz's output for each graph in DOT that it has been given. It is slow to load, and is asked only for a new one. */
export type FigureLayouts = Map<string, string>;

/** The part of Graphviz's JSON output that is used. Points are "x,y", with y upwards. */
interface Output {
  bb: string;
  objects: { name: string; pos: string }[];
  edges: { id: string; pos: string; lp?: string }[];
}

const POINTS_PER_INCH = 72;
const TRIANGLE = 14;
/** More subclasses than this stand on both sides of their parent. */
const MOST_IN_A_COLUMN = 4;

/** Lays out each connected part on its own. A lone box needs no Graphviz. */
export async function layOut(graph: ClassGraph, measure: Measure, layouts: FigureLayouts): Promise<Island[]> {
  const islands: Island[] = [];
  for (const part of connectedParts(graph)) {
    if (part.edges.length > 0) {
      const dot = dotOf(part, measure);
      const output = layouts.get(dot) ?? (await runGraphviz(dot));
      layouts.set(dot, output);
      islands.push(islandOf(part, JSON.parse(output) as Output, measure));
      continue;
    }
    for (const box of part.boxes) {
      const [width, height] = measure(box);
      islands.push({ size: [width, height], boxes: [{ box, centre: [width / 2, height / 2] }], edges: [] });
    }
  }
  return islands;
}

async function runGraphviz(dot: string): Promise<string> {
  const { Graphviz } = await import("@hpcc-js/wasm-graphviz");
  return (await Graphviz.load()).layout(dot, "json", "dot");
}

function connectedParts({ boxes, edges }: ClassGraph): ClassGraph[] {
  const parts: ClassGraph[] = [];
  for (const start of boxes) {
    if (parts.some((part) => part.boxes.includes(start))) continue;
    const found = new Set([start]);
    for (const box of found) for (const { from, to } of edges) if (from === box || to === box) found.add(from).add(to);
    parts.push({ boxes: boxes.filter((box) => found.has(box)), edges: edges.filter(({ from }) => found.has(from)) });
  }
  return parts;
}

/**
 * Whether an edge points to the right. Arrows do. A parent stands to the left of its subclasses, unless arrows come
 * at them from there, or there are so many that half of them should change sides.
 */
function pointsRight(edge: Edge, { edges }: ClassGraph): boolean {
  if (edge.terms.length > 0 || edges.some(({ to, terms }) => to === edge.from && terms.length > 0)) return true;
  const siblings = edges.filter(({ to, terms }) => to === edge.to && terms.length === 0);
  return siblings.length > MOST_IN_A_COLUMN && siblings.indexOf(edge) < siblings.length / 2;
}

function dotOf(graph: ClassGraph, measure: Measure): string {
  const nodes = graph.boxes.map((box, place) => {
    const [width, height] = measure(box).map((pixels) => (pixels / POINTS_PER_INCH).toFixed(3));
    return `${place} [width=${width} height=${height}]`;
  });
  const arrows = graph.edges.map((edge, place) => {
    const ends = [edge.from, edge.to].map((box) => graph.boxes.indexOf(box));
    const [width, height] = measure(edge);
    const label = `label=<<TABLE BORDER="0" FIXEDSIZE="TRUE" WIDTH="${width}" HEIGHT="${height}"><TR><TD></TD></TR></TABLE>>`;
    return `${(pointsRight(edge, graph) ? ends : ends.reverse()).join(" -> ")} [id=${place} ${edge.terms.length > 0 ? label : ""}]`;
  });
  // With labels, Graphviz puts a rank for them between any two others.
  const gap = graph.edges.some(({ terms }) => terms.length > 0) ? 0.8 : 1.3;
  const settings = `rankdir=LR nodesep=0.22 ranksep=${gap} node [shape=box fixedsize=true label=""] edge [dir=none]`;
  return `digraph {\n${[settings, ...nodes, ...arrows].join("\n")}\n}`;
}

function islandOf(graph: ClassGraph, output: Output, measure: Measure): Island {
  const [left = 0, bottom = 0, right = 0, top = 0] = output.bb.split(",").map(Number);
  const pointOf = (text = ""): Point => {
    const [x = 0, y = 0] = text.split(",").map(Number);
    return [Math.round(x - left), Math.round(top - y)];
  };
  const centres = new Map(output.objects.map(({ name, pos }) => [Number(name), pos]));
  const routes = new Map(output.edges.map((route) => [Number(route.id), route]));
  const boxes = graph.boxes.map((box, place) => ({ box, centre: pointOf(centres.get(place)) }));
  const edges = graph.edges.map((edge, place) => {
    const { pos, lp } = routes.get(place) ?? {};
    const points = pos?.split(" ").map(pointOf) ?? [];
    const routed = pointsRight(edge, graph) ? points : points.reverse();
    const curve = (edge.terms.length === 0 && branch(edge, boxes, measure)) || routed;
    return { edge, curve, label: lp ? pointOf(lp) : undefined };
  });
  return { size: [Math.ceil(right - left), Math.ceil(top - bottom)], boxes, edges };
}

/**
 * The line from a class to a parent in the next column, so that siblings meet in one triangle. Graphviz has ports for
 * that, but fails to route to them in some graphs, and says so on standard error.
 */
function branch({ from, to }: Edge, boxes: Island["boxes"], measure: Measure): Point[] | undefined {
  const centreOf = (wanted: Box): Point => boxes.find(({ box }) => box === wanted)?.centre ?? [0, 0];
  const [[fromX, fromY], [toX, toY]] = [centreOf(from), centreOf(to)];
  if (boxes.some(({ centre: [x] }) => (x - fromX) * (x - toX) < 0)) return undefined;
  const sign = Math.sign(toX - fromX);
  const reach = (x: number): number =>
    Math.max(...boxes.filter(({ centre }) => centre[0] === x).map(({ box }) => measure(box)[0])) / 2;
  // It bends only in the gap between the columns, where it can't run through a wider neighbour.
  const leave: Point = [fromX + sign * reach(fromX), fromY];
  const arrive: Point = [toX - sign * (reach(toX) + TRIANGLE), toY];
  const start: Point = [fromX + (sign * measure(from)[0]) / 2, fromY];
  const end: Point = [toX - (sign * measure(to)[0]) / 2, toY];
  const middle = (leave[0] + arrive[0]) / 2;
  return [start, start, leave, leave, [middle, fromY], [middle, toY], arrive, arrive, arrive, end];
}
