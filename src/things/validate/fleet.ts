/** What can only be checked across documents: that ids are unique, and that links to Things lead to one. */
import type { Fault } from "../../base/findings/finding.js";
import { asArray, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";
import { percentDecoded, resolveUri } from "../../base/uri/uri.js";

/** The relations that the Recommendation's table of links has between Things. */
const TO_THINGS = ["item", "collection", "controlledBy"];
/** The relations by which a description names its own address. */
const TO_ITSELF = ["self", "alternate", "canonical"];
const TD_TYPE = /^application\/td\+json\b/i;

/** A link to a Thing. It is a fault unless one of its names turns out to be a Thing's. */
export interface ThingLink {
  names: string[];
  fault: Fault;
}

/** The descriptions of one run. It keeps their ids and addresses, and nothing else of them. */
export class Fleet {
  readonly #places = new Map<string, string>();
  readonly #addresses = new Set<string>();

  /** `place` is how messages name the description, and `url` is that of its file if it has that to itself. */
  add(thing: Json, place: string, url: string | undefined): { faults: Fault[]; links: ThingLink[] } {
    if (!isObject(thing)) return { faults: [], links: [] };
    const name = thing.id === undefined ? "@id" : "id";
    const [id, base] = [textOf(thing[name]), textOf(thing.base)];
    const first = id === undefined ? undefined : this.#places.get(id);
    if (id !== undefined && first === undefined) this.#places.set(id, place);
    if (url !== undefined) this.#addresses.add(bare(url));

    const links = asArray(thing.links).flatMap((link, index): ThingLink[] => {
      const href = isObject(link) ? textOf(link.href) : undefined;
      if (href === undefined || !isObject(link)) return [];
      const target = bare(resolveUri(href, base ?? url));
      if (TO_ITSELF.includes(textOf(link.rel) ?? "")) this.#addresses.add(target);
      else if (leadsToThing(link)) {
        const message = `${quote(href)} leads to no Thing among the documents.`;
        const fault: Fault = {
          severity: "warning",
          rule: "fleet-link-unresolved",
          message,
          pointer: `/links/${index}/href`,
        };
        // A directory serves a Thing below its id.
        const names = [
          href,
          target,
          bare(resolveUri(href, url)),
          percentDecoded(target.slice(target.lastIndexOf("/") + 1)),
        ];
        return [{ names, fault }];
      }
      return [];
    });
    if (base !== undefined) this.#addresses.add(bare(base));
    const message = `${first} has the id ${quote(id ?? "")} too.`;
    const faults: Fault[] =
      first === undefined ? [] : [{ severity: "error", rule: "fleet-duplicate-id", message, pointer: `/${name}` }];
    return { faults, links };
  }

  /** Whether a link with these names leads to a description that has been added. */
  has(names: readonly string[]): boolean {
    return names.some((name) => this.#places.has(name) || this.#addresses.has(name));
  }
}

function leadsToThing({ rel, type }: JsonObject): boolean {
  return typeof type === "string" ? TD_TYPE.test(type) : TO_THINGS.includes(textOf(rel) ?? "");
}

function textOf(value: Json | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function bare(url: string): string {
  return url.replace(/\/?(#.*)?$/s, "");
}
