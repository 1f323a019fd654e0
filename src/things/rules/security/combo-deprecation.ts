import type { Rule } from "../rule.js";

const definitions = { login: { scheme: "basic" }, key: { scheme: "apikey" } };

export const comboDeprecation: Rule = {
  id: "td-security-combo-deprecation",
  severity: "warning",
  summary: "Several schemes are joined by a combo, and not by listing them in `security`.",
  note: "Not reported in a document that TD 1.0 consumers are to read, since those know no combos.",
  failing: { securityDefinitions: definitions, security: ["login", "key"] },
  passing: {
    securityDefinitions: { ...definitions, both: { scheme: "combo", allOf: ["login", "key"] } },
    security: "both",
  },
  hint: 'Define a "combo" scheme with "allOf", or with "oneOf" if any one of them is enough.',
  check({ root, having, contextUris }, report) {
    const older = contextUris.at(-2) ?? "";
    const context = root.written("@context");
    if (context === older || (Array.isArray(context) && context.includes(older))) return;
    for (const holder of having("security")) {
      const { security } = holder.data;
      if (!Array.isArray(security) || security.length < 2 || security.some((entry) => typeof entry !== "string"))
        continue;
      report(
        holder.pointerTo("security"),
        'Listing several schemes in "security" is deprecated. It demands all of them at once.',
      );
    }
  },
};
