import type { Json } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { visitJson } from "../../../base/json/visit.js";
import { HEADER_SECRET, isPasswordName, isSecretName, QUERY_SECRET, URI_PASSWORD } from "../../../base/text/secrets.js";
import { quote } from "../../../base/text/wording.js";
import { hasPlaceholder } from "../../structure/walk.js";
import { withScheme } from "../examples.js";
import { membersWhere, takes } from "../members-where.js";
import type { NameUse } from "../names/uses.js";
import type { Rule } from "../rule.js";

export const noSecrets: Rule<{ isSuspect: (name: string) => boolean; isItself: boolean }> = {
  id: "td-security-no-secrets",
  severity: "error",
  summary: "The document holds no password or key: in a scheme, a form, a URI or an `Authorization` header.",
  note: "Secrets are known by the names around them, so some can escape. One in a query string may be a public identifier, and only warns. No report shows the value.",
  failing: withScheme({ scheme: "basic", password: "opensesame" }),
  passing: withScheme({ scheme: "basic" }),
  hint: "Remove it, give it to clients some other way, and change it if this file was shared.",
  needs: (model) => [...eachUri.names(model), "htv:fieldValue"],
  pick({ role, name, layout: { members } }) {
    // A data schema's unknown members describe or exemplify data, and may well speak of passwords.
    if (role !== "unknown" || members.has("enum")) return undefined;
    const isSuspect = members.has("scheme") ? isSecretName : isPasswordName;
    return { isSuspect, isItself: isSuspect(name) };
  },
  check(subject, report, picked) {
    const complain = ({ instance, name }: NameUse, steps: readonly (string | number)[]): void =>
      report(
        joinPointer(instance.pointer, name, ...steps),
        `${quote(String(steps.at(-1) ?? name))} holds what looks like a secret.`,
      );
    for (const { use, fact } of picked) {
      const value = use.instance.source[use.name] ?? null;
      if (fact.isItself && isCredential(value)) complain(use, []);
      if (typeof value !== "object") continue;
      visitJson(value, (found, steps) => {
        if (fact.isSuspect(String(steps.at(-1))) && isCredential(found)) complain(use, steps);
        return true;
      });
    }
    eachUri(subject, (instance, { name }) => {
      const uri = instance.string(name) ?? "";
      if (holds(uri, URI_PASSWORD)) report(instance.pointerTo(name), `The URI in ${quote(name)} holds a password.`);
      else if (holds(uri, QUERY_SECRET)) {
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
