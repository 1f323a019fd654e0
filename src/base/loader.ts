/** Where a document comes from. */
export interface Address {
  /** The name to show in findings. */
  file: string;
  /** What its references are resolved against. Without it, the working directory. */
  url?: string;
  /** Equal for two ways to one file. */
  id?: string;
  /** The `url` of the document that the user gave, if this one was reached from it. It bounds what may be read. */
  origin?: string;
}

/** The address of a document that comes with no name. */
export const UNNAMED: Address = { file: "<input>" };

/** A remote context or model, or the reason why it can't be had. */
export type Loaded =
  | (Address & { ok: true; content: string | Uint8Array })
  /** `reason` is a clause that can follow a colon. It says how to supply the file. */
  | { ok: false; reason: string };

/** The core's only way to files and the network. */
export interface Loader {
  /** Loads `reference` as it is written in the document `from`. */
  load(reference: string, from: Address): Promise<Loaded>;
  /** Whether the user has named a local copy of this URL. */
  isMapped(url: string): boolean;
}

/** A loader that has nothing. */
export const offlineLoader: Loader = {
  load: () => Promise.resolve({ ok: false, reason: "nothing is loaded from elsewhere here" }),
  isMapped: () => false,
};
