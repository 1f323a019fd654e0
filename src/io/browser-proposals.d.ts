/** The model under each proposal, as its differences from the bundled one. The build writes this module. */
import type { Delta } from "../base/json/delta.js";

declare const deltas: Record<string, Delta>;
export default deltas;
