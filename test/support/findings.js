import { mergePatch } from "../../dist/base/merge-patch.js";
import { createValidator } from "../../dist/index.js";
import { MINIMAL_TD } from "../../dist/rules/examples.js";

/** The minimal TD with merge patches applied. */
export function thing(...patches) {
  return patches.reduce((document, patch) => mergePatch(document, patch), MINIMAL_TD);
}

/** A document's findings, each as "severity rule pointer". */
export async function findingsOf(document, options) {
  const { findings } = await (await createValidator(options)).validate(document);
  return findings.map(({ severity, rule, pointer }) => `${severity} ${rule} ${pointer}`.trim());
}
