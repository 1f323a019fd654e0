/** The settings of `validate` and `fix`: those of the flags, and behind them those of the project file. */
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Command } from "commander";
import { defined } from "../base/collections.js";
import { WotcError } from "../base/findings/errors.js";
import type { Globs } from "../io/documents/selection.js";
import { PROJECT_FILE } from "../io/project/name.js";
import type { ValidateSection } from "../io/project/project.js";
import { collect } from "./options.js";

/** The flags of `withProjectOptions`, as the parser gives them. */
export interface ProjectFlags {
  project?: string | false;
  ignore?: string[];
}

export function withProjectOptions(command: Command): Command {
  return command
    .option("--ignore <glob>", "pass over the files that match (repeatable)", collect)
    .option(
      "--project <file>",
      'take the other settings from its section "validate" (default: wotc.json, if it is there)',
    )
    .option("--no-project", "read no project file");
}

export type Settings<Given> = Given &
  Omit<ValidateSection, "ignore" | keyof Given> & { paths: string[]; ignore: Globs[] };

/** A flag replaces the key of its name. For `rules`, `map`, `limits` and `ignore`, it adds to it. */
export async function settle<Given extends Omit<ValidateSection, "paths" | "ignore">>(
  paths: string[],
  { project, ignore = [] }: ProjectFlags,
  given: Given,
): Promise<Settings<Given>> {
  const file = (project ?? (existsSync(PROJECT_FILE) && PROJECT_FILE)) || undefined;
  const section = file && (await import("../io/project/project.js")).loadValidateSection(file);
  if (project && !section) throw new WotcError(`${project} has no section "validate".`, "faulty-input");
  const own = section || {};
  const folder = dirname(file ?? "");
  const chosen = paths.length > 0 ? paths : (own.paths ?? []);
  if (chosen.length === 0)
    throw new WotcError(
      `Name the files or folders, or list them in ${PROJECT_FILE}, as {"validate": {"paths": ["things"]}}.`,
      "no-input",
    );
  return {
    ...own,
    ...defined({ ...given, bundled: given.bundled === false ? false : undefined }),
    paths: chosen,
    ignore: [
      { globs: own.ignore ?? [], folder },
      { globs: ignore, folder: "." },
    ],
    map: { ...own.map, ...given.map },
    limits: { ...own.limits, ...given.limits },
    rules: { ...own.rules, ...given.rules },
    overrides: own.overrides?.map(({ files, rules }) => ({ files, folder, rules: { ...rules, ...given.rules } })),
  };
}
