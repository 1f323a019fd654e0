/** What a page needs in order to validate without any Turtle. The build writes this module. */
import type { Model } from "../compiler/model/model.js";
import type { bundledProposals } from "./host.js";

export declare const model: Model;
export declare const proposals: ReturnType<typeof bundledProposals>;
