/** What `src/wasm/` exports. The build points this at wasm-bindgen's glue for each entry point. */
declare module "#wasm" {
  type Problem = import("./types.js").Problem;
  type Explanation = import("./tools/explanation.js").Explanation;
  type BundleReport = import("./tools/bundle.js").BundleReport;
  type DialectReading = import("./tools/dialect.js").DialectReading;
  type DialectWriting = import("./tools/dialect.js").DialectWriting;

  export function glueImports(): WebAssembly.Imports;
  export function glueAttach(instance: WebAssembly.Instance): { memory: WebAssembly.Memory };
  export function exchange_address(): number;
  export function take_problems(): Problem[];

  export function parse(flags: number): number;
  export function is_valid(): boolean;
  export function decode(flags: number): number;
  export function unhex(): number;
  export function encode(flags: number): number;
  export function format(flags: number): number;

  export function hold(): number;
  export function compare(): number;
  export function same_node(): number;
  export function node_id(): number;
  export function fqnn(): number;
  export function class_key(): number;
  export function classification(): import("./types.js").Classification | undefined;
  export function check_use(role: number, crossing: number): Problem[] | undefined;
  export function range_assignment(index: number): import("./types.js").Assignment | undefined;
  export function find_range(): number;
  export function anycast_action(origin: boolean, supportsIac: boolean): import("./rules.js").AnycastAction | undefined;

  // The rest is in the tools' build only.
  export function admit(kind: number, length: number): number;
  export function inspect_bytes(bytes: Uint8Array, flags: number, crossing: number): BundleReport | undefined;
  export function inspect_text(text: string, flags: number, crossing: number): BundleReport | undefined;
  export function explain_text(text: string, flags: number, crossing: number): Explanation | undefined;
  export function explain_bytes(bytes: Uint8Array, flags: number, crossing: number): Explanation | undefined;
  export function explain_value(flags: number): Explanation | undefined;
  export function explain_refusal(format: number): Explanation;

  export function read_dialect_text(dialect: number, localAuthority?: bigint): DialectReading | undefined;
  export function read_dialect_bytes(dialect: number, localAuthority?: bigint): DialectReading | undefined;
  export function write_dialect_eid(dialect: number): DialectWriting | undefined;
  export function write_dialect_numbers(
    numbers: BigUint64Array,
    from: number,
    hadEid: boolean,
    form: number,
    to: number,
  ): DialectWriting | undefined;

  export function load_pattern_text(slot: number, text: string, lenient: boolean): number;
  export function load_pattern_bytes(slot: number, bytes: Uint8Array): number;
  export function load_pattern_hex(slot: number, text: string): number;
  export function load_pattern_value(
    slot: number,
    any: boolean,
    codes: BigUint64Array,
    names: string[],
    sets: BigUint64Array,
  ): number;
  export function pattern_value(): import("./tools/pattern.js").Pattern;
  export function pattern_text(): string;
  export function pattern_bytes(): Uint8Array<ArrayBuffer>;
  export function pattern_matches(): number;
  export function pattern_covers(): number;
  export function pattern_overlaps(): number;

  export function scan_look_behind(): number;
  export function scan_window(from: number, isAscii: boolean, isLast: boolean): number;
}

/** The wasm itself: inlined, read from a file, or imported, as the runtime needs. */
declare module "#wasm-source" {
  export default function source(): Uint8Array<ArrayBuffer> | WebAssembly.Module;
}

/** Facts that the build takes from the crate and the manifest. */
declare module "#build" {
  export const registryDate: string;
  export const version: string;
}
