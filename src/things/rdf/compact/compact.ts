import { asArray, getMember, isObject, setMember, type Json, type JsonObject } from "../../../base/json/json.js";
import type { Vocabulary } from "../../../compiler/model/model.js";
import { RDF_TYPE, type Node } from "../../jsonld/graph.js";
import type { Setup } from "../../setup/setup.js";
import { IMPLIED } from "../added-terms.js";
import { Compactor, verbatimMembers } from "./compactor.js";
import { restoreEditedDefaults } from "./edits.js";
import { canonicalTag, hintsOf } from "./hints.js";
import { rootScope, type NamingScope } from "./namer.js";
import { Repeats } from "./repeats.js";

/** All that is needed to turn the nodes of one document back into JSON. */
export interface WayBack {
  compactor: Compactor;
  /** That of the root. */
  scope: NamingScope;
  extensions: Vocabulary[];
  /** The maps of the document's own context, as it was written or as the graph suggests it. */
  own: JsonObject[];
}

interface Manner {
  cautious?: boolean;
  repeats?: Repeats;
}

export function wayBack(
  setup: Setup,
  root: Node,
  roots: ReadonlySet<Node>,
  { cautious = false, repeats = new Repeats(setup.limits) }: Manner,
): WayBack {
  const { limits } = setup;
  const hints = hintsOf(setup.model);
  const written = verbatimMembers(root, limits).findLast(([name]) => name === "@context")?.[1];
  const language = written === undefined ? languageOf(root, hints.texts) : undefined;
  const maps: Json[] = written === undefined ? (language ? [{ "@language": language }] : []) : asArray(written);
  const own = maps.filter(isObject);
  const extensions = extensionsOf(setup, root, written === undefined ? undefined : maps);
  const start = [setup.contextUris.at(-1) ?? "", ...extensions.map((vocabulary) => setup.ownContext(vocabulary))];
  // Of a context that takes the reference engine, the prefixes still help. What they miss, `expand` has kept verbatim.
  const context =
    setup.activeContext([...start, ...own]) ?? setup.activeContext([...start, prefixesIn(own)]) ?? setup.baseContext;
  const declared = own.flatMap((map) => Object.keys(map));
  const scope = rootScope(hints, context, declared, written === undefined ? [] : unusedPrefixes(setup, root, declared));
  const fallback = written === undefined ? context.vocab : undefined;
  repeats.startDocument();
  return { compactor: new Compactor({ hints, limits, roots, cautious, repeats, fallback }), scope, extensions, own };
}

/** The document that a root node describes. May throw a `LimitError`. */
export function compactRoot(
  setup: Setup,
  root: Node,
  roots: ReadonlySet<Node>,
  manner: Manner = {},
): { document: JsonObject; compactor: Compactor } {
  const { compactor, scope, extensions, own } = wayBack(setup, root, roots, manner);
  const uri = setup.contextUris.at(-1) ?? "";
  const body = compactor.object(root, scope);
  for (const [name, definitions] of compactor.inlined) {
    const defined = getMember(body, name);
    if (definitions.size > 0)
      setMember(body, name, { ...Object.fromEntries(definitions.values()), ...(isObject(defined) && defined) });
  }
  const needed = [...compactor.prefixes]
    .filter(([prefix]) => !Object.hasOwn(setup.model.builtInPrefixes, prefix))
    .sort();
  const declarations: JsonObject = { ...Object.fromEntries(needed), ...own[0] };
  const further = [
    ...extensions.flatMap(({ contexts }) => contexts.slice(0, 1)),
    ...(Object.keys(declarations).length > 0 ? [declarations] : []),
  ];
  const inferred: Json = further.length > 0 ? [uri, ...further] : uri;
  const document = { "@context": inferred, ...body };
  const provenance = compactor.provenance.get(body);
  if (provenance) compactor.provenance.set(document, provenance);
  restoreEditedDefaults(setup, document, compactor.implied);
  return { document, compactor };
}

function prefixesIn(maps: readonly JsonObject[]): JsonObject {
  return Object.fromEntries(
    maps
      .flatMap((map) => Object.entries(map))
      .filter(([term, iri]) => /^\w[\w-]*$/.test(term) && typeof iri === "string" && /^https?:\S*[/#]$/.test(iri)),
  );
}

/** The language of the root's own texts, such as its title. */
function languageOf(root: Node, texts: readonly string[]): string | undefined {
  const text = texts
    .flatMap((predicate) => root.objects(predicate))
    .find((object) => object.kind === "literal" && object.language !== "");
  return text?.kind === "literal" ? canonicalTag(text.language) : undefined;
}

/**
 * The extensions whose own contexts give the names. The graph has to use an extension's namespace: one that was made
 * while the context was not known has the same members under other IRIs.
 */
function extensionsOf({ model }: Setup, root: Node, written: readonly Json[] | undefined): Vocabulary[] {
  return model.vocabularies.filter(({ ownContext, contexts, namespace }) => {
    if (!ownContext || !contexts.some((url) => written?.includes(url) ?? true)) return false;
    const nodes = new Set([root]);
    for (const node of nodes) {
      if (node.edges.predicates.some((iri) => iri.startsWith(namespace))) return true;
      if (node.objects(RDF_TYPE).some(({ value }) => value.startsWith(namespace))) return true;
      for (const term of node.edges.objects.flat()) if (term.kind === "node" && term.value === "") nodes.add(term);
    }
    return false;
  });
}

/** The bindings' prefixes that the document neither declared nor left to us. If it has their IRIs, it wrote them in full. */
function unusedPrefixes({ model }: Setup, root: Node, declared: readonly string[]): string[] {
  const supplied = root.objects(IMPLIED).map(({ value }) => value);
  const bindings = model.vocabularies.filter(({ prefixOnly }) => prefixOnly).map(({ vocabulary }) => vocabulary);
  return bindings.filter((prefix) => !declared.includes(prefix) && !supplied.includes(`${prefix}:`));
}
