import { detailsOf } from "../../base/findings/details.js";
import { hasErrors, rangeAt, type Finding } from "../../base/findings/finding.js";
import { toFinding } from "../../base/json/document.js";
import { printExactly } from "../../base/json/large-integers.js";
import { readDocument } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { decodeText } from "../../base/text/decode.js";
import { readThings, type Surroundings } from "../rdf/compact/read-things.js";
import type { CoreValidator, Examined } from "./validator.js";

/** Checks each Thing of an RDF file as the TD that it compacts to. Pointers are into that TD, and lines into the RDF. */
export async function examineRdf(
  validator: CoreValidator,
  content: Uint8Array | string,
  address: Address,
  surroundings: Surroundings = {},
): Promise<Examined[]> {
  const { file } = address;
  const { things, count, findings: ofFile } = await readThings(validator.setup, { file, content }, surroundings);
  // A store's dump is never text all at once, so its findings show no source line.
  const texts = new Map<undefined, string>();
  if (content.length <= validator.setup.limits.size) texts.set(undefined, decodeText(content).text);
  const own = (findings: Finding[]): Finding[] =>
    findings.filter(validator.grade).map((finding) => {
      const copy = { ...finding };
      delete copy.file;
      return copy;
    });
  if (count === 0) {
    const findings = own(ofFile);
    const report = { file, kind: "td", valid: false, findings } as const;
    // Like any triples that no document leads to, a graph without a Thing is left out.
    return surroundings.isPart && !hasErrors(ofFile) ? [] : [{ report, texts, origins: new Map() }];
  }

  const all: Examined[] = [];
  for (const { document, findings: lost, placeOf, lostNames, stated } of things) {
    const read = document && readDocument(printExactly(document), address, validator.setup.limits);
    const examined = read && stated && (await validator.forGraph(stated).examine(read, address));
    const checked = (examined?.report.findings ?? []).filter(
      (finding) => !lostNames || detailsOf(finding).cause?.code !== "undefined-name",
    );
    for (const finding of checked.filter((each) => each.file === undefined)) {
      const { line, column } = placeOf(finding.pointer);
      Object.assign(finding, rangeAt({ line, column }));
      // Its edits are to the JSON, which is not what the file holds.
      delete finding.fix;
    }
    const findings = [...own(all.length === 0 ? ofFile : []), ...own(lost), ...checked];
    const report = {
      file,
      ...((count > 1 || surroundings.isPart) && { line: placeOf("").line }),
      kind: examined?.report.kind ?? "td",
      valid: !hasErrors(findings),
      findings,
    };
    all.push({
      report,
      texts: new Map([...[...(examined?.texts ?? [])].filter(([name]) => name !== undefined), ...texts]),
      origins: examined?.origins ?? new Map(),
      thing: examined?.thing && {
        value: examined.thing.value,
        locate: (fault) => toFinding(fault, placeOf(fault.pointer)),
      },
    });
  }
  return all;
}
