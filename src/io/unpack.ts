import { brotliDecompressSync } from "node:zlib";

/** The text of a file that the build has packed into a module: compressed with Brotli, and in Base64. */
export function unpack(files: Readonly<Record<string, string>>, path: string): string {
  const packed = files[path];
  if (packed === undefined) throw new Error(`The package has no file ${path}`);
  return brotliDecompressSync(Buffer.from(packed, "base64")).toString("utf8");
}
