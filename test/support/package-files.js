/** Stands in for `src/io/package-files.ts` and `package-models.ts` when tests run against the source: it makes what the build would have stored. */
import { readdirSync, readFileSync } from "node:fs";
import { bundleWeb } from "../../scripts/bundle-web.js";
import { prebuiltFile } from "../../scripts/prebuild.js";

const scripts = await bundleWeb();
const inProject = (path) => new URL(`../../${path}`, import.meta.url);

export const readPrebuilt = (name) => prebuiltFile(name);
export const hasPackageFile = () => true;

export function readPackageFile(path) {
  const [folder, name] = path.split("/");
  if (name === "layouts.json") return "[]";
  if (folder === "web") return scripts[name];
  return folder === "prebuilt" ? prebuiltFile(name) : readFileSync(inProject(path), "utf8");
}

export function listPackageFolder(folder) {
  return readdirSync(inProject(folder)).sort();
}
