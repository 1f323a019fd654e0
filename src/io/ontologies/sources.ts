import type { ParsedSource, PreparedSource, Source } from "../../compiler/read/statement.js";
import { loadSource } from "../host.js";
import { hasPackageFile, readPackageFile } from "../package-files.js";
import { chosenProposals, type SourceOptions } from "./choices.js";

/** In the order in which they merge, which is also that of the pages. */
export const BUNDLED = [
  "td",
  "jsonschema",
  "wotsec",
  "hctl",
  "htv",
  "tm",
  "uav",
  "modv",
  "mqv",
  "cov",
  "bacv",
  "discovery",
  "profile",
  "wotc",
];

export function loadSources({ files = [], vocab = [], with: proposals, bundled = true }: SourceOptions): Source[] {
  const named = (name: string): Source => ({
    file: `wot-compiler/ontology/${name}.ttl`,
    content: readPackageFile(`ontology/${name}.ttl`),
  });
  const prepared = (name: string, index: number): Source | PreparedSource => {
    const path = `prebuilt/${name}.statements.json`;
    const parsed = (): ParsedSource => JSON.parse(readPackageFile(path)) as ParsedSource;
    return hasPackageFile(path) ? { ...named(name), index, parsed } : named(name);
  };
  const own = [
    ...(bundled ? BUNDLED.map(prepared) : []),
    ...chosenProposals(proposals).map((name) => named(`proposals/${name}`)),
  ];
  return [...own, ...[...vocab, ...files].map(loadSource)];
}
