import { readFileSync } from "node:fs";
import { packagePath } from "./package.js";

/** A file that the package's own build has written, by its path below `dist/generated`. */
export function readGenerated(path: string): string {
  return readFileSync(packagePath(`dist/generated/${path}`), "utf8");
}
