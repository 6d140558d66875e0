export { init } from "./boundary/engine.js";
export * from "./classify.js";
export * from "./codec.js";
export { EidError } from "./error.js";
export * from "./identity.js";
export * from "./nodes.js";
export * from "./rules.js";
export * from "./schema.js";
export type * from "./types.js";
