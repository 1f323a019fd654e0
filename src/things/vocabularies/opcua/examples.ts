import type { JsonObject } from "../../../base/json/json.js";
import { withContext, withProperty } from "../../rules/examples.js";

/** A patch with one readable OPC UA variable. */
export function withVariable(members: JsonObject = {}, form: JsonObject = {}): JsonObject {
  const access = { op: ["readproperty", "observeproperty"], contentType: "application/octet-stream" };
  return {
    ...withContext({ uav: "http://opcfoundation.org/UA/WoT-Binding/", 2: "urn:plant" }),
    ...withProperty(
      { readOnly: true, observable: true, ...members },
      { href: "opc.tcp://plc.example:4840/?id=ns=2;i=7", ...access, ...form },
    ),
  };
}
