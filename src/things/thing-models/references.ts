import { cached } from "../../base/collections.js";
import type { Fault, Finding } from "../../base/findings/finding.js";
import { LimitError } from "../../base/findings/limits.js";
import { Quota } from "../../base/findings/quota.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject } from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";
import { loadJson, type Referenced } from "../setup/load-json.js";
import type { Setup } from "../setup/setup.js";
import { hasPlaceholder } from "../structure/walk.js";
import { Budget } from "./budget.js";
import { itemsOf, partOf, type PlacedFault, type Traced } from "./traced.js";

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
  readonly budget: Budget;
  readonly #setup: Setup;
  readonly #quota: Quota;
  readonly #requests = new Map<string, Promise<Referenced>>();
  readonly #documents = new Map<string, JsonDocument>();
  readonly #chain: { key: object; label: string; isHop: boolean }[] = [];

  constructor(setup: Setup, root: JsonDocument) {
    this.#setup = setup;
    this.budget = new Budget(setup.limits);
    this.#quota = new Quota(setup.limits.findings);
    if (root.address.id) this.#documents.set(root.address.id, root);
  }

  report({ document, pointer }: Traced, fault: Omit<Fault, "pointer">): void {
    if (this.#quota.admits(fault.severity, fault.rule)) this.faults.push({ document, fault: { ...fault, pointer } });
  }

  /** The document at `address`, which the value `at` refers to. */
  async load(address: string, at: Traced): Promise<JsonDocument | undefined> {
    if (address === "") return at.document;
    const from = at.document.address;
    const key = `${from.url} ${address}`;
    const isNew = !this.#requests.has(key);
    if (hasPlaceholder(address)) return this.#unavailable(at, address, "its address has a placeholder without a value");
    const loaded = await cached(this.#requests, key, () => loadJson(this.#setup, address, from));
    if (loaded.document) {
      if (isNew) this.budget.spend(100 + (loaded.document.text.length >> 6));
      return cached(this.#documents, loaded.document.address.id ?? key, () => loaded.document);
    }
    this.incomplete = true;
    if (!isNew) return undefined;
    this.budget.spend(1000);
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

  /** A model may lack any `href`, but then nothing says what it extends or is composed of. */
  checkLinks(model: Traced): void {
    for (const link of itemsOf(partOf(model, "links"))) {
      const { rel, href } = isObject(link.json) ? link.json : {};
      if (href !== undefined || (rel !== "tm:extends" && rel !== "tm:submodel")) continue;
      this.incomplete = true;
      const message = `The model of this ${quote(rel)} link is not available: it has no "href".`;
      this.report(link, { severity: "warning", rule: UNAVAILABLE, message });
    }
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
}
