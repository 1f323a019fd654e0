/** The text of each bundled ontology, by its path. The build writes this module. */
declare const files: Record<string, string>;
export default files;
