import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../support/inputs/arbitrary.js";
import {
  brief,
  check,
  CONTEXT,
  derive,
  extending,
  inForce,
  model,
  ofRule,
  ref,
  secured,
  submodel,
} from "../../../support/inputs/models.js";

const OWN = { security: undefined };
const CHANGED = "tm-security-changed";
const key = { scheme: "apikey", in: "header", name: "X-Key" };
const go = (form) => ({ actions: { go: { forms: [{ href: "go", ...form }] } } });
const importing = (members) => model({ actions: { go: ref("lib.json#/actions/go") }, ...members });
const guarding = (td, name = "go") => inForce(td, td.actions[name].forms[0]);

describe("an import", () => {
  test("shares a definition that the model has already", async () => {
    const lib = model({ ...secured("basic"), ...go({ security: "sc" }) });
    const { td } = await derive(importing(secured("basic")), OWN, { "lib.json": lib });
    expect([td.securityDefinitions, td.actions]).toEqual([lib.securityDefinitions, lib.actions]);
  });

  test("shares one that the model has imported under another name", async () => {
    const inUri = { scheme: "apikey", in: "uri", name: "key" };
    const lib = model({ securityDefinitions: { sc: inUri }, ...go({ href: "go/{key}", security: "sc" }) });
    const main = importing({
      securityDefinitions: { mine: ref("lib.json#/securityDefinitions/sc") },
      security: "mine",
    });
    const { td } = await derive(main, OWN, { "lib.json": lib });
    expect([td.securityDefinitions, td.actions.go.forms[0].security]).toEqual([{ mine: inUri }, "mine"]);
  });

  test("brings the parts of a combo that reads the same as the model's", async () => {
    const combo = (a) => ({ a, b: { scheme: "basic" }, both: { scheme: "combo", allOf: ["a", "b"] } });
    const lib = model({ securityDefinitions: combo(key), security: "both", ...go() });
    const main = importing({ securityDefinitions: combo({ scheme: "nosec" }), security: "both" });
    const { td } = await derive(main, OWN, { "lib.json": lib });
    expect(td.securityDefinitions).toEqual({
      ...main.securityDefinitions,
      a_2: key,
      both_2: { scheme: "combo", allOf: ["a_2", "b"] },
    });
    expect(td.actions.go.forms[0].security).toBe("both_2");
  });

  test("ends although its combos form a loop", async () => {
    const loop = { a: { scheme: "combo", oneOf: ["a", "b"] }, b: key };
    const lib = model({ securityDefinitions: loop, ...go({ security: "a" }) });
    expect((await derive(importing(), {}, { "lib.json": lib })).findings.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/"a" → "a"/),
    );
  });

  test("takes a name from the nearest model that defines it", async () => {
    const others = {
      "lib.json": model({ securityDefinitions: { sc: key }, actions: { go: ref("fragment.json#/actions/go") } }),
      "fragment.json": model(go({ security: "sc" })),
    };
    expect(guarding((await derive(importing(secured("nosec")), OWN, others)).td)).toEqual([key]);
    const direct = model({ ...secured("digest"), actions: { go: ref("fragment.json#/actions/go") } });
    expect(guarding((await derive(direct, OWN, others)).td)).toEqual([{ scheme: "digest" }]);
  });

  test("does not answer a name that the model leaves to be defined", async () => {
    const lib = model({ ...secured("nosec"), ...go({ security: "sc" }) });
    const result = await derive(importing({ security: "sc" }), OWN, { "lib.json": lib });
    expect(brief(result)).toContain("error td-vocab-security--Thing <result>#/security");
  });

  test("leaves the names beside the tm:ref to the model", async () => {
    const main = model({
      ...secured("basic"),
      actions: { go: { forms: [ref("lib.json#/actions/go/forms/0", { security: "sc" })] } },
    });
    const { td } = await derive(main, OWN, { "lib.json": model({ ...secured("digest"), ...go() }) });
    expect(guarding(td)).toEqual([{ scheme: "basic" }]);
  });

  test("follows a vocabulary's own term for a name, under its source's prefix", async () => {
    const token = { scheme: "ua:authentication", "ua:userIdentityToken": "IssuedToken", "ua:issueToken": "issuer" };
    const lib = model({
      "@context": [CONTEXT, { ua: "http://opcfoundation.org/UA/WoT-Binding/" }],
      securityDefinitions: { token, issuer: { scheme: "oauth2", flow: "client", token: "https://a.example/t" } },
      ...go({ security: "token" }),
    });
    const main = importing({ securityDefinitions: { issuer: { scheme: "nosec" } } });
    const { td } = await derive(main, {}, { "lib.json": lib });
    expect(td.securityDefinitions[td.securityDefinitions.token["ua:issueToken"]].scheme).toBe("oauth2");
  });

  test("follows a name that is a placeholder, and says so where it can't", async () => {
    const others = { "lib.json": model({ securityDefinitions: { sc: key }, ...go({ security: "{{NAME}}" }) }) };
    const main = importing(secured("nosec"));
    const result = await derive(main, { ...OWN, set: { NAME: "sc" } }, others);
    expect([guarding(result.td), ofRule(result, "tm-tmRef2")]).toEqual([[key], []]);
    const listed = await derive(main, { ...OWN, set: { NAME: '["sc"]' } }, others);
    expect(ofRule(listed, "tm-tmRef2")).toEqual(["warning lib.json#/actions/go/forms/0/security"]);
  });

  test("that is open stays so, and not in silence", async () => {
    const others = { "lib.json": model({ ...secured("nosec"), ...go() }) };
    expect(ofRule(await check(importing(secured("basic")), others), CHANGED)).toEqual(["warning #/actions/go/tm:ref"]);
    const result = await derive(importing(), { security: "basic" }, others);
    expect(guarding(result.td)).toEqual([{ scheme: "nosec" }]);
    expect(ofRule(result, CHANGED)).toEqual(["warning <result>#/actions/go/forms/0"]);
  });

  test("of a form alone brings the variables of its affordance", async () => {
    const unit = { type: "string", enum: ["K"] };
    const read = { uriVariables: { unit, other: {} }, forms: [{ href: "read{?unit}" }] };
    for (const address of ["lib.json", ""]) {
      const main = model({ actions: { read, again: { forms: [ref(`${address}#/actions/read/forms/0`)] } } });
      const { td } = await derive(main, {}, { "lib.json": model({ actions: { read } }) });
      expect(td.actions.again.uriVariables).toEqual({ unit });
    }
  });

  test("of a form for the root is told of a variable that it can't bring", async () => {
    const lib = model({
      uriVariables: { n: { type: "integer" } },
      forms: [{ href: "all{?n}", op: "readallproperties" }],
    });
    const main = model({ uriVariables: { n: { type: "string" } }, forms: [ref("lib.json#/forms/0")] });
    expect(ofRule(await check(main, { "lib.json": lib }), "tm-tmRef2")).toEqual(["warning #/uriVariables/n"]);
  });

  test("is not captured by --patch in silence, nor by the name that --security makes", async () => {
    const others = { "lib.json": model({ securityDefinitions: { basic_sc: key }, ...go({ security: "basic_sc" }) }) };
    const { td } = await derive(importing(), { security: "basic" }, others);
    expect([guarding(td), inForce(td, {})]).toEqual([[key], [{ scheme: "basic" }]]);
    for (const patch of [{ securityDefinitions: { basic_sc: { scheme: "digest" } } }, go()])
      expect(ofRule(await derive(importing(), { patch }, others), CHANGED)).toEqual([
        "warning <result>#/actions/go/forms/0",
      ]);
  });
});

