import type { Json } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { visitJson } from "../../../base/json/visit.js";
import { HEADER_SECRET, isPasswordName, isSecretName, QUERY_SECRET, URI_PASSWORD } from "../../../base/text/secrets.js";
import { quote } from "../../../base/text/wording.js";
import { hasPlaceholder } from "../../structure/walk.js";
import { withScheme } from "../examples.js";
import { membersWhere, takes } from "../members-where.js";
import type { Rule } from "../rule.js";

export const noSecrets: Rule = {
  id: "td-security-no-secrets",
  severity: "error",
  summary: "The document holds no password or key: in a scheme, a form, a URI or an `Authorization` header.",
  note: "Secrets are known by the names around them, so some can escape. One in a query string may be a public identifier, and only warns. No report shows the value.",
  failing: withScheme({ scheme: "basic", password: "opensesame" }),
  passing: withScheme({ scheme: "basic" }),
  hint: "Remove it, give it to clients some other way, and change it if this file was shared.",
  check(subject, report) {
    for (const { role, instance, name } of subject.names) {
      // A data schema's unknown members describe or exemplify data, and may well speak of passwords.
      if (role !== "unknown" || instance.layout.slots.has("enum")) continue;
      const isSuspect = instance.layout.slots.has("scheme") ? isSecretName : isPasswordName;
      const value = instance.source[name] ?? null;
      const inspect = (found: Json, steps: readonly (string | number)[]): boolean => {
        const key = String(steps.at(-1) ?? name);
        if (isSuspect(key) && isCredential(found))
          report(joinPointer(instance.pointer, name, ...steps), `${quote(key)} holds what looks like a secret.`);
        return true;
      };
      inspect(value, []);
      if (typeof value === "object") visitJson(value, inspect);
    }
    eachUri(subject, (instance, { member: { name } }) => {
      const uri = instance.string(name) ?? "";
      if (uri.includes("@") && holds(uri, URI_PASSWORD))
        report(instance.pointerTo(name), `The URI in ${quote(name)} holds a password.`);
      else if (uri.includes("=") && holds(uri, QUERY_SECRET)) {
        report(instance.pointerTo(name), `The query in ${quote(name)} holds what looks like a key.`, {
          severity: "warning",
        });
      }
    });
    for (const header of subject.having("htv:fieldValue")) {
      if (holds(JSON.stringify(header.string("htv:fieldValue") ?? ""), HEADER_SECRET))
        report(header.pointerTo("htv:fieldValue"), "This header holds credentials.");
    }
  },
};

const eachUri = membersWhere(takes(({ datatype }) => datatype.endsWith("#anyURI")));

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
  return text.search(pattern) >= 0 && [...text.matchAll(pattern)].some(([, , secret = ""]) => isCredential(secret));
}
