import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createValidator, instantiate } from "#src/index.js";
import { folderWith } from "../cli.js";

export const CONTEXT = "https://www.w3.org/2022/wot/td/v1.1";
/** Options that supply what a model lacks. */
export const COMPLETE = { base: "https://lamp.example/", security: "basic", href: "{kind}/{name}" };

export const model = (members) => ({ "@context": CONTEXT, "@type": "tm:ThingModel", title: "Lamp", ...members });
export const extending = (...hrefs) => ({ links: hrefs.map((href) => ({ rel: "tm:extends", href })) });
export const submodel = (href, instanceName) => ({ rel: "tm:submodel", href, instanceName });
export const ref = (to, members) => ({ "tm:ref": to, ...members });

/** Errors and warnings, one a line: severity, rule, and the place, with its file's name if that is another. */
export const brief = ({ findings }) =>
  findings
    .filter(({ severity }) => severity !== "info")
    .map(({ severity, rule, file = "", pointer }) => `${severity} ${rule} ${basename(file)}#${pointer}`);

export async function validateFile(file, options) {
  return (await createValidator(options)).validate(readFileSync(file), { file });
}

/** Validates a document that lies beside the `others`, as `main.json`. */
export function check(main, others, options) {
  return validateFile(join(folderWith({ "main.json": main, ...others }), "main.json"), options);
}

/** Instantiates a model that lies beside the `others`, as `main.json`. */
export function derive(main, options, others) {
  const file = join(folderWith({ "main.json": main, ...others }), "main.json");
  return instantiate(readFileSync(file), { file, ...COMPLETE, ...options });
}

/** The findings of one rule, of any severity, each as its severity and place. */
export const ofRule = ({ findings }, id) =>
  findings
    .filter(({ rule }) => rule === id)
    .map(({ severity, file = "", pointer }) => `${severity} ${basename(file)}#${pointer}`);

/** The members of a root that has one scheme in force, under the name `sc`. */
export const secured = (scheme, settings) => ({ securityDefinitions: { sc: { scheme, ...settings } }, security: "sc" });

/** The definitions that are in force on a form, with those of a combo in the place of their names. */
export function inForce({ security, securityDefinitions }, form) {
  const expand = (name) => {
    const definition = securityDefinitions[name];
    const kind = ["oneOf", "allOf"].find((each) => definition[each]);
    return kind ? { [kind]: definition[kind].map(expand) } : definition;
  };
  return [form.security ?? security].flat().map(expand);
}
