/** Sorts what `diff` is given into the sources of a vocabulary and Things, by their content. */
import type { Limits } from "../../base/findings/limits.js";
import type { DocumentSource } from "../../base/json/document.js";
import { isObject } from "../../base/json/json.js";
import { readDocument, type ReadResult } from "../../base/json/read-document.js";
import { utf8Bytes } from "../../base/text/bytes.js";
import { isOntology } from "../../compiler/read/json-ld.js";
import type { Source } from "../../compiler/read/statement.js";
import type { ThingFile } from "../../things/diff/diff-things.js";
import { showsThing } from "../../things/structure/other-json.js";
import { isFolder, loadOntologyFiles, loadSource, onDisk } from "../host.js";
import { DOCUMENT_NAME, fromStream } from "./stream.js";
import { thingFilesOf } from "./thing-files.js";

export interface VersionFiles {
  ontologies: Source[];
  things: ThingFile[];
  /** It is one document, and no collection that happens to hold one. */
  isSingle: boolean;
}

/** Each input is a path, a named text or a document itself, which then gets `name`. */
export async function readVersionFiles(
  inputs: readonly DocumentSource[],
  name: string,
  limits: Limits,
): Promise<VersionFiles> {
  const version: VersionFiles = { ontologies: [], things: [], isSingle: inputs.length === 1 };
  const named: Source[] = [];
  for (const [place, input] of inputs.entries()) {
    if (typeof input === "string" && isFolder(input)) {
      const { ontologies, things } = await readFolder(input, limits);
      named.push(...ontologies);
      version.things = version.things.concat(things);
      version.isSingle = false;
    } else if (isSource(input) || (typeof input === "string" && !/^\s*(\{\s*["}]|\[\s*[{\]])/.test(input))) {
      const source = loadSource(input);
      const things = await thingsIn(source, limits);
      if (things.some(isThing)) version.things = version.things.concat(things);
      else named.push(source);
    } else {
      const address = { file: inputs.length > 1 ? `<${name} ${place + 1}>` : `<${name}>` };
      version.things.push({ read: readDocument(input, address, limits), address, path: String(place) });
    }
  }
  return {
    ...version,
    ontologies: loadOntologyFiles(named),
    isSingle: version.isSingle && version.things.length === 1,
  };
}

function isSource(input: DocumentSource): input is Source {
  return typeof input === "object" && "file" in input && "content" in input && !("@context" in input);
}

async function readFolder(folder: string, limits: Limits): Promise<Omit<VersionFiles, "isSingle">> {
  const documents = (await (await onDisk()).documentsBelow(folder, limits)).filter(isThing);
  const files = new Set(documents.map(({ address }) => address.file));
  // Proposals are off until they are asked for, and would hide changes to the terms that they override.
  const ontologies = loadOntologyFiles([folder], ["proposals"]).filter(({ file }) => !files.has(file));
  // A vocabulary's examples are no Things that anyone consumes.
  const isSample = ({ path }: ThingFile): boolean => ontologies.length > 0 && path.split("/").includes("examples");
  return { ontologies, things: documents.filter((document) => !isSample(document)) };
}

async function thingsIn({ file, content }: Source, limits: Limits): Promise<ThingFile[]> {
  if (/\.ttl$/i.test(file)) return [];
  return thingFilesOf(fromStream(file, [utf8Bytes(content)], limits.size, false), limits, (path) =>
    path.replace(/.*[/\\]/, ""),
  );
}

function isThing({ read, address: { file } }: ThingFile): boolean {
  return read.document ? showsThing(file, read) && !isOntologyOnly(read) : isBrokenThing(file, read);
}

/** An ontology in JSON-LD may name the TD context too. */
function isOntologyOnly({ document }: ReadResult): boolean {
  return document !== undefined && isObject(document.value) && !("title" in document.value) && isOntology(document);
}

/** Broken JSON-LD may as well be a context, which has `title` only as a term with an IRI. */
function isBrokenThing(file: string, { text }: ReadResult): boolean {
  return DOCUMENT_NAME.test(file) && (!/\.jsonld$/i.test(file) || /"title"\s*:\s*"[^":]*"/.test(text));
}