describe("an extension", () => {
  const parent = model({
    securityDefinitions: { sc: key, open: { scheme: "nosec" } },
    security: "open",
    ...go({ security: "sc" }),
  });
  const more = { scheme: "combo", allOf: ["sc", "b"] };

  test.each([
    ["redefines a name", { securityDefinitions: { sc: { scheme: "nosec" } } }, ["warning #/securityDefinitions/sc"]],
    ["restates the forms", go(), ["warning #/actions/go/forms/0"]],
    ["names another definition", go({ security: "open" }), ["warning #/actions/go/forms/0/security"]],
    ["changes a setting", { securityDefinitions: { sc: { in: "query" } } }, ["info #/securityDefinitions/sc"]],
    ["describes a definition", { securityDefinitions: { sc: { description: "Ask us" } } }, []],
    ["protects what was open", { security: "sc" }, []],
    ["demands more", { securityDefinitions: { b: { scheme: "basic" }, more }, ...go({ security: "more" }) }, []],
    [
      "offers another way",
      { securityDefinitions: { any: { scheme: "combo", oneOf: ["sc", "open"] } }, ...go({ security: "any" }) },
      ["warning #/actions/go/forms/0/security"],
    ],
  ])("that %s", async (_, members, expected) => {
    const report = await check(model({ ...extending("parent.json"), ...members }), { "parent.json": parent });
    expect(ofRule(report, CHANGED)).toEqual(expected);
  });

  test("that changes a scheme inherits no settings of the old one", async () => {
    const child = model({ ...extending("parent.json"), securityDefinitions: { sc: { scheme: "basic" } } });
    expect(guarding((await derive(child, OWN, { "parent.json": parent })).td)).toEqual([{ scheme: "basic" }]);
  });

  test("of two parents lets neither capture the other's names, and may override both", async () => {
    const others = {
      "a.json": model({ ...secured("apikey"), ...go() }),
      "b.json": model({ ...secured("nosec"), actions: { stop: { forms: [{ href: "stop" }] } } }),
      "both.json": model(extending("a.json", "b.json")),
    };
    const schemes = ({ td }) => ["go", "stop"].map((name) => guarding(td, name)[0].scheme);
    expect(schemes(await derive(others["both.json"], OWN, others))).toEqual(["apikey", "nosec"]);
    const overriding = model({ ...extending("both.json"), ...secured("digest") });
    expect(schemes(await derive(overriding, OWN, others))).toEqual(["digest", "digest"]);
  });
});

