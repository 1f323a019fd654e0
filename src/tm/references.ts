import { cached } from "../base/collections.js";
import type { Fault, Finding } from "../base/finding.js";
import { isObject, type Json } from "../base/json.js";
import { LimitError } from "../base/limits.js";
import { quote } from "../base/wording.js";
import type { JsonDocument } from "../document/document.js";
import { loadJson, type Referenced } from "../prepare/load.js";
import type { Setup } from "../prepare/setup.js";
import { hasPlaceholder } from "../structure/walk.js";
import { itemsOf, measure, partOf, type Measure, type PlacedFault, type Traced } from "./traced.js";

export const UNAVAILABLE = "tm-reference-unavailable";

/** The `href`s of a model's links with one relation, each with its link. */
export function linksOf(model: Traced, rel: string): { link: Traced; href: Traced }[] {
  const links = partOf(model, "links");
  return (Array.isArray(links?.json) ? itemsOf(links) : []).flatMap((link) => {
    const href = isObject(link.json) && link.json.rel === rel ? partOf(link, "href") : undefined;
    return typeof href?.json === "string" ? [{ link, href }] : [];
  });
}

/** Follows references for one model: it loads each file once, sees loops, and keeps the work within the limits. */
export class References {
  readonly faults: PlacedFault[] = [];
  /** What is wrong with referenced files that are not JSON. */
  readonly findings: Finding[] = [];
  /** Some reference could not be followed, so the model may have more than is known. */
  incomplete = false;
  readonly #setup: Setup;
  readonly #requests = new Map<string, Promise<Referenced>>();
  readonly #documents = new Map<string, JsonDocument>();
  readonly #chain: { key: object; label: string; isHop: boolean }[] = [];
  readonly #measures = new WeakMap<object, Measure>();
  #work = 0;

  constructor(setup: Setup, root: JsonDocument) {
    this.#setup = setup;
    if (root.address.id) this.#documents.set(root.address.id, root);
  }

  report({ document, pointer }: Traced, fault: Omit<Fault, "pointer">): void {
    if (this.faults.length <= 10 * this.#setup.limits.findings)
      this.faults.push({ document, fault: { ...fault, pointer } });
  }

  /** The document at `address`, which the value `at` refers to. */
  async load(address: string, at: Traced): Promise<JsonDocument | undefined> {
    if (address === "") return at.document;
    const from = at.document.address;
    const key = `${from.url} ${address}`;
    const isNew = !this.#requests.has(key);
    if (hasPlaceholder(address)) return this.#unavailable(at, address, "its address has a placeholder");
    const loaded = await cached(this.#requests, key, () => loadJson(this.#setup, address, from));
    if (loaded.document) {
      if (isNew) this.spend(loaded.document.text.length >> 6);
      return cached(this.#documents, loaded.document.address.id ?? key, () => loaded.document);
    }
    this.incomplete = true;
    if (!isNew) return undefined;
    this.spend(1000);
    this.findings.push(...loaded.findings);
    return loaded.findings.length > 0 ? undefined : this.#unavailable(at, address, loaded.reason);
  }

  #unavailable(at: Traced, address: string, reason: string): undefined {
    this.incomplete = true;
    this.report(at, {
      severity: "warning",
      rule: UNAVAILABLE,
      message: `The model ${quote(address)} is not available: ${reason}.`,
    });
  }

  isUnderWay(key: object): boolean {
    return this.#chain.some((step) => step.key === key);
  }

  /** Reports that following the reference `at` leads back to `key`. */
  reportLoop(key: object, at: Traced): void {
    const [first, ...rest] = this.#chain.slice(this.#chain.findIndex((step) => step.key === key));
    const labels = [first, ...rest.filter(({ isHop }) => isHop), first].map((step) => step?.label);
    this.incomplete = true;
    const message = `The references form a loop: ${labels.filter((label, index) => index === labels.length - 1 || label !== labels[index - 1]).join(" → ")}.`;
    this.report(at, {
      severity: "error",
      rule: "tm-ref-recursive-extensions",
      message,
      hint: "Remove one of them, so that the chain ends.",
    });
  }

  /** Runs one step of resolving. `isHop`: it follows a reference, and does not just go deeper into a value. */
  async within<T>(key: object, label: string, isHop: boolean, step: () => Promise<T>): Promise<T> {
    const { limits } = this.#setup;
    if (isHop && this.#chain.filter((each) => each.isHop).length >= limits.references)
      throw new LimitError("References form too long a chain", "references", limits);
    this.#chain.push({ key, label, isHop });
    try {
      return await step();
    } finally {
      this.#chain.pop();
    }
  }

  spend(steps: number): void {
    this.#work += steps;
    if (this.#work > this.#setup.limits.resolvedSize) this.#tooLarge();
  }

  /** Shared parts make a value that doubles at every level cheap to hold, and so cheap to refuse. Returns its size. */
  checkSize(json: Json): number {
    const { limits } = this.#setup;
    const { size, depth } = measure(json, this.#measures);
    if (size > limits.resolvedSize) this.#tooLarge();
    if (depth > limits.depth) throw new LimitError("The resolved model is nested too deeply", "depth", limits);
    return size;
  }

  #tooLarge(): never {
    throw new LimitError("The resolved model is too large", "resolvedSize", this.#setup.limits);
  }
}
