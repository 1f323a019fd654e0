/** A page gets the ontologies alone, and loads them only when it has to build a model. */
import files from "./browser-files.js";
import type * as inNode from "./package-files.js";

export const hasPackageFile: typeof inNode.hasPackageFile = (path) => path in files;

export const readPackageFile: typeof inNode.readPackageFile = (path) => {
  const text = files[path];
  if (text === undefined) throw new Error(`The package has no file ${path}`);
  return text;
};
