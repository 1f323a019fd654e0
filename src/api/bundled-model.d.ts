import type { Model } from "../compiler/model/model.js";

/** The model of the bundled vocabularies. The build writes this module. */
declare const model: Model;
export default model;
