/** The ready-made models. They are packed apart from the package's other files, which `validate` has no need to load. */
import files from "./packed-models.js";
import { unpack } from "./unpack.js";

export function readPrebuilt(name: string): string {
  return unpack(files, name);
}
