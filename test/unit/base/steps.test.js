import { expect, test } from "vitest";
import { awaited, finish, finishAll } from "#src/base/steps.js";

test("a wait gives its result, or throws where it stands", async () => {
  function* work() {
    const results = [yield* awaited(async () => 1)];
    yield;
    for (const fails of [() => Promise.reject(new Error("later")), () => JSON.parse("{")]) {
      try {
        yield* awaited(fails);
      } catch (error) {
        results.push(error.name);
      }
    }
    return results;
  }
  expect(await finish(work())).toEqual([1, "Error", "SyntaxError"]);
});

test("an error that the work does not catch ends it", async () => {
  const failing = () => awaited(() => Promise.reject(new Error("lost")));
  await expect(finish(failing())).rejects.toThrow("lost");
  await expect(finishAll([failing()])).rejects.toThrow("lost");
});

test("many keep in step, and those that wait come last, one at a time and in order", async () => {
  const log = [];
  function* work(name, waitsAt) {
    for (const step of [1, 2, 3]) {
      if (step === waitsAt) yield* awaited(async () => log.push(`${name} waits`));
      log.push(`${name}${step}`);
      yield;
    }
    return name;
  }
  expect(await finishAll([work("a", 3), work("b"), work("c", 1), work("d")])).toEqual(["a", "b", "c", "d"]);
  expect(log.join(", ")).toBe("a1, b1, d1, a2, b2, d2, b3, d3, a waits, a3, c waits, c1, c2, c3");
});
