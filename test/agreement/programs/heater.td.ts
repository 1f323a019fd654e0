/** A Thing with each kind of schema, as a producer writes it. The tests also make `heater.d.ts` of it. */
export const heater = {
  "@context": "https://www.w3.org/2022/wot/td/v1.1",
  title: "Heater",
  securityDefinitions: { none: { scheme: "nosec" } },
  security: "none",
  uriVariables: { trace: { type: "boolean" } },
  properties: {
    temperature: {
      type: "number",
      readOnly: true,
      observable: true,
      uriVariables: { unit: { type: "string", enum: ["C", "F"] } },
      forms: [{ href: "/temperature{?unit,trace}" }],
    },
    mode: { type: "string", enum: ["eco", "boost"], forms: [{ href: "/mode{?trace}" }] },
    range: {
      type: "array",
      items: [{ type: "number" }, { type: "number" }],
      minItems: 2,
      maxItems: 2,
      forms: [{ href: "/range{?trace}" }],
    },
    pin: { type: "string", writeOnly: true, forms: [{ href: "/pin{?trace}" }] },
  },
  actions: {
    heat: {
      input: {
        type: "object",
        properties: { to: { type: "number" }, minutes: { type: "integer" } },
        required: ["to"],
      },
      output: { type: "object", properties: { state: { enum: ["heating", "idle"] } }, required: ["state"] },
      forms: [{ href: "/heat{?trace}" }],
    },
    reset: { forms: [{ href: "/reset{?trace}" }] },
  },
  events: {
    overheated: { data: { type: "number" }, forms: [{ href: "/overheated{?trace}" }] },
    opened: { forms: [{ href: "/opened{?trace}" }] },
  },
} as const;
