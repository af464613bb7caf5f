// The bundler turns a model file into its bytes.
declare module "*.saunter" {
    const bytes: Uint8Array;
    export default bytes;
}
