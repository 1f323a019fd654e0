/** The manifest's name in an output folder. It stands apart, so that a command that only reads loads no `node:crypto`. */
export const MANIFEST = ".wotc-manifest.json";
