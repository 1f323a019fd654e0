import { expect } from "vitest";
import { fix, security } from "#src/index.js";

const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === "error");

/** Mends a text, and holds the result to all that `fix` promises. Returns it. */
export async function mendSoundly(text, options = {}) {
  const result = await fix(text, options);
  const [before, after] = [await security(text, options), await security(result.text, options)];
  expect(await fix(result.text, options)).toMatchObject({ changed: false, text: result.text });
  if (!result.changed) expect(result.text).toBe(text);
  if (errorsOf(before).some(({ rule }) => rule === "json-syntax")) return result;
  const known = errorsOf(before).map(({ rule }) => rule);
  expect(errorsOf(after).filter(({ rule }) => !known.includes(rule))).toEqual([]);
  expect(errorsOf(after).length).toBeLessThanOrEqual(known.length);
  const guards = ({ rows }) =>
    Object.fromEntries(rows.map(({ pointer, security, scopes }) => [pointer, [security, scopes]]));
  expect(guards(after)).toMatchObject(guards(before));
  return result;
}
