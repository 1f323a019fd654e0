// Usage: npm run bench [-- PART…]. It needs the reference material, as the conformance tests do.
import { availableParallelism, cpus } from "node:os";
import { againstAjv, startUp, streams } from "./commands.js";
import { page } from "./page.js";
import { policies } from "./policies.js";
import { compaction, expansion } from "./rdf.js";
import { release } from "./release.js";
import { growth, throughput } from "./throughput.js";

const PARTS = {
  throughput,
  growth,
  commands: startUp,
  ajv: againstAjv,
  streams,
  policies,
  expansion,
  compaction,
  page,
  release,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of chosen) await PARTS[name]();
