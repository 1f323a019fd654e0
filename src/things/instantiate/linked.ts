/** One description for each model and submodel, tied by `item` and `collection` links (section 9.3.3). */
import { cached, groupBy } from "../../base/collections.js";
import { asArray, canonicalJson, isObject, type JsonObject } from "../../base/json/json.js";
import { joinPointer, parsePointer } from "../../base/json/pointer.js";
import { quote } from "../../base/text/wording.js";
import { resolveUri } from "../../base/uri/uri.js";
import { hasPlaceholder } from "../structure/walk.js";
import { joinContexts } from "../thing-models/imported-contexts.js";
import { FreeNames } from "../thing-models/names/uses.js";
import type { ResolvedModel } from "../thing-models/resolve.js";
import { AFFORDANCE_KINDS } from "../thing-models/terms.js";
import { complete, type Completion } from "./complete.js";
import { instanceOf, submodelsIn } from "./compose.js";
import { checkOmissions, prepare, type Omissions } from "./drafts.js";
import { prefixOf } from "./fold.js";
import { affordancesOf, atFirst, formsOf } from "./forms.js";
import { inherit } from "./inherit.js";
import { stemOf, submodelUrl } from "./model-urls.js";
import { partLeftOpen } from "./security-remarks.js";
import { FORMS_UNFIT, IDENTITY, type Draft, type Work } from "./work.js";

interface Part extends Draft {
  name: string;
}

/** Where in the composition a model stands. */
interface Position {
  name: string;
  /** What its affordances' names would start with if they were folded. */
  prefix: string;
  scopes: readonly string[];
  parent?: Part;
}

/** The model's own comes first, and each is followed by those of its submodels. */
export function linkedDrafts(work: Work, main: ResolvedModel, options: Completion & Omissions): Draft[] {
  const parts: Part[] = [];
  const namer = foldedNamer(work);
  const [optional, names, taken] = [new Set<string>(), new FreeNames(), new Set<string>()];

  function add(model: ResolvedModel, { prefix, scopes, parent, ...position }: Position, open: string[]): void {
    const name = names.pick("", work.budget.spendOn(position.name), (each) => taken.has(each));
    taken.add(name);
    const composed = instanceOf(work, model, scopes);
    composed.open.push(...open);
    const rename = namer(composed.json, prefix);
    const omitted = [...composed.optional].filter((pointer) => {
      const [kind = "", own, ...rest] = parsePointer(pointer) ?? [];
      const isAffordance = AFFORDANCE_KINDS.includes(kind) && own !== undefined;
      const folded = isAffordance ? joinPointer("", kind, rename(kind, own), ...rest) : pointer;
      optional.add(work.budget.spendOn(folded));
      return options.omitOptional || options.omit?.includes(folded);
    });
    // The options speak of the whole Thing, and its parts have them through it.
    const own: Completion = parent
      ? { partial: options.partial, modelUrl: submodelUrl(main, model, options.modelUrl) }
      : options;
    prepare(work, { model, composed, omitted }, own);
    const { json } = composed;
    if (parent) {
      json.title ??= name;
      if (json.base === undefined && options.base !== undefined && typeof parent.td.base === "string")
        own.base = parent.td.base;
      // A base of its own keeps an instance apart from the others, as it does in folding.
      work.forms.addTo(json, json.base === undefined ? rename : undefined);
      if (inherit(work, json, parent.td))
        json["@context"] = joinContexts(json["@context"] ?? [], [parent.td], work.setup.contextUris);
    }
    const part: Part = { model, composed, omitted, name, parent, ...complete(work, json, own) };
    parts.push(part);
    for (const { model: submodel, name: instance, scopes: inner } of submodelsIn(work, model, scopes)) {
      const step = prefixOf(instance ?? "").slice(0, -1) || stemOf(submodel);
      const below = { name: `${name}-${step}`, prefix: prefix + prefixOf(instance ?? ""), scopes: inner, parent: part };
      add(submodel, below, instance !== undefined && hasPlaceholder(instance) ? [instance] : []);
    }
  }

  add(main, { name: stemOf(main), prefix: "", scopes: [] }, []);
  checkOmissions(optional, options);
  if (parts.length === 1) return parts;
  if (options.security !== undefined)
    for (const part of parts.slice(1)) part.faults.push(...partLeftOpen(work, part.td, parts[0]?.td ?? {}));
  dropSharedIds(parts);
  reportSharedForms(parts);
  link(parts);
  return parts;
}

