export * from "./search.js";
export * from "./tools/bundle.js";
export type * from "./tools/bundle-report.js";
export * from "./tools/decode-pattern.js";
export * from "./tools/dialect.js";
export * from "./tools/explain.js";
export type * from "./tools/explanation.js";
export * from "./tools/implementations.js";
