// The modules `#wasm` and `#layout`, and their types, all of which come from Rust.

import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, stop } from "./run.js";

/** All builds have one layout, and the tools' has all of it. */
export const LAYOUT = join(root, "target", "bindgen", "tools", "layout.js");

/** @param {string} script */
const typesOf = (script) => script.replace(/js$/, "d.ts");

/**
 * Exports two private functions of the glue, with which engine.ts starts an instance.
 * docs/development.md says why the public ones will not do.
 * @param {string} glue
 */
export function extendGlue(glue) {
  const source = readFileSync(glue, "utf8");
  for (const name of ["__wbg_get_imports", "__wbg_finalize_init"]) {
    if (!source.includes(`function ${name}(`))
      stop(`wasm-bindgen's glue no longer has ${name}: see docs/development.md`);
  }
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
  let script = "";
  let types = "";
  for (const [name, value] of constants) {
    const type = Array.isArray(value) ? `readonly ${JSON.stringify(value)}` : "number";
    script += `export const ${name} = ${JSON.stringify(value)};\n`;
    types += `export const ${name}: ${type};\n`;
  }
  writeFileSync(LAYOUT, script);
  writeFileSync(typesOf(LAYOUT), types);
}
