/** Keeps a text on the user's machine. Every page at `file://` may share one store, so the key has the page's path. */

/** `localStorage` is written at once, so it survives a reload right after a key press. It holds only a few megabytes. */
const MOST_AT_ONCE = 1_000_000;
const IN_DATABASE = "\0";
const STORE = "texts";

function keyOf(name: string): string {
  return `wotc ${name} ${location.pathname}`;
}

function done<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

let database: Promise<IDBDatabase> | undefined;

async function store(): Promise<IDBObjectStore> {
  database ??= done(
    Object.assign(indexedDB.open("wotc"), {
      onupgradeneeded(this: IDBOpenDBRequest) {
        this.result.createObjectStore(STORE);
      },
    }),
  );
  return (await database).transaction(STORE, "readwrite").objectStore(STORE);
}

export async function keptText(name: string): Promise<string | undefined> {
  try {
    const text = localStorage.getItem(keyOf(name)) ?? undefined;
    return text === IN_DATABASE ? await done<string | undefined>((await store()).get(keyOf(name))) : text;
  } catch {
    // Keeping the next text fails too, and the page then says so.
    return undefined;
  }
}

/** Without a text, it forgets. Rejects if the browser lets the page keep nothing. */
export async function keepText(name: string, text: string | undefined): Promise<void> {
  const key = keyOf(name);
  const wasLarge = localStorage.getItem(key) === IN_DATABASE;
  const isLarge = text !== undefined && text.length > MOST_AT_ONCE;
  if (isLarge) await done((await store()).put(text, key));
  if (text === undefined) localStorage.removeItem(key);
  else localStorage.setItem(key, isLarge ? IN_DATABASE : text);
  if (wasLarge && !isLarge) await done((await store()).delete(key));
}
