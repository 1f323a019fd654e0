import ts from "typescript";
import { expect, test } from "vitest";
import { plainLoops } from "../../../scripts/plain-loops.js";

const options = { target: ts.ScriptTarget.ES2023, lib: ["lib.es2015.d.ts"], types: [], strict: true };

function compiled(source, isChosen) {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) =>
    name === "case.ts" ? ts.createSourceFile(name, source, options.target, true) : getSourceFile(name, ...rest);
  const program = ts.createProgram(["case.ts"], options, host);
  let text;
  const before = [plainLoops(program.getTypeChecker(), () => isChosen)];
  program.emit(undefined, (_, written) => (text = written), undefined, false, { before });
  return text;
}

const resultOf = (code) => new Function(`const out = []; ${code}; return out;`)();

test.each([
  ["an array that grows", "const all = [1]; for (const n of all) if (n < 4) out.push(all.push(n + 1));"],
  ["a list that is worked out once", "for (const n of [out.push(7), 2]) out.push(n);"],
  ["closures", "const all = []; for (const n of [1, 2]) all.push(() => n); out.push(all[0](), all[1]());"],
  ["labels", "outer: for (const a of [1, 2]) for (const b of [1, 2]) { if (b > a) continue outer; out.push(b); }"],
  [
    "names like its own",
    "const list = 1, at_1 = 2; for (let at of [3]) { const list_1 = at++; out.push(list, at_1, list_1); }",
  ],
  [
    "holes and defaults",
    "const [a, , b = 5, [c] = [6]] = [1, 2, undefined, undefined as number[] | undefined]; out.push(a, b, c);",
  ],
  ["parameters", "const pairs: [number, number][] = [[1, 2]]; out.push(pairs.map(([a, b]) => a + b));"],
])("%s: the code changes, and its result does not", (_, source) => {
  const [before, after] = [compiled(source, false), compiled(source, true)];
  expect(after).not.toMatch(/ of |(const |\()\[\w+,/);
  expect(resultOf(before)).not.toEqual([]);
  expect(resultOf(after)).toEqual(resultOf(before));
});

test.each([
  "for (const n of new Set([1])) n;",
  'for (const character of "😀") character;',
  "declare const either: number[] | Set<number>; for (const n of either) n;",
  "declare const loose: any; for (const n of loose) n; const [a] = loose;",
  "declare const later: Promise<number>[]; async function all() { for await (const n of later) n; }",
  "const [first] = new Set([1]);",
  "const [first, ...others] = [1, 2];",
])("what is no plain array stays: %s", (source) => {
  expect(compiled(source, true)).toBe(compiled(source, false));
});
