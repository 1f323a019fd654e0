import type { Json } from "../../base/json.js";
import { joinPointer } from "../../base/pointer.js";
import { HEADER_SECRET, isPasswordName, isSecretName, QUERY_SECRET, URI_PASSWORD } from "../../base/secrets.js";
import { visitJson } from "../../base/visit.js";
import { quote } from "../../base/wording.js";
import { hasPlaceholder } from "../../structure/walk.js";
import { withScheme } from "../examples.js";
import { membersWhere } from "../members.js";
import type { Rule } from "../rule.js";

export const noSecrets: Rule = {
  id: "td-security-no-secrets",
  severity: "error",
  summary: "The document holds no password or key: in a scheme, a form, a URI or an `Authorization` header.",
  note: "Secrets are known by the names around them, so some can escape. One in a query string may be a public identifier, and only warns. No report shows the value.",
  failing: withScheme({ scheme: "basic", password: "opensesame" }),
  passing: withScheme({ scheme: "basic" }),
  hint: "Remove it, give it to clients some other way, and change it if this file was shared.",
  check({ instances, thing }, report) {
    const schemes = new Set(thing.schemes);
    for (const instance of instances) {
      const isSuspect = schemes.has(instance) ? isSecretName : isPasswordName;
      const inspect = (value: Json, steps: readonly (string | number)[]): boolean => {
        const name = String(steps.at(-1));
        if (isSuspect(name) && isCredential(value))
          report(joinPointer(instance.pointer, ...steps), `${quote(name)} holds what looks like a secret.`);
        return true;
      };
      // A data schema's unknown members describe or exemplify data, and may well speak of passwords.
      if (instance.unknown.length > 0 && !instance.layout.slots.has("enum")) {
        for (const name of instance.unknown) visitJson({ [name]: instance.source[name] ?? null }, inspect);
      }
      for (const { member } of withUris(instance.layout)) {
        const uri = instance.string(member.name);
        if (uri === undefined) continue;
        if (uri.includes("@") && holds(uri, URI_PASSWORD))
          report(instance.pointerTo(member.name), `The URI in ${quote(member.name)} holds a password.`);
        else if (uri.includes("=") && holds(uri, QUERY_SECRET)) {
          report(instance.pointerTo(member.name), `The query in ${quote(member.name)} holds what looks like a key.`, {
            severity: "warning",
          });
        }
      }
      const header = instance.member === "htv:headers" ? instance.string("htv:fieldValue") : undefined;
      if (header !== undefined && holds(JSON.stringify(header), HEADER_SECRET))
        report(instance.pointerTo("htv:fieldValue"), "This header holds credentials.");
    }
  },
};

const withUris = membersWhere(({ string }) => string?.datatype.endsWith("#anyURI") === true);

/** A URL says where to get a secret, and a placeholder or a template stands for one. */
function isCredential(value: Json): boolean {
  return (
    typeof value === "number" ||
    (typeof value === "string" &&
      value !== "" &&
      !hasPlaceholder(value) &&
      !/^(https?:\/\/|coaps?:\/\/|\$?\{|<|\*+$)/.test(value))
  );
}

function holds(text: string, pattern: RegExp): boolean {
  return [...text.matchAll(pattern)].some(([, , secret = ""]) => isCredential(secret));
}
