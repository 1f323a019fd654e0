// What a pipeline's owner would write in place of `wotc validate`: Ajv with the published schema, a report a line.
import { createReadStream, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import Ajv from "ajv";
import addFormats from "ajv-formats";

const [schema, file] = process.argv.slice(2);
const validate = addFormats(new Ajv({ strict: false, allErrors: true })).compile(
  JSON.parse(readFileSync(schema, "utf8")),
);
for await (const line of createInterface({ input: createReadStream(file), crlfDelay: Infinity }))
  process.stdout.write(`${JSON.stringify({ valid: validate(JSON.parse(line)), errors: validate.errors })}\n`);
