import { cached } from "../../base/collections.js";
import type { JsonObject } from "../../base/json/json.js";
import { maskSecrets } from "../../base/text/secrets.js";
import { methodsOf } from "../interactions/method.js";
import type { Requirement } from "../interactions/security.js";
import type { Thing } from "../interactions/thing.js";
import { valueOrDefault } from "../structure/defaults.js";
import type { Structure } from "../structure/walk.js";
import { VOCABULARY_CODE } from "../vocabularies/list.js";

/**
 * A scheme with its defaults filled in, under `definition` its name unless it stands inline. A combo's `allOf` or
 * `oneOf` holds the schemes themselves. A name that is not defined has no `scheme`.
 */
export type SpeltOutSecurity = JsonObject;

/** What it takes to perform one operation through one form. */
export interface SecurityRow {
  /** The form. */
  pointer: string;
  /** The name of its property, action or event. Absent for a form of the Thing itself. */
  affordance?: string;
  op: string;
  /** Resolved against `base`, with any password masked. */
  href: string;
  /** The media type of the request, or its default. */
  contentType?: string;
  /** HTTP's or CoAP's method, MQTT's packet, Modbus's function or BACnet's service: as stated, or by default. */
  method?: string;
  /** Null if the document states none. */
  security: SpeltOutSecurity | null;
  scopes: string[];
  /** The service of the protocol, where its binding names one for the operation. */
  service?: string;
  /** For OPC UA. */
  nodeId?: string;
}

const TEXTS = new Set(["description", "descriptions", "@type"]);

/** A row per form and operation, in document order. */
export function securityRows(structure: Structure, thing: Thing): SecurityRow[] {
  const {
    layouts: { index },
  } = structure;
  const scope = { ...structure, thing };
  const known = new Map<Requirement, { json: SpeltOutSecurity; size: number }>();
  const spellOut = (requirement: Requirement): { json: SpeltOutSecurity; size: number } =>
    cached(known, requirement, () => {
      const json: JsonObject = requirement.name === undefined ? {} : { definition: requirement.name };
      if (requirement.kind === "unknown") return { json, size: 1 };
      if (requirement.kind !== "scheme") {
        const parts = requirement.parts.map(spellOut);
        return {
          json: { ...json, scheme: "combo", [requirement.kind]: parts.map((part) => part.json) },
          size: parts.reduce((size, part) => size + part.size, 1),
        };
      }
      // Only known members are shown, so a password that was left in the scheme never is.
      for (const name of ["scheme", ...requirement.instance.layout.members.keys()].filter((each) => !TEXTS.has(each))) {
        const value = valueOrDefault(requirement.instance, name);
        if (value !== undefined) json[name] = typeof value === "string" ? maskedValue(name, value) : value;
      }
      return { json, size: 1 + (JSON.stringify(json).length >> 6) };
    });

  return thing.forms.flatMap((form) => {
    const { instance, affordance, operations, target = "", security } = form;
    const { json = null, size = 1 } = (security && spellOut(security)) ?? {};
    thing.spend(size * operations.length);
    const binding = index.model.vocabularies.find(({ uriSchemes }) => uriSchemes.includes(form.protocol ?? ""));
    const details = VOCABULARY_CODE.find(({ namespace }) => namespace === binding?.namespace)?.describe?.(form);
    // The sources of a draft may give a form no default operation.
    const isOpen = instance.written("op") === undefined && operations.length === 0 && affordance !== undefined;
    return (isOpen ? [""] : [...new Set(operations)]).map((op) => {
      const service = binding?.services.find(({ operation }) => operation === op)?.service;
      const contentType = valueOrDefault(instance, "contentType");
      const method = [...methodsOf(scope, form, op).values()].find((each) => typeof each === "string");
      const where = { pointer: instance.pointer, ...(affordance && { affordance: String(affordance.step) }) };
      return {
        ...where,
        op,
        href: maskSecrets(target),
        ...(typeof contentType === "string" && { contentType }),
        ...(method !== undefined && { method }),
        security: json,
        scopes: instance.strings("scopes"),
        ...(service && { service }),
        ...details,
      };
    });
  });
}

/** `token` is an endpoint's URL, unless the author took it for the token itself. */
function maskedValue(name: string, value: string): string {
  return name === "token" && !/^[a-z][a-z0-9+.-]*:\/\/|^[./]/i.test(value) ? "*".repeat(8) : maskSecrets(value);
}
