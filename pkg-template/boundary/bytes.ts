/** `Uint8Array<ArrayBuffer>`, spelt so that TypeScript before 5.7 takes it too. */
export type FreshBytes = ReturnType<Uint8Array["slice"]>;
