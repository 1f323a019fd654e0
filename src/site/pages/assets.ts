import { isObject } from "../../base/json/json.js";
import type { Files } from "../../compiler/emit/artefacts.js";
import type { RulePlaces } from "./rules.js";
import { searchEntries } from "./search-index.js";
import type { SiteMap } from "./site-map.js";

/** The files that go into every site as they are. */
export interface Assets {
  styles: string;
  searchScript: string;
  checkScript: string;
}

/** Everything below `html/assets/`. Data comes as scripts, since a page at `file://` may not fetch. */
export function assetFiles(
  site: SiteMap,
  rules: RulePlaces | undefined,
  { styles, searchScript, checkScript }: Assets,
): Files {
  const { model } = site.index;
  return {
    "html/assets/site.css": styles,
    "html/assets/search.js": searchScript,
    "html/assets/search-index.js": dataScript("wotcSearchIndex", JSON.stringify(searchEntries(site, rules))),
    ...(model.root && {
      "html/assets/check.js": checkScript,
      "html/assets/model.js":
        dataScript("wotcModel", JSON.stringify(model, withoutPlaces)) +
        dataScript("wotcRuleLinks", JSON.stringify(Object.fromEntries(rules?.links ?? []))),
    }),
  };
}

/** Parsed, since `__proto__` means something else in a literal. Without `<`, it is safe to inline as well. */
function dataScript(name: string, json: string): string {
  return `var ${name} = JSON.parse(${JSON.stringify(json).replaceAll("<", "\\u003c")});\n`;
}

/** Places name files as the command line did, so they would tell of the machine and differ from build to build. */
function withoutPlaces(key: string, value: unknown): unknown {
  // Only the comparison of versions asks for these, and they would differ with the layout of the sources.
  if (["descriptionPlace", "written"].includes(key) && isObject(value) && ("lines" in value || "names" in value))
    return undefined;
  const isPlace = key === "at" && isObject(value) && ["file", "line", "column"].every((name) => name in value);
  return isPlace ? { file: "", line: 1, column: 1 } : value;
}
