export * from "./index.js";
export * from "./search/filter.js";
export * from "./search/pattern.js";
export * from "./search/scan.js";
export type * from "./search/scan-hit.js";
