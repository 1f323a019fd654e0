import type { Scheme } from "../../interactions/security.js";
import type { Form, Thing } from "../../interactions/thing.js";
import type { Instance } from "../../structure/instance.js";

/** The schemes that put their credentials in one place. */
export function schemesIn(thing: Thing, place: "uri" | "body"): Instance[] {
  return thing.schemes.filter(
    (scheme) => scheme.string("in") === place && scheme.layout.members.get("in")?.string?.values?.includes(place),
  );
}

/** Each form with each such scheme that is active on it. */
export function governedForms(thing: Thing, place: "uri" | "body"): { form: Form; scheme: Scheme }[] {
  const located = schemesIn(thing, place);
  if (located.length === 0) return [];
  const wanted = new Set(located);
  return thing.forms.flatMap((form) => {
    const { schemes = [] } = (form.security && thing.security.schemesIn(form.security)) ?? {};
    thing.spend(schemes.length);
    return schemes.filter(({ instance }) => wanted.has(instance)).map((scheme) => ({ form, scheme }));
  });
}

/** How a message calls a scheme. */
export function schemeLabel({ name, instance }: Scheme): string {
  return name === undefined
    ? `the inline ${instance.string("scheme") ?? ""} scheme`
    : `the scheme ${JSON.stringify(name.slice(0, 80))}`;
}
