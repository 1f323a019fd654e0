import { joinBytes } from "../../../base/text/bytes.js";
import type * as inNode from "./split-graphs.js";

/** A page holds the whole text anyway, so it is one input. If it is past the limits, reading it says so. */
export const rdfInputs: typeof inNode.rdfInputs = async function* (file, chunks) {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  yield { file, content: joinBytes(parts), isRdf: true };
};
