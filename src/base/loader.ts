/** A remote context or model, or the reason why it can't be had. */
export type Loaded =
  | {
      ok: true;
      content: string | Uint8Array;
      /** What references inside the content are resolved against. Equal for two spellings of one file. */
      url: string;
      /** The name to show in findings. */
      file: string;
    }
  | {
      ok: false;
      /** `unavailable`: no local copy and no leave to download. `missing`: looked for, not there. `refused`: out of bounds. */
      problem: "unavailable" | "missing" | "refused";
      /** A clause that can follow a colon, and that says how to supply the file. */
      reason: string;
    };

/** The core's only way to files and the network. */
export interface Loader {
  /** Loads `reference` as it is written in the document at `from`, which is a file name or a `Loaded.url`. */
  load(reference: string, from: string | undefined): Promise<Loaded>;
}

/** A loader that has nothing. */
export const offlineLoader: Loader = {
  load: () => Promise.resolve({ ok: false, problem: "unavailable", reason: "nothing is loaded from elsewhere here" }),
};
