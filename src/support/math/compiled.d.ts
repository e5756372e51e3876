/** The WebAssembly of assembly/elementary.ts, in base 64. The build writes it to compiled.js. */
declare const base64: string;
export default base64;
