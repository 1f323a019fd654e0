/** Each ready-made model, context and set of shapes, by its name. The build writes this module. */
declare const files: Record<string, string>;
export default files;
