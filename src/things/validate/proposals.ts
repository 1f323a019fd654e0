import type { Fault } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import type { Model } from "../../compiler/model/model.js";
import type { Setup } from "../setup/setup.js";
import { checkDocument, type Checked, type Policy } from "./check-document.js";

/** A proposal that is not switched on. */
export interface Proposal {
  name: string;
  /** The JSON names of the members that it changes. */
  members: readonly string[];
  /** The setup with the proposal switched on. */
  setup(): Promise<Setup>;
}

/** The members in which two models differ, apart from where they were written. */
export function changedMembers(before: Model, after: Model): string[] {
  const describe = ({ classes }: Model): Map<string, string> =>
    new Map(
      classes.flatMap(({ members }) => members).map((member) => [JSON.stringify({ ...member, at: 0 }), member.name]),
    );
  const known = describe(before);
  return [...new Set([...describe(after)].filter(([text]) => !known.has(text)).map(([, name]) => name))];
}

/** A term that a proposal adds is merely unknown without it. */
export function mayBeAllowed({ severity, rule }: Fault): boolean {
  return severity === "error" || rule === "term-unknown";
}

/** Adds to each fault the proposals under which it would be none. It knows that by checking the document again. */
export async function nameProposals(
  document: JsonDocument,
  { faults }: Checked,
  proposals: readonly Proposal[],
  policy: Policy | undefined,
): Promise<void> {
  const keyOf = ({ severity, rule, pointer }: Fault): string => `${severity} ${rule} ${pointer}`;
  const candidates = faults.map(({ fault }) => fault).filter(mayBeAllowed);
  const trials: { name: string; cured: Fault[]; errors: number }[] = [];
  for (const proposal of proposals) {
    const touched = candidates.filter((fault) => membersAtFault(fault).some((name) => proposal.members.includes(name)));
    if (touched.length === 0) continue;
    const before = new Set(candidates.map(keyOf));
    const again = await checkDocument(await proposal.setup(), document, policy);
    const after = again.faults.map(({ fault }) => fault);
    const errors = after.filter(({ severity }) => severity === "error");
    const remaining = new Set(after.map(keyOf));
    // A missing member that is allowed at the price of another error is not allowed.
    const isTraded = errors.some((fault) => !before.has(keyOf(fault)));
    const cured = touched.filter((fault) => !remaining.has(keyOf(fault)) && !(isTraded && fault.pointer === ""));
    trials.push({ name: proposal.name, cured, errors: errors.length });
  }
  for (const fault of trials.length > 0 ? candidates : []) {
    const cures = trials.filter(({ cured }) => cured.includes(fault));
    const fewest = Math.min(...cures.map(({ errors }) => errors));
    if (cures.length > 0) fault.proposals = cures.filter(({ errors }) => errors === fewest).map(({ name }) => name);
  }
}

/** The member that a fault points at, or for one on the whole document, those that it is about. */
function membersAtFault({ pointer, cause }: Fault): string[] {
  if (pointer !== "") return /\/([^/]*)(?:\/\d+)?$/.exec(pointer)?.slice(1) ?? [];
  return cause?.code === "missing-member" ? [cause.member] : cause?.code === "broken-condition" ? cause.members : [];
}
