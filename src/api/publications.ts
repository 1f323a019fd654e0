import { WotcError } from "../base/findings/errors.js";
import { findingAt, type Finding } from "../base/findings/finding.js";
import { listOf, quote } from "../base/text/wording.js";
import type { Files } from "../compiler/emit/artefacts.js";
import { emitPublication, versionOf, type Publication } from "../compiler/emit/publish/publish.js";
import type { Model } from "../compiler/model/model.js";

/** The vocabularies that the given files declare, each with its folder. One has the URL itself, and several a folder each below it. */
export function publicationsOf(model: Model, given: readonly string[], address: string): Publication[] {
  const parsed = URL.parse(address);
  if (!parsed || !/^https?:$/.test(parsed.protocol) || /[?#]/.test(address) || parsed.username || parsed.password)
    throw new WotcError(
      `--publish takes the URL of a folder, such as https://binding.example/radio/, not ${quote(address)}.`,
    );
  const url = parsed.href
    .replace(/\/?$/, "/")
    .replace(/[|^'()[\]]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  const vocabularies = model.vocabularies.filter(({ at }) => given.includes(at.file));
  if (vocabularies.length === 0)
    throw new WotcError("There is nothing to publish: name a file that declares a vocabulary.", "no-input");
  return vocabularies.map((vocabulary) => ({
    vocabulary,
    url: vocabularies.length > 1 ? `${url}${vocabulary.vocabulary}/` : url,
  }));
}

/** The files below `publish/`, less the pages, and what keeps a registry from taking them. */
export function publishedFiles(
  model: Model,
  publications: readonly Publication[],
): { files: Files; findings: Finding[] } {
  const [files, findings]: [Files, Finding[]] = [{}, []];
  for (const publication of publications) {
    const { vocabulary } = publication;
    const warn = (message: string): void =>
      void findings.push(findingAt(vocabulary.at, "warning", "ontology-publish", message));
    const { files: own, leftOut } = emitPublication(model, publication);
    for (const [name, text] of Object.entries(own)) files[`publish/${vocabulary.vocabulary}/${name}`] = text;
    if (versionOf(vocabulary) === undefined)
      warn("This ontology has no owl:versionInfo, so its published files show no version.");
    if (leftOut.length > 0)
      warn(
        `The published shapes lack ${listOf(leftOut, "and")}, since the W3C's context has no IRI for a term in them.`,
      );
  }
  return { files, findings };
}