test("a submodel's definition answers no name that the whole or another submodel leaves undefined", async () => {
  const others = { "a.json": model({ ...secured("nosec"), ...go() }), "b.json": model(go({ security: "sc" })) };
  const [a, b] = [submodel("a.json", "a"), submodel("b.json", "b")];
  for (const main of [
    model({ links: [a], ...go({ security: "sc" }) }),
    model({ links: [a, b] }),
    model({ links: [b, a] }),
  ])
    expect(brief(await derive(main, {}, others))).toContainEqual(
      expect.stringMatching(/^error .*\/(b_)?go\/forms\/0\/security$/),
    );
});

describe("the security in force on a form is what it was in its source", () => {
  const NAMES = ["a", "b", "c", "a_2"];
  const scheme = fc.constantFrom({ scheme: "nosec" }, { scheme: "basic" }, { scheme: "apikey" }, key);
  const names = fc.oneof(fc.constantFrom(...NAMES), fc.shuffledSubarray(NAMES, { minLength: 1, maxLength: 2 }));
  const orCombo = (...parts) =>
    fc.oneof(
      scheme,
      fc.constantFrom("oneOf", "allOf").map((kind) => ({ scheme: "combo", [kind]: parts })),
    );
  const securityDefinitions = fc.record({ a: scheme, b: scheme, c: orCombo("a", "b"), a_2: orCombo("c", "a") });
  const root = fc.record({ securityDefinitions, security: names });
  const source = fc.tuple(root, fc.option(names, { nil: undefined }));

  // Each takes the action `name` from `file`. A parent stands alone in a model, since its child may override it.
  const WAYS = {
    affordance: (file, name) => ({ actions: { [name]: ref(`${file}#/actions/${name}`, { title: "Mine" }) } }),
    map: (file) => ({ actions: ref(`${file}#/actions`) }),
    form: (file, name) => ({
      actions: { [name]: { forms: [ref(`${file}#/actions/${name}/forms/0`, { contentType: "text/plain" })] } },
    }),
    parent: (file) => ({ ...extending(file), security: undefined, securityDefinitions: undefined }),
  };
  const chain = fc.array(fc.tuple(fc.constantFrom(...Object.keys(WAYS)), root), { maxLength: 2 });
  const JOINS = {
    imports: (own) => ({ ...own, actions: { x: ref("x.json#/actions/x"), y: ref("y.json#/actions/y") } }),
    parents: () => extending("x.json", "y.json"),
    folded: (own) => ({ ...own, links: [submodel("x.json"), submodel("y.json")] }),
    linked: (own) => ({ ...own, links: [submodel("x.json"), submodel("y.json")] }),
  };

  test.each(Object.keys(JOINS))("through chains that end in %s", (join) => {
    const branch = fc.tuple(source, chain);
    const property = fc.asyncProperty(root, fc.record({ x: branch, y: branch }), async (own, branches) => {
      const [files, expected] = [{}, {}];
      for (const [name, [[first, security], steps]] of Object.entries(branches)) {
        const fileAt = (index) => (index === steps.length ? `${name}.json` : `${name}${index}.json`);
        const form = { href: name, security };
        expected[name] = inForce(first, form);
        files[fileAt(0)] = model({ ...first, actions: { [name]: { forms: [form] } } });
        steps.forEach(([way, members], index) => {
          files[fileAt(index + 1)] = model({ ...members, ...WAYS[way](fileAt(index), name) });
        });
      }
      const submodels = join === "linked" ? join : "folded";
      const result = await derive(model(JOINS[join](own)), { ...OWN, submodels }, files);
      expect(brief(result).filter((line) => line.startsWith("error"))).toEqual([]);
      const tds = [result.td, ...(result.parts ?? []).map(({ td }) => td)];
      for (const name of ["x", "y"])
        expect(
          guarding(
            tds.find(({ actions }) => actions?.[name]),
            name,
          ),
        ).toEqual(expected[name]);
      if (join !== "parents") expect(inForce(result.td, {})).toEqual(inForce(own, {}));
    });
    return fc.assert(property, seeded(30));
  });
});
