import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import { expect, test, vi } from "vitest";
import { favourMainThread } from "#src/io/threads.js";

const { pid } = process;

/** The priorities that are set on a made-up machine. */
function prioritiesSet({ platform = "linux", cores = 2, running = 1, threads = [pid, pid + 1], own = 0, fails } = {}) {
  const set = [];
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  vi.spyOn(os, "availableParallelism").mockReturnValue(cores);
  vi.spyOn(os, "getPriority").mockReturnValue(own);
  vi.spyOn(os, "setPriority").mockImplementation((...given) => {
    if (fails) throw new Error("EACCES");
    set.push(given);
  });
  vi.spyOn(fs, "readFileSync").mockReturnValue(`0.10 0.20 0.31 ${running}/115 8467\n`);
  vi.spyOn(fs, "readdirSync").mockReturnValue(threads.map(String));
  syncBuiltinESMExports();
  try {
    favourMainThread();
  } finally {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  }
  return set;
}

test("on two idle cores, the process's other threads get a lower priority, and never a higher one", () => {
  expect(prioritiesSet()).toEqual([[pid + 1, 10]]);
  expect(prioritiesSet({ own: 15 })).toEqual([[pid + 1, 19]]);
});

test.each([
  { platform: "darwin" },
  { cores: 1 },
  { cores: 4 },
  { running: 2 },
  { running: 11 },
  { threads: [pid + 7, pid + 8] },
  { fails: true },
])("nothing changes with %j", (machine) => {
  expect(prioritiesSet(machine)).toEqual([]);
});
