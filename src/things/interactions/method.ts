import type { Json } from "../../base/json/json.js";
import { defaultsOf, isOnOperation } from "../structure/defaults.js";
import type { Structure } from "../structure/walk.js";
import { hasDefaults } from "./binding-defaults.js";
import type { Form, Thing } from "./thing.js";

/**
 * What a form's request is in its protocol, by the member that says so: HTTP's method, MQTT's packet, Modbus's function.
 * Such a member is one whose default follows from the operation.
 */
export function methodsOf(
  scope: Pick<Structure, "layouts" | "spelling"> & { thing: Thing },
  { instance }: Form,
  operation: string,
): Map<string, Json | undefined> {
  const methods = new Map<string, Json | undefined>();
  for (const { member } of instance.layout.members.values()) {
    if (!member.defaults.some(({ when }) => isOnOperation(when))) continue;
    const written = instance.written(member.name);
    if (written !== undefined) methods.set(member.name, written);
    else if (hasDefaults(scope, instance, member))
      methods.set(member.name, defaultsOf(instance, member.name, operation)[0]);
  }
  return methods;
}
