import { hasErrors, type Fault, type Finding } from "../../base/findings/finding.js";
import { limitFault } from "../../base/findings/limits.js";
import { locateFault, type JsonDocument } from "../../base/json/document.js";
import { asArray, isObject, type JsonObject } from "../../base/json/json.js";
import { exactValue } from "../../base/json/large-integers.js";
import type { ReadResult } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { quote, sameFor } from "../../base/text/wording.js";
import { resolveUri, schemeOf } from "../../base/uri/uri.js";
import { Thing } from "../interactions/thing.js";
import { loadContexts } from "../setup/load-contexts.js";
import type { Setup } from "../setup/setup.js";
import { prefixOf } from "../structure/spelling.js";
import { walk, type Structure } from "../structure/walk.js";
import { unshared } from "../thing-models/traced.js";
import type { CoreValidator } from "../validate/validator.js";
import { spellOutDefaults } from "./defaults.js";

/** A valid description with its defaults spelt out and its targets absolute. Its large integers are stand-ins. */
export async function normalizeThing(
  validator: CoreValidator,
  read: ReadResult,
  address: Address,
): Promise<{ td?: JsonObject; findings: Finding[] }> {
  const { report } = await validator.examine(read, address);
  const { document } = read;
  const { findings } = report;
  if (!document || !report.valid) return { findings };
  const { td, faults } =
    report.kind === "td" ? await normalized(validator.setup, document) : { faults: [NO_DESCRIPTION] };
  findings.push(...faults.flatMap((fault) => validator.grade(locateFault(document, fault)) ?? []));
  return hasErrors(findings) ? { findings } : { td, findings };
}

const NO_DESCRIPTION: Fault = {
  severity: "error",
  rule: "normalize-model",
  message: "This is a Thing Model, which leaves open what a default would decide.",
  pointer: "",
  hint: "Make a Thing Description of it first, with instantiate.",
};

async function normalized(setup: Setup, document: JsonDocument): Promise<{ td?: JsonObject; faults: Fault[] }> {
  try {
    const td = unshared(exactValue(document)) as JsonObject;
    const { spelling } = await loadContexts(setup, td, document.address);
    const read = (): Structure => walk(setup.layouts("td"), spelling, td, setup.root, 0);
    // A binding's defaults go by the protocol of the absolute target.
    const faults = resolveTargets(new Thing(read(), setup.limits), document.address);
    const structure = read();
    // A prefix that the author has used without declaring it may mean something else.
    const used = new Set(structure.instances.flatMap(({ source }) => Object.keys(source).map(prefixOf)));
    const written = spellOutDefaults(structure, setup.limits, { methods: true });
    const missing = [...written]
      .flatMap((name) => prefixOf(name) ?? [])
      .filter((prefix) => !spelling.isDeclared(prefix) && !used.has(prefix));
    declare(td, Object.fromEntries(missing.map((prefix) => [prefix, setup.model.prefixes[prefix] ?? null])));
    return { td, faults };
  } catch (error) {
    return { faults: [limitFault(error)] };
  }
}

/** Without an absolute `base`, references go by the URL that the document came from, as RFC 3986 has it. */
function resolveTargets(thing: Thing, { url }: Address): Fault[] {
  const retrieved = url !== undefined && schemeOf(url) !== "file" ? url : undefined;
  const stated = thing.base === undefined ? retrieved : resolveUri(thing.base, retrieved);
  const base = stated !== undefined && schemeOf(stated) !== undefined ? stated : undefined;
  const relative: { pointer: string; href: string }[] = [];
  for (const holder of [...thing.forms.map(({ instance }) => instance), ...thing.links]) {
    for (const name of ["href", "anchor"]) {
      const reference = holder.string(name);
      if (reference === undefined) continue;
      thing.spend((base?.length ?? 0) >> 4);
      const target = (holder.source[holder.writtenName(name)] = resolveUri(reference, base));
      if (holder.member === "forms" && schemeOf(target) === undefined)
        relative.push({ pointer: holder.pointerTo(name), href: target });
    }
  }
  return relative.slice(0, 1).map(({ pointer, href }) => ({
    severity: "warning",
    rule: "normalize-relative",
    message: `The target ${quote(href)} stays relative.${sameFor(relative.length - 1)}`,
    pointer,
    hint: base === undefined ? 'Give the Thing an absolute "base", or read it from its URL.' : undefined,
  }));
}

function declare(td: JsonObject, prefixes: JsonObject): void {
  if (Object.keys(prefixes).length === 0) return;
  const entries = asArray(td["@context"]);
  const last = entries.at(-1);
  td["@context"] = isObject(last) ? entries.with(-1, { ...last, ...prefixes }) : [...entries, prefixes];
}
