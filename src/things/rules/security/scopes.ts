import { cached } from "../../../base/collections.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import type { Requirement } from "../../interactions/security.js";
import { withProperty, withScheme } from "../examples.js";
import type { Rule } from "../rule.js";

const scheme = withScheme({ scheme: "oauth2", flow: "client", token: "https://login.example/token", scopes: ["read"] });

export const formScopes: Rule = {
  id: "td-vocab-scopes--Form",
  severity: "warning",
  summary: "A form's `scopes` are among those of an OAuth2 scheme that is active on it.",
  failing: { ...scheme, ...withProperty({}, { scopes: ["write"] }) },
  passing: { ...scheme, ...withProperty({}, { scopes: ["read"] }) },
  needs: ["scopes"],
  check({ thing, having }, report) {
    const offers = new Map<Requirement, Set<string> | "none" | "unknown">();
    for (const instance of having("scopes")) {
      if (instance.member !== "forms") continue;
      const scopes = instance.strings("scopes");
      const security = scopes.length > 0 ? thing.security.inForce(instance) : undefined;
      if (!security) continue;
      const offered = cached(offers, security, () => {
        const { schemes, complete } = thing.security.schemesIn(security);
        const oauth = schemes.map((each) => each.instance).filter((each) => each.string("scheme") === "oauth2");
        // An extension's scheme may have scopes of its own.
        if (
          !complete ||
          oauth.some((each) => each.isOpaque("scopes")) ||
          schemes.some((each) => each.instance.string("scheme")?.includes(":"))
        )
          return "unknown";
        return oauth.length === 0 ? "none" : new Set(oauth.flatMap((each) => each.strings("scopes")));
      });
      if (offered === "none")
        report(instance.pointerTo("scopes"), '"scopes" has no effect: no OAuth2 scheme is active on this form.', {
          hint: 'Name one in "security", or remove "scopes".',
        });
      if (typeof offered === "string") continue;
      for (const [index, scope] of scopes.entries()) {
        if (offered.has(scope)) continue;
        const message = `No OAuth2 scheme that is active on this form lists the scope ${quote(scope)}.${didYouMean(scope, offered)}`;
        report(instance.pointerToValue("scopes", index), message, { hint: `Add it to the scheme's "scopes".` });
      }
    }
  },
};
