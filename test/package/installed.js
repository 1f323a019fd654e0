import { spawnSync } from "node:child_process";
import { expect, inject } from "vitest";
import { folderWith } from "../support/cli.js";

/** Runs a program that has to succeed, and gives its output. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 30 });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** A user's project with these files, in which the tarball and other packages have been installed. */
export function installed(files, others = []) {
  const cwd = folderWith({ "package.json": { name: "user" }, ...files });
  run(cwd, "npm", "install", "--prefer-offline", "--no-audit", inject("packed").tarball, ...others);
  return cwd;
}
