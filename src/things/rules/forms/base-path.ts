import { quote, sameFor } from "../../../base/text/wording.js";
import { schemeOf, splitUri } from "../../../base/uri/uri.js";
import { Form } from "../../interactions/thing.js";
import { suggestValue } from "../../structure/remedies.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

export const basePathKept: Rule = {
  id: "base-path-dropped",
  severity: "warning",
  summary: "Resolving an `href` keeps the last step of the path of `base`.",
  note: "An `href` that repeats the step, and a `base` that ends in a file's name, are taken to mean it. One warning per document.",
  failing: { base: "https://twin.example/things/lamp-7", ...withProperty({}, { href: "level" }) },
  passing: { base: "https://twin.example/things/lamp-7/", ...withProperty({}, { href: "level" }) },
  needs: ["base"],
  check({ thing, root }, report) {
    const { base, baseProblem, forms } = thing;
    if (base === undefined || /^[^/]*\/\/[^/]*\/?$/.test(base)) return;
    const { path } = splitUri(base.replace(/\{[?&#][^{}]*\}/g, ""));
    const steps = path.split("/").filter((step) => step !== "");
    const last = steps.at(-1);
    if (last === undefined || baseProblem || /\.(json(ld)?|html?|td)$/i.test(path)) return;
    const loses = (form: Form): boolean => {
      const { href = "" } = form;
      if (path.endsWith("/") && !href.startsWith("/")) return false;
      // OPC UA's "/?id=" has a rule of its own.
      if (href === "" || /^(\/[/?]|[?#]|\.\.|\{[?&#+])/.test(href) || schemeOf(href) !== undefined) return false;
      if (!href.startsWith("/")) return href.replace(/^\.\//, "").split(/[/?{]/)[0] !== last;
      return !`${href}/`.startsWith(`/${steps[0]}/`);
    };
    const [first, ...others] = forms.filter(loses);
    if (!first) return;
    const isRooted = first.href?.startsWith("/");
    report(
      root.pointerTo("base"),
      `Resolution drops ${quote(isRooted ? path : last)} from "base": ${quote(first.href ?? "")} leads to ${quote(first.target ?? "")}.${sameFor(others.length)}`,
      {
        hint:
          isRooted || others.some(({ href }) => href?.startsWith("/"))
            ? 'End "base" with "/", and start no "href" with one.'
            : 'End "base" with "/".',
        remedy: isRooted || !base.endsWith(last) ? undefined : suggestValue(`${base}/`),
      },
    );
  },
};
