import { append, cached, groupBy } from "../../../base/collections.js";
import { canonicalJson, type JsonObject } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import type { Requirement, Scheme } from "../../interactions/security.js";
import { affordanceLabel, type Form, type Thing } from "../../interactions/thing.js";
import { valueOrDefault } from "../../structure/defaults.js";
import type { Instance } from "../../structure/instance.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

/** The operation on one affordance that each operation of the Thing performs on many. */
const COVERS = new Map([
  ["readallproperties", "readproperty"],
  ["readmultipleproperties", "readproperty"],
  ["writeallproperties", "writeproperty"],
  ["writemultipleproperties", "writeproperty"],
  ["observeallproperties", "observeproperty"],
  ["queryallactions", "queryaction"],
  ["subscribeallevents", "subscribeevent"],
]);
const LISTED = 10;

const example = (form: Record<string, string>): JsonObject => ({
  securityDefinitions: { login: { scheme: "basic" } },
  ...withProperty({}, { security: "login" }),
  forms: [{ href: "/all", op: "readallproperties", ...form }],
});

export const thingOperationExposes: Rule = {
  id: "security-thing-operation-exposes",
  severity: "warning",
  summary: "An operation of the whole Thing demands every scheme and scope that an affordance it covers demands.",
  note: "An affordance counts as reachable if any of its forms for that operation is. Definitions with equal settings count as one.",
  failing: example({}),
  passing: example({ security: "login" }),
  hint: "The Thing must filter what it answers here, or it leaks. Give this form the stricter security, or make sure that it filters.",
  check({ thing, root, having }, report) {
    const isForm = ({ member }: Instance): boolean => member === "forms";
    if (root.data.forms === undefined || !(having("security").some(isForm) || having("scopes").some(isForm))) return;
    const own = thing.forms.filter(({ affordance }) => !affordance);
    const access = new Access(thing);
    const byAffordance = groupBy(thing.forms, ({ affordance }) => affordance);

    for (const form of own) {
      const exposedBy = new Map<string, string[]>();
      for (const operation of form.operations) {
        const exposed: Instance[] = [];
        for (const [affordance, forms] of byAffordance) {
          thing.spend(1);
          const guards = affordance ? guardsOf(affordance, forms, COVERS.get(operation)) : [];
          if (affordance && guards.length > 0 && !access.implies(form, guards)) exposed.push(affordance);
        }
        const more = exposed.length > LISTED ? ` and ${exposed.length - LISTED} more` : "";
        if (exposed.length > 0)
          append(exposedBy, exposed.slice(0, LISTED).map(affordanceLabel).join(", ") + more, operation);
      }
      for (const [affordances, operations] of exposedBy) {
        report(
          form.instance.pointer,
          `${operations.map(quote).join(", ")} can be used without a scheme or scope that is demanded for ${affordances}.`,
        );
      }
    }
  },
};

/** The forms through which a client would otherwise get at the affordance. Few actions have one for queries. */
function guardsOf(affordance: Instance, forms: Form[], operation: string | undefined): Form[] {
  const serving = (wanted: string | undefined): Form[] =>
    forms.filter(({ operations }) => wanted !== undefined && operations.includes(wanted));
  const direct = serving(operation);
  if (direct.length > 0) return direct;
  if (operation === "observeproperty" && affordance.data.observable === true) return serving("readproperty");
  return operation === "queryaction" ? serving("invokeaction") : [];
}

/** Compares what forms demand. */
class Access {
  readonly #thing: Thing;
  readonly #keys = new Map<Instance, string>();
  readonly #ways = new Map<Requirement, Set<string>[]>();

  constructor(thing: Thing) {
    this.#thing = thing;
  }

  /** Whether every client that may use `form` may also use one of `guards`. */
  implies(form: Form, guards: Form[]): boolean {
    const scopes = new Set(form.instance.strings("scopes"));
    const open = guards.filter(({ instance }) => instance.strings("scopes").every((scope) => scopes.has(scope)));
    if (open.some((guard) => guard.security === form.security)) return true;
    if (form.security && !this.#thing.security.schemesIn(form.security).complete) return true;
    const ways = form.security ? this.#waysThrough(form.security) : [new Set<string>()];
    return ways.every((held) => open.some(({ security }) => !security || this.#admits(security, held, new Map())));
  }

  /** Each set of credentials that satisfies a requirement. */
  #waysThrough(requirement: Requirement): Set<string>[] {
    return cached(this.#ways, requirement, () => {
      if (!("parts" in requirement)) return [new Set(requirement.kind === "scheme" ? [this.#keyOf(requirement)] : [])];
      const parts = [...new Set(requirement.parts)].map((part) => this.#waysThrough(part));
      const join = (a: Set<string>, b: Set<string>): Set<string> => {
        this.#thing.spend(1 + a.size + b.size);
        return new Set([...a, ...b]);
      };
      const ways =
        requirement.kind === "oneOf"
          ? parts.flat()
          : parts.reduce((all, next) => all.flatMap((a) => next.map((b) => join(a, b))));
      this.#thing.spend(ways.length);
      return [...new Set(ways)];
    });
  }

  #admits(requirement: Requirement, held: Set<string>, known: Map<Requirement, boolean>): boolean {
    return cached(known, requirement, () => {
      if (requirement.kind === "unknown") return true;
      if (requirement.kind === "scheme")
        return requirement.instance.string("scheme") === "nosec" || held.has(this.#keyOf(requirement));
      this.#thing.spend(requirement.parts.length);
      return requirement.parts[requirement.kind === "allOf" ? "every" : "some"]((part) =>
        this.#admits(part, held, known),
      );
    });
  }

  #keyOf({ instance }: Scheme): string {
    return cached(this.#keys, instance, () => {
      const names = [...instance.layout.members.keys()].filter((name) => !name.startsWith("description"));
      return canonicalJson([
        names.map((name) => valueOrDefault(instance, name) ?? null),
        instance.unknown.map((name) => [name, instance.source[name] ?? null]),
      ]);
    });
  }
}
