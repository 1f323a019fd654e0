/** Pieces that the rules' examples are made of. */
import type { Json, JsonObject } from "../../base/json/json.js";

export const TD_10 = "https://www.w3.org/2019/wot/td/v1";
export const TD_11 = "https://www.w3.org/2022/wot/td/v1.1";

/** The document that every example patches. */
export const MINIMAL_TD: JsonObject = {
  "@context": TD_11,
  title: "Lamp",
  securityDefinitions: { open: { scheme: "nosec" } },
  security: "open",
};

export function withContext(...entries: Json[]): JsonObject {
  return { "@context": [TD_11, ...entries] };
}

/** A patch with one property, which has one form. */
export function withProperty(members: JsonObject, form: JsonObject = {}): JsonObject {
  return { properties: { level: { ...members, forms: [{ href: "/level", ...form }] } } };
}

/** A patch that puts a scheme in force. */
export function withScheme(scheme: JsonObject): JsonObject {
  return { securityDefinitions: { key: scheme }, security: "key" };
}
