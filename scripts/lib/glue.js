// The modules `#wasm` and `#layout`, and their types, all of which come from Rust.

import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.js";

/** All builds have one layout, and the tools' has all of it. */
export const LAYOUT = join(root, "target", "bindgen", "tools", "layout.js");

/** @param {string} script */
const typesOf = (script) => script.replace(/js$/, "d.ts");

/**
 * The glue's own start-up functions bring fetch and a race between them; engine.ts has neither.
 * @param {string} glue
 */
export function extendGlue(glue) {
  appendFileSync(
    glue,
    "\nexport { __wbg_get_imports as glueImports, __wbg_finalize_init as glueAttach };\n",
  );
  appendFileSync(
    typesOf(glue),
    `export function glueImports(): WebAssembly.Imports;
export function glueAttach(instance: WebAssembly.Instance): { memory: WebAssembly.Memory };\n`,
  );
}

/**
 * Asks the wasm for its layout.
 * @param {string} glue
 * @param {string} wasm
 */
export async function writeLayout(glue, wasm) {
  const exports = await import(`data:text/javascript;base64,${readFileSync(glue, "base64")}`);
  exports.initSync({ module: readFileSync(wasm) });
  const constants = Object.entries(JSON.parse(exports.describe_layout()));
  const declare = (/** @type {(name: string, value: unknown) => string} */ spell) =>
    constants.map(([name, value]) => `export const ${spell(name, value)};\n`).join("");
  writeFileSync(
    LAYOUT,
    declare((name, value) => `${name} = ${JSON.stringify(value)}`),
  );
  writeFileSync(
    typesOf(LAYOUT),
    declare(
      (name, value) =>
        `${name}: ${Array.isArray(value) ? `readonly ${JSON.stringify(value)}` : "number"}`,
    ),
  );
}
