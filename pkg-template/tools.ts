export { init } from "./boundary/engine.js";
export { EidError } from "./error.js";
export * from "./tools/bundle.js";
export * from "./tools/dialect.js";
export * from "./tools/explain.js";
export type * from "./tools/explanation.js";
export * from "./tools/implementations.js";
export * from "./tools/pattern.js";
export * from "./tools/scan.js";
