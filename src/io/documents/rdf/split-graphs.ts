import { createHash } from "node:crypto";
import { LIMIT_RULE, limitMessage, rdfSizeOf, type Limits } from "../../../base/findings/limits.js";
import { quote } from "../../../base/text/wording.js";
import type { Input } from "../stream.js";
import { LOST, type LineReader } from "./line-reader.js";
import { isNQuad, NQuadsLines } from "./nquads-lines.js";
import { TrigLines } from "./trig-lines.js";

const LF = 0x0a;
const BLOCK = 64 * 1024;
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const HOW_TO_STREAM =
  "A larger file is read one graph at a time, if it is N-Quads or TriG with a graph for each Thing, as `expand --named-graphs` writes it.";

/**
 * An RDF file as inputs. One that fits the limits is one input, in whatever order. A larger one is an input for each
 * graph, as long as these are contiguous. No more than the limits allow is ever held.
 */
export async function* rdfInputs(
  file: string,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  limits: Limits,
): AsyncGenerator<Input> {
  const cutter = new GraphCutter(file, limits);
  const step = Math.min(BLOCK, limits.size);
  for await (const chunk of chunks) {
    for (let from = 0; from < chunk.length; from += step) {
      yield* cutter.push(chunk.subarray(from, from + step));
      if (cutter.isDone) return;
    }
  }
  yield* cutter.end();
}

/** A run of lines in one graph. */
interface Run {
  line: number;
  prologue: string;
  parts: Uint8Array[];
  size: number;
}

class GraphCutter {
  /** The rest of the file is of no use. */
  isDone = false;
  readonly #file: string;
  readonly #limits: Limits;
  #reader: LineReader | undefined;
  /** All lines so far, until the file has proved too large to be one input. */
  #held: Uint8Array[] | undefined = [];
  #size = 0;
  /** The start of a line. */
  #rest: Uint8Array[] = [];
  #restSize = 0;
  #line = 0;
  #graph: string | undefined;
  /** The hashes of the names of the graphs so far. */
  readonly #seen = new Set<string>();
  #complete: Run[] = [];
  #run: Run = { line: 1, prologue: "", parts: [], size: 0 };
  /** Why the file can't be cut from `#line` on. */
  #obstacle: string | undefined;

  constructor(file: string, limits: Limits) {
    this.#file = file;
    this.#limits = limits;
  }

