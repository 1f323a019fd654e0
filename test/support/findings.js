import { createValidator } from "#src/index.js";

/** A document's findings, each as "severity rule pointer". */
export async function findingsOf(document, options) {
  const { findings } = await (await createValidator(options)).validate(document);
  return findings.map(({ severity, rule, pointer }) => `${severity} ${rule} ${pointer}`.trim());
}
