/** Each file that the library needs, by its path, compressed with Brotli and in Base64. The build writes this module. */
declare const files: Record<string, string>;
export default files;
