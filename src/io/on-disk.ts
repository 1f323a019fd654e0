/** What only a platform with files can do. `host.ts` loads it on demand. */
export { compareVerdicts } from "./documents/compare-verdicts.js";
export { documentsBelow } from "./documents/documents-below.js";
export { matcherFor } from "./documents/selection.js";
export { updateDeclarations } from "./output/update-file.js";
