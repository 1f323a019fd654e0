import { isObject, type Json } from "./json.js";

/** Calls `visitor` for each member and item below `root`, with the steps to it. False from it skips what lies deeper. */
export function visitJson(
  root: Json,
  visitor: (value: Json, steps: readonly (string | number)[], holder: Json) => boolean | undefined,
): void {
  const steps: (string | number)[] = [];
  const enter = (value: Json, step: string | number, holder: Json): void => {
    steps.push(step);
    if (visitor(value, steps, holder) !== false) descend(value);
    steps.pop();
  };
  const descend = (holder: Json): void => {
    if (Array.isArray(holder)) holder.forEach((item, index) => enter(item, index, holder));
    else if (isObject(holder)) for (const name in holder) enter(holder[name] as Json, name, holder);
  };
  descend(root);
}
