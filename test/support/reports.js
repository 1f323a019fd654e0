import { createHandler } from "#src/cli/jobs/create-handler.js";

/**
 * What `wotc validate` prints for these inputs: files by their names, or a list of inputs. Content that is no text is
 * written as JSON.
 */
export async function printed(format, inputs, { options = {}, failures } = {}) {
  const formatOptions = { color: false, noun: "document", version: "1.2.3" };
  const handler = await createHandler({ command: "validate", options, format, formatOptions });
  const listed = Array.isArray(inputs) ? inputs : Object.entries(inputs).map(([file, content]) => ({ file, content }));
  const { texts, summary } = await handler.handle(
    listed.map(({ content, ...input }) => ({
      ...input,
      content: Buffer.from(typeof content === "string" ? content : JSON.stringify(content, null, 2)),
    })),
  );
  return handler.head + texts.join(handler.separator) + handler.tail({ ...summary, failures });
}
