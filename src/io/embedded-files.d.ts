/** Each of the package's files by its path, deflated and in Base64. Bundling the library supplies this module. */
declare const files: Partial<Record<string, string>>;
export default files;
