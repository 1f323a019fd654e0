// Compiles the bundled ontologies into out/, and validates the examples.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

for (const args of [
  ["build", "--out", "out"],
  ["validate", "examples"],
]) {
  console.log(`\n$ wotc ${args.join(" ")}`);
  const { status } = spawnSync(process.execPath, ["dist/bin/wotc.cjs", ...args], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
console.log(`\nThe output is in ${join(root, "out")}: shapes, context, schema, types and html.`);
console.log(`Open ${pathToFileURL(join(root, "out/html/index.html")).href}`);
