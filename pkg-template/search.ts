export * from "./index.js";
export * from "./tools/filter.js";
export * from "./tools/pattern.js";
export * from "./tools/scan.js";
export type * from "./tools/scan-hit.js";
