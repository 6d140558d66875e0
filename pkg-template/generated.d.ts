// What the build makes for each bundle. It also writes `#wasm` and `#layout` from Rust, with their
// types.

/** The wasm itself: inlined, read from a file, or imported, as the runtime needs. */
declare module "#wasm-source" {
  export default function source(): Uint8Array<ArrayBuffer> | WebAssembly.Module;
}

/** Facts that the build takes from the crate and the manifest. */
declare module "#build" {
  export const registryDate: string;
  export const version: string;
}
