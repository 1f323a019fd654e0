import { basename, relative } from "node:path";
import { WotcError } from "../../base/findings/errors.js";
import type { Limits } from "../../base/findings/limits.js";
import type { ThingFile } from "../../things/diff/diff-things.js";
import { cannotRead } from "../files.js";
import { withSlashes } from "../host.js";
import { readInputs } from "./inputs.js";
import { thingFilesOf } from "./thing-files.js";

/** The documents in and below a folder, or in a file. */
export async function documentsBelow(path: string, limits: Limits): Promise<ThingFile[]> {
  const pathOf = (file: string): string => withSlashes(relative(path, file)) || basename(file);
  try {
    return await thingFilesOf(readInputs(path, limits.size), limits, pathOf);
  } catch (error) {
    throw error instanceof WotcError ? error : cannotRead(path, error);
  }
}
