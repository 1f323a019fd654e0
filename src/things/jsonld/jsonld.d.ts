/** The part of jsonld.js that we call. The published typings describe an older version. */
declare module "jsonld" {
  interface Options {
    base?: string | null;
    skipExpansion?: boolean;
    documentLoader?(url: string): Promise<{ documentUrl: string; contextUrl?: null; document: unknown; tag?: string }>;
    eventHandler?(call: { event: { code: string; level: string; details: Record<string, unknown> } }): void;
  }

  const jsonld: {
    expand(document: unknown, options: Options): Promise<unknown>;
    toRDF(document: unknown, options: Options): Promise<unknown>;
  };
  export default jsonld;
}
