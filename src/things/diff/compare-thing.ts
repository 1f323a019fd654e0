/** All changes between two versions of one Thing, each with its place in both. */
import { groupBy } from "../../base/collections.js";
import { asArray, canonicalJson, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { maskSecrets } from "../../base/text/secrets.js";
import { quote } from "../../base/text/wording.js";
import { resolveUri } from "../../base/uri/uri.js";
import { pair, type Change, type ChangePlace } from "../../compiler/diff/change.js";
import { partBelow, type Part } from "../schemas/widening.js";
import { AFFORDANCE_KINDS } from "../thing-models/terms.js";
import type { Traced } from "../thing-models/traced.js";
import { compareAffordances } from "./affordances.js";
import { compareAnnotations } from "./annotations.js";
import {
  below,
  both,
  difference,
  GRAVITY,
  inMember,
  type Both,
  type Difference,
  type ThingVersions,
} from "./difference.js";

/** These are compared through what uses them, or change with every version. */
const APART = [
  ...AFFORDANCE_KINDS,
  ..."@context $schema id base forms links profile security securityDefinitions schemaDefinitions uriVariables".split(
    " ",
  ),
  ..."version created modified registration".split(" "),
];
const NOUNS: Record<string, string> = { properties: "property", actions: "action", events: "event" };

/** `owner` names the submodel that the versions are of. */
export function compareThing(versions: ThingVersions, owner = ""): Change[] {
  const changes = told([...compareAffordances(versions), ...compareRoots(versions)]).map((found) => {
    const [kind = "", name = ""] = found.steps[found.kind === "removed" ? 0 : 1];
    const subject =
      Object.hasOwn(NOUNS, kind) && name ? `${NOUNS[kind]} ${quote(name)}${owner && ` of ${owner}`}` : owner || "Thing";
    return changeOf(found, subject, [versions[0].sourceOf(found.steps[0]), versions[1].sourceOf(found.steps[1])]);
  });
  const keys = [
    ({ name, version }: Submodel) => (name === undefined ? canonicalJson(version.json) : `name ${name}`),
    ({ name, file }: Submodel) => name ?? file.replace(/.*[/\\]/, ""),
    ({ name }: Submodel) => name ?? "",
  ];
  const inner = pair(versions[0].submodels, versions[1].submodels, ...keys).flatMap(([old, now]) => {
    const label = `submodel ${quote((now ?? old)?.name ?? (now ?? old)?.file ?? "")}${owner && ` of ${owner}`}`;
    if (old && now) return compareThing([old.version, now.version], label);
    const places = [
      old?.link ?? versions[0].sourceOf(["links"]),
      now?.link ?? versions[1].sourceOf(["links"]),
    ] as const;
    return changeOf(presence(now !== undefined), label, places);
  });
  return [...changes, ...inner];
}

type Submodel = ThingVersions[0]["submodels"][number];

/** What is said of a Thing or a submodel that only one version has. */
export function presence(isNew: boolean): Omit<Difference, "steps"> {
  return isNew
    ? { kind: "added", verdict: "safe", message: "It is new." }
    : { kind: "removed", verdict: "breaks", message: "It is gone." };
}

/** One keyword may have both narrowed and widened, and one security serves many forms. The gravest is told, once. */
function told(differences: Difference[]): Difference[] {
  const groups = groupBy(differences, ({ steps }) => JSON.stringify(steps));
  return [...groups.values()].flatMap((group) => {
    const byGravity = group.toSorted((a, b) => GRAVITY.indexOf(b.verdict) - GRAVITY.indexOf(a.verdict));
    const distinct = [...groupBy(byGravity, ({ clause, message }) => clause ?? message).values()];
    return distinct.flatMap((same) => same.slice(0, 1));
  });
}

function* compareRoots(versions: ThingVersions): Generator<Difference> {
  const roots = both(versions, ({ json }): Part => ({ json, steps: [] }));
  const hadId = versions[0].json.id !== undefined;
  yield* inMember(roots, "id", hadId ? "may-break" : "remark", hadId ? "A consumer may look the Thing up by it." : "");
  const profiles = below(roots, "profile");
  const [before, after] = both(profiles, ({ json }) => asArray(json));
  for (const lost of before.filter((each) => !after.includes(each)))
    yield difference(profiles, "may-break", `It no longer claims the profile ${quote(lost)}.`);
  for (const gained of after.filter((each) => !before.includes(each)))
    yield difference(profiles, "safe", `It now claims the profile ${quote(gained)}.`);
  yield* compareLinks(versions, below(roots, "links"));
  yield* compareAnnotations(versions, roots, (name) => APART.includes(name));
}

/** Links to parents and submodels count by what they bring. */
function* compareLinks(versions: ThingVersions, lists: Both<Part>): Generator<Difference> {
  const linksOf = (side: 0 | 1): Link[] =>
    asArray(lists[side].json).flatMap((link, index) => {
      if (!isObject(link) || String(link.rel).startsWith("tm:")) return [];
      const href: Json = typeof link.href === "string" ? resolveUri(link.href, versions[side].thing.base) : null;
      return { json: { ...link, href }, steps: partBelow(lists[side], index).steps, written: link };
    });
  const keys = [({ json }: Link) => canonicalJson(json), ({ written }: Link) => canonicalJson(written)];
  for (const [old, now] of pair(linksOf(0), linksOf(1), ...keys)) {
    if (old && now) continue;
    const parts = [old ?? { ...lists[0], json: undefined }, now ?? { ...lists[1], json: undefined }] as const;
    yield difference(
      parts,
      "remark",
      `The link to ${quote((old ?? now)?.json.href ?? null)} is ${now ? "new" : "gone"}.`,
    );
  }
}

interface Link extends Part<JsonObject> {
  written: JsonObject;
}

/** Either place may be absent, for a Thing that only one version has. */
export function changeOf(
  { kind, verdict, message }: Omit<Difference, "steps">,
  subject: string,
  sources: Both<Pick<Traced, "document" | "pointer"> | undefined>,
): Change {
  const [old, now] = both(sources, (source): ChangePlace | undefined => {
    if (!source) return undefined;
    const { line, column } = source.document.locate(source.pointer);
    return { file: source.document.address.file, pointer: source.pointer, line, column };
  });
  const isSafe = verdict === "remark" || verdict === "safe";
  return {
    kind,
    subject,
    classes: [],
    message: maskSecrets(message),
    breaksDocuments: false,
    breaksPrograms: !isSafe,
    verdict: isSafe ? "safe" : verdict,
    step: verdict === "remark" ? "patch" : isSafe ? "minor" : "major",
    ...((kind === "removed" ? old : now) as ChangePlace),
    ...(old && { old }),
    ...(now && { new: now }),
  };
}
