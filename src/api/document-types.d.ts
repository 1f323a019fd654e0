/**
 * The generated types do not exist until the compiler has been built, so the source is checked against this outline.
 * The build puts the real ones in its place.
 */
import type { JsonObject } from "../base/json/json.js";

export type ThingDescription = JsonObject;
export type ThingModel = JsonObject;
export type DataSchema = JsonObject;
