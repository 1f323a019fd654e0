/** The engine's one copy of a string. Two such copies are compared by address, and IRIs otherwise differ only at their ends. */
export function interned<T extends string>(text: T): T {
  // Without a prototype the object is a plain table, and gets no hidden class for each new name.
  const holder = Object.create(null) as Record<string, boolean>;
  holder[text] = true;
  return (Object.keys(holder)[0] as T | undefined) ?? text;
}
