import { asArray, isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import type { Node } from "../../jsonld/graph.js";
import type { Setup } from "../../setup/setup.js";
import { Compactor, verbatimMembers } from "./compactor.js";
import { canonicalTag, hintsOf } from "./hints.js";
import { Namer } from "./namer.js";
import { Repeats } from "./repeats.js";

/** The document that a root node describes. May throw a `LimitError`. */
export function compactRoot(
  setup: Setup,
  root: Node,
  roots: ReadonlySet<Node>,
  { cautious = false, repeats = new Repeats(setup.limits) } = {},
): { document: JsonObject; compactor: Compactor } {
  const hints = hintsOf(setup.model);
  const uri = setup.contextUris.at(-1) ?? "";
  const written = new Map(verbatimMembers(root, setup.limits)).get("@context");
  const language = written === undefined ? languageOf(root, hints.texts) : undefined;
  const maps: Json[] = written === undefined ? (language ? [{ "@language": language }] : []) : asArray(written);
  const own = maps.filter(isObject);
  // Of a context that takes the reference engine, the prefixes still help. What they miss, `expand` has kept verbatim.
  const prefixes = Object.fromEntries(
    own
      .flatMap((map) => Object.entries(map))
      .filter(([term, iri]) => /^\w[\w-]*$/.test(term) && typeof iri === "string" && /^https?:\S*[/#]$/.test(iri)),
  );
  const context = setup.activeContext([uri, ...own]) ?? setup.activeContext([uri, prefixes]) ?? setup.baseContext;

  const namer = new Namer(hints, new Set(own.flatMap((map) => Object.keys(map))));
  const { limits } = setup;
  const fallback = written === undefined ? context.vocab : undefined;
  const compactor = new Compactor({ hints, namer, limits, roots, cautious, repeats, fallback });
  repeats.startDocument();
  const body = compactor.object(root, context);
  const needed = [...namer.used].filter(([prefix]) => !Object.hasOwn(setup.model.builtInPrefixes, prefix)).sort();
  const declarations: JsonObject = { ...Object.fromEntries(needed), ...own[0] };
  const inferred: Json = Object.keys(declarations).length > 0 ? [uri, declarations] : uri;
  const document = { "@context": inferred, ...body };
  const provenance = compactor.provenance.get(body);
  if (provenance) compactor.provenance.set(document, provenance);
  return { document, compactor };
}

/** The language of the root's own texts, such as its title. */
function languageOf(root: Node, texts: readonly string[]): string | undefined {
  const text = texts
    .flatMap((predicate) => root.objects(predicate))
    .find((object) => object.kind === "literal" && object.language !== "");
  return text?.kind === "literal" ? canonicalTag(text.language) : undefined;
}
