import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createValidator, instantiate } from "#src/index.js";
import { folderWith } from "./cli.js";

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
