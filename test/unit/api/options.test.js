import { afterEach, expect, test, vi } from "vitest";
import * as library from "#src/index.js";
import { thing } from "../../support/inputs/things.js";

const { createValidator, expand, WotcError } = library;
afterEach(() => vi.restoreAllMocks());

test.each([
  [{ shape: ["absent.ttl"] }, "shapes"],
  [{ stirct: true }, "strict"],
  [{ rule: {} }, "rules"],
  [{ Vocab: [] }, "vocab"],
])("an option that nearly matches a real one throws: %j", async (options, meant) => {
  await expect(createValidator(options)).rejects.toMatchObject({
    code: "unknown-option",
    message: expect.stringContaining(`"${meant}"`),
  });
});

test("any other unknown option is passed over with one warning, also if another function has it", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  for (let call = 0; call < 2; call++)
    expect((await expand(thing(), { colour: 1, files: [], absent: undefined })).valid).toBe(true);
  expect(warn.mock.calls.map(([message]) => /"(\w+)"/.exec(message)[1])).toEqual(["colour", "files"]);
});

test("a flag that is no boolean still counts, with a warning", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const validator = await createValidator({ strict: "1" });
  expect([(await validator.validate({ ...thing(), Title: "x" })).valid, warn.mock.calls.length]).toEqual([false, 1]);
});

const WRONG = [
  5,
  "x",
  true,
  [5],
  [null],
  [{ file: "x.ttl", text: "" }],
  { a: 5 },
  { a: null },
  () => 5,
  new Map([["a", "b"]]),
  Symbol("s"),
  1n,
];
const NAMES = `vocab with map fetch load engine limits strict rules shapes background overrides file files name folders
  templates publish project inject list manual corpus graph set values omit base security href patch modelUrl submodels`.split(
  /\s+/,
);
const model = { ...thing(), "@type": "tm:ThingModel", description: "{{a}}" };
const CALLS = {
  createValidator: (options) => createValidator(options),
  ...Object.fromEntries(
    ["expand", "security", "normalize", "types"].map((name) => [
      name,
      (options, source = thing()) => library[name](source, options),
    ]),
  ),
  fix: (options, source = "{}") => library.fix(source, options),
  compact: (options, source = []) => library.compact(source, options),
  instantiate: (options, source = model) => library.instantiate(source, options),
  diff: (options, source = thing()) => library.diff(source, thing(), options),
  assertions: (options, source = "absent") => library.assertions(source, { bundled: false, ...options }),
  implementationReport: (options, source = "absent") =>
    library.implementationReport(source, { bundled: false, ...options }),
  lint: (options) => library.lint(options),
  compile: (options) => library.compile({ bundled: false, ...options }),
  build: (options) => library.build({ bundled: false, check: true, ...options }),
};

test.each(Object.keys(CALLS))(
  "no wrong value makes %s throw anything but a WotcError",
  { tags: ["slow"] },
  async (name) => {
    vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    const others = [];
    const note = (what) => (error) => (error instanceof WotcError && error.code) || others.push(`${what}: ${error}`);
    for (const [place, value] of [...WRONG, null].entries()) {
      await CALLS[name](value).catch(note(`options ${place}`));
      await CALLS[name]({}, value).catch(note(`argument ${place}`));
      for (const option of NAMES) await CALLS[name]({ [option]: value }).catch(note(`${option} ${place}`));
    }
    expect(others).toEqual([]);
  },
);

test.each([
  ["invalid-option", { vocab: "x.ttl" }],
  ["unreadable-input", { vocab: ["absent.ttl"] }],
  ["faulty-input", { vocab: [{ file: "x.ttl", content: "no Turtle" }] }],
])("an error has the code %s", async (code, options) => {
  await expect(createValidator(options)).rejects.toMatchObject({ name: "WotcError", code });
});
