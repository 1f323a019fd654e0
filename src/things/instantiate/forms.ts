import type { Fault } from "../../base/findings/finding.js";
import { asArray, isObject, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { countOf, quote } from "../../base/text/wording.js";
import { resolveUri } from "../../base/uri/uri.js";
import { hasPlaceholder } from "../structure/walk.js";
import { AFFORDANCE_KINDS } from "../thing-models/terms.js";
import { COMPLETED, FORMS_UNFIT } from "./work.js";

/** Each affordance that is written out, with its map and its name. */
export function affordancesOf(td: JsonObject): { kind: string; name: string; affordance: JsonObject }[] {
  return AFFORDANCE_KINDS.flatMap((kind) => {
    const map = td[kind];
    return Object.entries(isObject(map) ? map : {}).flatMap(([name, affordance]) =>
      isObject(affordance) ? [{ kind, name, affordance }] : [],
    );
  });
}

/** Each form of the affordances and of the root. */
export function formsOf(td: JsonObject): { form: JsonObject; pointer: string }[] {
  const holders = affordancesOf(td).map(({ kind, name, affordance }) => [affordance, [kind, name]] as const);
  return [...holders, [td, []] as const].flatMap(([{ forms }, steps]) =>
    (Array.isArray(forms) ? forms : []).flatMap((form, index) =>
      isObject(form) ? [{ form, pointer: joinPointer("", ...steps, "forms", index) }] : [],
    ),
  );
}

/** One fault for many places, at the first. */
export function atFirst(pointers: readonly string[], noun: [string, string], fault: Omit<Fault, "pointer">): Fault[] {
  const [pointer, ...others] = pointers;
  const more =
    others.length > 0 ? ` The same holds for ${countOf(others.length, `more ${noun[0]}`, `more ${noun[1]}`)}.` : "";
  return pointer === undefined ? [] : [{ ...fault, message: fault.message + more, pointer }];
}

/** Completes forms by the template of `--href`, and remembers which are its own work. */
export class Forms {
  readonly #template: string | undefined;
  readonly #completed = new Set<JsonObject>();

  constructor(template: string | undefined) {
    this.#template = template;
  }

  /**
   * Gives each affordance a form, and each form an `href`. One at the root has the kind that its `op` names, and no name.
   * `rename` gives the name that stands in the `href`.
   */
  addTo(td: JsonObject, rename = (_kind: string, name: string) => name): void {
    const template = this.#template;
    if (template === undefined) return;
    const address = (form: JsonObject, kind: string, name: string): void => {
      if (form.href !== undefined) return;
      this.#completed.add(form);
      form.href = template.replace(/\{(kind|name)\}/g, (_, part) =>
        part === "kind" ? kind : encodeURIComponent(rename(kind, name).replace(/\p{Cs}/gu, "\ufffd")),
      );
    };
    for (const { kind, name, affordance } of affordancesOf(td)) {
      affordance.forms ??= [{}];
      for (const form of asArray(affordance.forms).filter(isObject)) address(form, kind, name);
    }
    for (const form of asArray(td.forms).filter(isObject)) {
      const [op] = asArray(form.op);
      address(form, AFFORDANCE_KINDS.find((kind) => typeof op === "string" && op.endsWith(kind)) ?? "", "");
    }
  }

  /** The default of `op` has no observing. A form that its author finished is left as it is: the device may not serve more. */
  offerObservation(td: JsonObject): Fault[] {
    const unobserved: string[] = [];
    for (const { kind, name, affordance } of affordancesOf(td)) {
      if (kind !== "properties" || affordance.observable !== true || affordance.writeOnly === true) continue;
      const forms = asArray(affordance.forms).filter(isObject);
      const operations = forms.flatMap(({ op }) => asArray(op));
      if (forms.length === 0 || operations.some((op) => op === "observeproperty" || hasPlaceholder(op))) continue;
      const open = forms.filter((form) => this.#completed.has(form) && form.op === undefined);
      const writing = affordance.readOnly === true ? [] : ["writeproperty"];
      for (const form of open) form.op = ["readproperty", ...writing, "observeproperty", "unobserveproperty"];
      if (open.length === 0 && forms.every(({ href }) => href !== undefined))
        unobserved.push(joinPointer("", kind, name, "observable"));
    }
    return atFirst(unobserved, ["property", "properties"], {
      severity: "warning",
      rule: FORMS_UNFIT,
      message: 'This property is observable, but none of its forms has the operation "observeproperty".',
      hint: 'Add it to the "op" of a form, in the model or with --patch.',
    });
  }

  /**
   * A relative `href` replaces the last step of the base's path, unless that ends in "/" (RFC 3986, section 5.2.3).
   * Whoever gave the base or the template meant the step to stay. A model that has both is its author's business.
   */
  keepLastStep(td: JsonObject, from: "model" | "option" | "patch"): Fault[] {
    const { base } = td;
    if (typeof base !== "string" || base.startsWith("{{")) return [];
    const [, head = "", tail = ""] = /^((?:[^?#{]|\{(?![?#&]))*)([^]*)$/.exec(base) ?? [];
    const [folder, step] = [`${head}/${tail}`, head.slice(head.lastIndexOf("/") + 1)];
    const dropsStep = (href: string): boolean => resolveUri(href, base) !== resolveUri(href, folder);
    if (!head.includes("/") || step === "" || !dropsStep("a")) return [];

    const moved = formsOf(td).flatMap(({ form }) =>
      typeof form.href === "string" && !form.href.startsWith("{{") && dropsStep(form.href)
        ? [{ form, href: form.href }]
        : [],
    );
    const losing = moved.filter(
      ({ form, href }) => !/^($|[?#]|\{[?#&])/.test(href) && (from === "option" || this.#completed.has(form)),
    );
    if (!losing[0]) return [];
    const loss = `${quote(losing[0].href)} would resolve to ${quote(resolveUri(losing[0].href, base))}, without ${quote(step)}`;
    if (from !== "patch" && losing.length === moved.length) {
      td.base = folder;
      return [
        {
          severity: "info",
          rule: COMPLETED,
          message: `The base has been given a closing "/": ${loss}.`,
          pointer: "/base",
        },
      ];
    }
    const hint = 'End the base in "/", or write that step into the template of --href.';
    return [
      {
        severity: "warning",
        rule: FORMS_UNFIT,
        message: `The base has no closing "/", so ${loss}.`,
        pointer: "/base",
        hint,
      },
    ];
  }
}

/** A `response` must have a `contentType`. Without any `response`, it would be that of the form (section 5.3.4.2.2). */
export function completeResponses(td: JsonObject): Fault[] {
  const completed = formsOf(td).flatMap(({ form, pointer }) => {
    if (!isObject(form.response) || form.response.contentType !== undefined) return [];
    form.response.contentType = form.contentType ?? "application/json";
    return `${pointer}/response`;
  });
  return atFirst(completed, ["response", "responses"], {
    severity: "info",
    rule: COMPLETED,
    message: 'This "response" has been given the "contentType" of its form, since it must have one.',
  });
}