/** Gives the affordances the names that folding would, by which `--omit` and `--href` know them in both modes. */
function foldedNamer({ budget }: Work): (json: JsonObject, prefix: string) => (kind: string, name: string) => string {
  const [names, taken] = [new FreeNames(), new Set<string>()];
  return (json, prefix) => {
    const own = new Map<string, string>();
    for (const { kind, name } of affordancesOf(json)) {
      const free = names.pick(kind, budget.spendOn(prefix + name), (each) => taken.has(`${kind} ${each}`));
      taken.add(`${kind} ${free}`);
      own.set(`${kind} ${name}`, free);
    }
    return (kind, name) => own.get(`${kind} ${name}`) ?? prefix + name;
  };
}

/** A directory would keep only one of the descriptions that share an `id`. */
function dropSharedIds(parts: readonly Part[]): void {
  for (const [id, sharing] of groupBy(parts, ({ td }) => td.id)) {
    if (typeof id !== "string" || sharing.length < 2) continue;
    for (const part of sharing.filter(({ parent }) => parent)) {
      delete part.td.id;
      part.faults.push({
        severity: "warning",
        rule: IDENTITY,
        message: `The "id" ${quote(id)} is left out, since ${sharing.length} of the TDs would have it.`,
        pointer: "",
        hint: 'Write a placeholder into the submodel\'s "id", and give each instance a value with --set INSTANCE.NAME=VALUE.',
      });
    }
  }
}

/** Two instances whose forms are alike in all can't be told apart by a client. */
function reportSharedForms(parts: readonly Part[]): void {
  const owners = new Map<string, Part>();
  for (const part of parts) {
    const { base } = part.td;
    const shared = formsOf(part.td).flatMap(({ form, pointer }) => {
      if (typeof form.href !== "string" || hasPlaceholder(form.href) || hasPlaceholder(base)) return [];
      const href = resolveUri(form.href, typeof base === "string" ? base : undefined);
      const owner = cached(owners, `${pointer} ${canonicalJson({ ...form, href })}`, () => part);
      return owner === part ? [] : [{ pointer, owner }];
    });
    part.faults.push(
      ...atFirst(
        shared.map(({ pointer }) => pointer),
        ["form", "forms"],
        {
          severity: "warning",
          rule: FORMS_UNFIT,
          message: `This form is the same in ${quote(shared[0]?.owner.name ?? "")}, so both TDs lead to one target.`,
          hint: 'Write a placeholder into the submodel\'s "base" or forms, and give each instance a value with --set INSTANCE.NAME=VALUE.',
        },
      ),
    );
  }
}

/** A description is known by its `id`, or else by a file name under the Thing's base, which its `self` link states. */
function link(parts: readonly Part[]): void {
  const base = parts[0]?.td.base;
  const isOneBase = parts.every(({ td }) => td.base === base);
  const addLink = (td: JsonObject, rel: string, href = ""): void => {
    if (td.links === undefined) td.links = [];
    if (Array.isArray(td.links)) td.links.push({ rel, href, type: "application/td+json" });
  };
  for (const part of parts) {
    const { td, name, parent } = part;
    const file = `./${encodeURIComponent(name.replace(/\p{Cs}/gu, "\ufffd"))}.td.json`;
    const self = asArray(td.links)
      .filter(isObject)
      .find(({ rel }) => rel === "self")?.href;
    const stated = [td.id, parent ? undefined : self].find((each) => typeof each === "string");
    const href = stated ?? (isOneBase || typeof base !== "string" ? file : resolveUri(file, base));
    part.linked = { name, href };
    if (stated === undefined) addLink(td, "self", href);
    if (!parent) continue;
    addLink(td, "collection", parent.linked?.href);
    addLink(parent.td, "item", href);
  }
}
