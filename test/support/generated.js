/** Stands in for `src/io/generated.ts` when tests run against the source: it makes what the build would have stored. */
import { bundleWeb } from "../../scripts/bundle-web.js";
import { prebuiltFile } from "../../scripts/prebuild.js";

const scripts = await bundleWeb();

export function readGenerated(path) {
  const [folder, name] = path.split("/");
  return folder === "web" ? scripts[name] : prebuiltFile(name);
}
