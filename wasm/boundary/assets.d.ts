/** The bundler inlines the compiled core, so that it loads from a file, a worker or another origin alike. */
declare module "zedc.wasm" {
  const binary: Uint8Array<ArrayBuffer>;
  export default binary;
}
