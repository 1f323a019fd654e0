import { LimitError, type Limits } from "../../base/findings/limits.js";
import { asArray } from "../../base/json/json.js";
import { parseUriTemplate, type UriTemplate } from "../../base/uri/uri-template.js";
import { resolveUri, schemeOf } from "../../base/uri/uri.js";
import type { Vocabulary } from "../../compiler/model/model.js";
import { valueOrDefault } from "../structure/defaults.js";
import type { Instance } from "../structure/instance.js";
import type { Structure } from "../structure/walk.js";
import { Security, type Requirement } from "./security.js";
import { targetProblem, type TargetProblem } from "./usable-target.js";

const USUAL_BASE = 256;

/** A form, with what it takes from the objects around it. */
export class Form {
  readonly instance: Instance;
  /** The property, action or event. Undefined for a form of the Thing itself. */
  readonly affordance: Instance | undefined;
  readonly href: string | undefined;
  /** The URI scheme of the target, in lower case. */
  readonly protocol: string | undefined;
  /** Why no client can use `href`. */
  readonly problem: TargetProblem | undefined;
  /** `href` as a URI template, if it has a brace. */
  readonly template: UriTemplate | undefined;
  readonly #thing: Thing;
  #operations?: string[];
  #target?: string;

  constructor(thing: Thing, instance: Instance) {
    this.#thing = thing;
    this.instance = instance;
    this.affordance = instance.parent === thing.root ? undefined : instance.parent;
    const { href } = instance.data;
    if (typeof href !== "string") return;
    this.href = href;
    this.protocol = schemeOf(href) ?? thing.protocol;
    this.problem = targetProblem(href, false);
    if (href.includes("{") || href.includes("}")) this.template = parseUriTemplate(href);
  }

  /** Those of `op`, or else the default ones. */
  get operations(): string[] {
    return (this.#operations ??= asArray(valueOrDefault(this.instance, "op")).filter(
      (operation) => typeof operation === "string",
    ));
  }

  /** `href`, resolved against `base`. */
  get target(): string | undefined {
    const { base } = this.#thing;
    if (this.href === undefined || this.#target !== undefined) return this.#target;
    // A long base is repeated in every form.
    if (base !== undefined && base.length > USUAL_BASE) this.#thing.spend(base.length >> 4);
    return (this.#target = resolveUri(this.href, base));
  }

  get security(): Requirement | undefined {
    return this.#thing.security.inForce(this.instance);
  }
}

/** A document's instances, sorted by what they are to a Thing. */
export class Thing {
  readonly root: Instance;
  readonly base: string | undefined;
  /** Why no client can use `base`. Every relative target then shares that one fault. */
  readonly baseProblem: TargetProblem | undefined;
  readonly protocol: string | undefined;
  readonly forms: Form[] = [];
  /** The URI schemes of its forms, each once. */
  readonly protocols: string[];
  /** Every security scheme, named or inline. */
  readonly schemes: Instance[] = [];
  readonly links: Instance[] = [];
  readonly #structure: Structure;
  readonly #limits: Limits;
  #security: Security | undefined;
  #byInstance: Map<Instance, Form> | undefined;
  #work = 0;

  constructor(structure: Structure, limits: Limits) {
    this.root = structure.root;
    this.base = this.root.string("base");
    this.baseProblem = this.base === undefined ? undefined : targetProblem(this.base, true);
    this.protocol = this.base === undefined ? undefined : schemeOf(this.base);
    this.#structure = structure;
    this.#limits = limits;
    for (const instance of structure.instances) {
      if (instance.member === "forms") this.forms.push(new Form(this, instance));
      else if (instance.member === "links") this.links.push(instance);
      else if (instance.member === "securityDefinitions" || instance.member === "security") this.schemes.push(instance);
    }
    this.protocols = [...new Set(this.forms.map(({ protocol }) => protocol))].filter((each) => each !== undefined);
  }

  get security(): Security {
    return (this.#security ??= new Security(this.#structure, this.#limits, (steps) => this.spend(steps)));
  }

  /** The forms whose targets have one of a binding's URI schemes. */
  formsOf({ uriSchemes }: Pick<Vocabulary, "uriSchemes">): Form[] {
    return this.forms.filter(({ protocol }) => protocol !== undefined && uriSchemes.includes(protocol));
  }

  /** The form that an instance is, if it is one. */
  formAt(instance: Instance): Form | undefined {
    return (this.#byInstance ??= new Map(this.forms.map((form) => [form.instance, form]))).get(instance);
  }

  /** Counts work that combos or a long base can multiply, and ends it at the limit. */
  spend(steps: number): void {
    this.#work += steps;
    if (this.#work > this.#limits.resolvedSize)
      throw new LimitError(
        "The forms, with their targets and security spelt out, are too large",
        "resolvedSize",
        this.#limits,
      );
  }
}

/** How a message calls an affordance: `property "level"`. */
export function affordanceLabel({ member, step }: Instance): string {
  return `${member === "properties" ? "property" : member.slice(0, -1)} ${JSON.stringify(String(step).slice(0, 80))}`;
}
