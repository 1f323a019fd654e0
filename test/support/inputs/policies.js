import { join } from "node:path";
import { createValidator } from "#src/index.js";
import { folderWith } from "../cli.js";

/** On one line. */
export const PREFIXES = Object.entries({
  "": "urn:site:",
  sh: "http://www.w3.org/ns/shacl#",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
  owl: "http://www.w3.org/2002/07/owl#",
  dash: "http://datashapes.org/dash#",
  dct: "http://purl.org/dc/terms/",
  td: "https://www.w3.org/2019/wot/td#",
  wotsec: "https://www.w3.org/2019/wot/security#",
  hctl: "https://www.w3.org/2019/wot/hypermedia#",
  js: "https://www.w3.org/2019/wot/json-schema#",
  wotc: "urn:wot-compiler:ns#",
})
  .map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .`)
  .join(" ");

export const onThing = (constraints) => `:site sh:targetClass td:Thing ; sh:property [ ${constraints} ]`;

/** Each text becomes a file, and starts on its line 2. */
export function shapesFiles(texts) {
  const files = Object.fromEntries([texts].flat().map((text, index) => [`${index}.ttl`, `${PREFIXES}\n${text} .`]));
  const folder = folderWith(files);
  return Object.keys(files).map((name) => join(folder, name));
}

export function validatorWith(texts, options) {
  return createValidator({ shapes: shapesFiles(texts), ...options });
}

/** A policy with every kind of target, path and constraint, which real documents both meet and break. */
export const WIDE_POLICY = `
  :no-nosec sh:targetClass wotsec:SecurityScheme ; sh:not [ sh:class wotsec:NoSecurityScheme ] .
  :thing sh:targetClass td:Thing ; sh:nodeKind sh:IRI ;
    sh:property [ sh:path td:title ; sh:minLength 5 ; sh:maxLength 20 ; sh:pattern "^[a-z ]+$" ; sh:flags "i" ] ,
      [ sh:path td:description ; sh:minCount 1 ; sh:disjoint td:title ; sh:uniqueLang true ] ,
      [ sh:path td:titleInLanguage ; sh:languageIn ( "en" "de" ) ] ,
      [ sh:path dct:created ; sh:datatype xsd:dateTime ; sh:lessThan dct:modified ] ,
      [ sh:path td:hasPropertyAffordance ; sh:qualifiedMinCount 1 ; sh:qualifiedMaxCount 3 ;
        sh:qualifiedValueShape [ sh:class js:NumberSchema ] ] ,
      [ sh:path ( [ sh:alternativePath ( td:hasActionAffordance td:hasEventAffordance ) ] td:hasForm hctl:hasTarget ) ;
        sh:pattern "^(https|coaps):" ] .
  :form sh:targetClass hctl:Form ; sh:closed true ;
    sh:ignoredProperties ( rdf:type hctl:hasTarget hctl:hasOperationType wotc:open wotc:securedBy wotc:resolvedTarget ) ;
    sh:property [ sh:path hctl:forContentType ; sh:in ( "application/json" ) ] , [ sh:path wotc:open ; sh:hasValue false ] ,
      [ sh:path [ sh:inversePath td:hasForm ] ; sh:maxCount 1 ; sh:class td:InteractionAffordance ] .
  :range sh:targetSubjectsOf js:minimum ; sh:property [ sh:path js:minimum ; sh:lessThanOrEquals js:maximum ; sh:minInclusive 0 ] .
  :maximum sh:targetObjectsOf js:maximum ; sh:maxExclusive 255 ; sh:xone ( [ sh:datatype xsd:integer ] [ sh:minExclusive 1 ] ) .
  :affordance sh:targetClass td:InteractionAffordance ; sh:node :typed ;
    sh:or ( [ sh:path td:title ; sh:minCount 1 ] [ sh:path td:description ; sh:minCount 1 ] ) ;
    sh:property [ sh:path [ sh:oneOrMorePath js:properties ] ; sh:maxCount 2 ] , [ sh:path td:name ; sh:equals td:title ] .
  :typed sh:and ( [ sh:path rdf:type ; sh:minCount 1 ] [ sh:path js:properties ; sh:node :typed ] ) .
  :booleans sh:targetNode js:BooleanSchema ; sh:property [ sh:path [ sh:inversePath rdf:type ] ; sh:maxCount 1 ]`;
