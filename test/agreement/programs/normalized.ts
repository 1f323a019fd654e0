/** A normalized description has the members that have a default, and is still a description. */
import { normalize, types, type Validator } from "wot-compiler";
import type { ThingDescription } from "wot-compiler/types";

export async function read(source: string): Promise<unknown[]> {
  const result = await normalize(source);
  if (!result.valid) return [];
  const { td } = result;
  const plain: ThingDescription = td;
  const seen: (string | boolean | number | undefined)[] = [plain.title];
  for (const property of Object.values(td.properties ?? {})) {
    const flags: boolean[] = [property.readOnly, property.writeOnly, property.observable];
    const types: string[] = property.forms.map((form) => form.contentType);
    const operations: string[] = [property.forms[0].op].flat();
    if (property.type === "integer") seen.push(property.maximum);
    seen.push(...flags, ...types, ...operations);
  }
  for (const action of Object.values(td.actions ?? {})) {
    const flags: boolean[] = [action.safe, action.idempotent];
    // @ts-expect-error: it has no default
    const isSynchronous: boolean = action.synchronous;
    seen.push(
      ...flags,
      isSynchronous,
      ...(action.forms[0].additionalResponses ?? []).map(({ contentType }) => contentType.trim()),
    );
  }
  for (const scheme of Object.values(td.securityDefinitions))
    if (scheme.scheme === "bearer") seen.push(scheme.alg.trim(), scheme.in.trim());
  return seen;
}

/** What compiled against the releases. */
export const mock = (real: Validator): Validator => ({ validate: real.validate, parse: real.parse });
export const declarationsOf = async (source: string): Promise<string> => {
  const result: Awaited<ReturnType<typeof types>> = await types(source);
  return result.valid ? result.declarations : "";
};
