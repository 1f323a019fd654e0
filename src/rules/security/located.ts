import type { Instance } from "../../structure/instance.js";
import type { Scheme } from "../../thing/security.js";
import type { Form, Thing } from "../../thing/thing.js";

/** The schemes that put their credentials in one place. */
export function schemesIn(thing: Thing, place: "uri" | "body"): Instance[] {
  return thing.schemes.filter(
    (scheme) => scheme.string("in") === place && scheme.layout.slots.get("in")?.string?.values?.includes(place),
  );
}

/** Each form with each such scheme that is active on it. */
export function* governedForms(thing: Thing, place: "uri" | "body"): Generator<{ form: Form; scheme: Scheme }> {
  const located = new Set(schemesIn(thing, place));
  if (located.size === 0) return;
  for (const form of thing.forms) {
    const { schemes = [] } = (form.security && thing.security.schemesIn(form.security)) ?? {};
    thing.security.spend(schemes.length);
    for (const scheme of schemes) if (located.has(scheme.instance)) yield { form, scheme };
  }
}

/** How a message calls a scheme. */
export function schemeLabel({ name, instance }: Scheme): string {
  return name === undefined
    ? `the inline ${instance.string("scheme") ?? ""} scheme`
    : `the scheme ${JSON.stringify(name.slice(0, 80))}`;
}
