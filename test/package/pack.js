/** Packs the working tree once for all tests of the package, and installs the tarball in a folder that they share. */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

export default function setup({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "wotc-")));
  const [source, user] = [join(scratch, "source"), join(scratch, "user")];

  // A repository of the working tree, so that what is not yet committed is tested too, and nothing rebuilds this dist/.
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((each) => each && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(source, file));
  run(source, "git", "init", "--quiet");
  run(source, "git", "add", ".");
  run(source, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "--quiet", "-m", "Test");
  run(source, "npm", "ci", "--ignore-scripts", "--prefer-offline", "--no-audit");
  run(source, "npm", "pack", "--pack-destination", scratch);
  const [tarball] = readdirSync(scratch).flatMap((name) => (name.endsWith(".tgz") ? join(scratch, name) : []));

  mkdirSync(user);
  writeFileSync(join(user, "package.json"), '{ "name": "user" }');
  run(user, "npm", "install", "--prefer-offline", "--no-audit", tarball);
  provide("packed", { source, tarball, home: join(user, "node_modules/wot-compiler") });
  return () => rmSync(scratch, { recursive: true, force: true });
}