  *push(chunk: Uint8Array): Generator<Input> {
    const most = rdfSizeOf(this.#limits);
    const end = chunk.lastIndexOf(LF) + 1;
    if (end > 0) this.#takeLines(chunk.subarray(0, end));
    this.#rest.push(chunk.subarray(end));
    this.#restSize += chunk.length - end;
    this.#size += chunk.length;
    if (this.#held && this.#size <= most && (this.#reader?.count ?? 0) <= 2 * this.#limits.values) return;
    if (this.#held && !this.#canCut()) {
      this.isDone = this.#size > most;
      if (this.isDone) yield this.#whole();
      return;
    }
    if (this.#restSize > most) this.#obstacle ??= limitMessage("Its next line is too long", "size", this.#limits);
    yield* this.#release();
  }

  *end(): Generator<Input> {
    this.#takeLines(new Uint8Array());
    const { count = 0, slack = 1 } = this.#reader ?? {};
    if (this.#held && !(this.#canCut() && count * slack > 2 * this.#limits.values)) return yield this.#whole();
    if (!this.#obstacle) this.#complete.push(this.#run);
    yield* this.#release();
  }

  #canCut(): boolean {
    return !this.#obstacle && this.#complete.length > 0;
  }

  #whole(): Input {
    const content = Buffer.concat(
      [...(this.#held ?? []), ...this.#rest],
      Math.min(this.#size, rdfSizeOf(this.#limits) + 1),
    );
    [this.#held, this.#complete, this.#run.parts] = [[], [], []];
    const advice =
      this.#obstacle && this.#seen.size > 1
        ? `A larger file is read one graph at a time, which fails at line ${this.#line}. ${this.#obstacle}`
        : HOW_TO_STREAM;
    return { file: this.#file, content, isRdf: true, advice };
  }

  *#release(): Generator<Input> {
    const file = this.#file;
    this.#held = undefined;
    if (this.#reader) this.#reader.isCounting = false;
    const refusal = (line: number, message: string): Input => ({
      file,
      content: new Uint8Array(),
      start: { line, column: 1 },
      problem: { rule: LIMIT_RULE, message },
    });
    // Each is let go as soon as it is handed on.
    const runs = this.#complete.splice(0).reverse();
    for (let run = runs.pop(); run; run = runs.pop()) {
      const { line, prologue, parts, size } = run;
      if (size > rdfSizeOf(this.#limits)) {
        const what = "This graph is too large, even at the 16 times that RDF is allowed";
        yield refusal(line, limitMessage(what, "size", this.#limits));
        continue;
      }
      // The prologue stands in for the line before the graph, so that all lines and columns stay as they are.
      const content = Buffer.concat(prologue ? [Buffer.from(`${prologue}\n`, "latin1"), ...parts] : parts);
      yield { file, content, start: { line: prologue ? line - 1 : line, column: 1 }, isRdf: true, found: true };
    }
    if (!this.#obstacle) return;
    this.isDone = true;
    const stop = "A file this large is read one graph at a time. That ends here, and Things before may be incomplete.";
    yield refusal(this.#line, `${stop} ${this.#obstacle}`);
  }

  /** Takes the rest of the last chunk, and the end of its line with any further whole lines. */
  #takeLines(bytes: Uint8Array): void {
    const block = Buffer.concat([...this.#rest, bytes]);
    [this.#rest, this.#restSize] = [[], 0];
    this.#held?.push(block);
    if (this.#obstacle) return;
    const text = block.toString("latin1");
    let from = 0;
    for (let start = 0, end; start < text.length && !this.#obstacle; start = end + 1) {
      end = text.indexOf("\n", start);
      if (end < 0) end = text.length;
      const graph = this.#graphOf(text.slice(start, end));
      if (graph === undefined || graph === this.#graph) continue;
      if (graph === LOST) {
        this.#obstacle = "Each graph has to start on a line of its own, and each directive needs an absolute IRI.";
        break;
      }
      if (this.#graph !== undefined) {
        this.#extend(block.subarray(from, start));
        this.#complete.push(this.#run);
        this.#run = { line: this.#line, prologue: this.#reader?.prologue() ?? "", parts: [], size: 0 };
        from = start;
      }
      this.#enter(graph);
    }
    this.#extend(block.subarray(from));
  }

  #graphOf(written: string): ReturnType<LineReader["graphOf"]> {
    const line = this.#line++ === 0 ? written.replace(BYTE_ORDER_MARK, "") : written;
    if (!this.#reader && /^\s*(#|$)/.test(line)) return undefined;
    return (this.#reader ??= isNQuad(line) ? new NQuadsLines() : new TrigLines()).graphOf(line);
  }

  #extend(bytes: Uint8Array): void {
    this.#run.size += bytes.length;
    if (this.#run.size <= rdfSizeOf(this.#limits)) this.#run.parts.push(bytes);
    else this.#run.parts = [];
  }

  #enter(graph: string): void {
    this.#graph = graph;
    const hash = createHash("sha256").update(graph, "latin1").digest().toString("latin1", 0, 12);
    if (this.#seen.size < this.#seen.add(hash).size) return;
    const name = Buffer.from(graph.replace(/^<|>$/g, ""), "latin1").toString();
    const what = graph === "" ? "The default graph" : `The graph ${quote(name)}`;
    this.#obstacle = `${what} comes back after another one. ${this.#reader?.remedy(shellWord(this.#file))}`;
  }
}

/** A name in angle brackets is that of a stream, which has to be stored first. */
function shellWord(file: string): string {
  if (/^<.*>$|^https?:\/\//.test(file)) return "things.nq";
  return /^[\w./-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`;
}
