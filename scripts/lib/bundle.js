// Bundles TypeScript with one of the wasm builds.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { LAYOUT } from "./glue.js";
import { inlined } from "./inline.js";
import { root } from "./run.js";

/** @typedef {import("./build-wasm.js").Engine} Engine */

/** The ways for a bundle to get its wasm, as the source of `#wasm-source`. */
export const wasmSources = {
  /** @param {Engine} engine */
  inline: (engine) => inlined(readFileSync(engine.wasm)),
  /**
   * For Node without a bundler, where size is free and base64 is decoded some milliseconds sooner.
   * @param {Engine} engine
   */
  base64: (engine) => `
    const text = "${readFileSync(engine.wasm, "base64")}";
    export default () => globalThis.Buffer?.from(text, "base64") ?? Uint8Array.from(atob(text), (c) => c.charCodeAt(0));`,
  /** @param {Engine} engine */
  imported: (engine) => `import module from "./${engine.name}.wasm"; export default () => module;`,
  /** @param {Engine} engine */
  file: (engine) => `
    import { readFileSync } from "node:fs";
    export default () => readFileSync(new URL("workerd/${engine.name}.wasm", import.meta.url));`,
};

/** The glue asks for these as soon as it is loaded, and not every host has them. */
const WITH_UTF8 = `import { Decoder as TextDecoder, Encoder as TextEncoder } from ${JSON.stringify(join(root, "pkg-template/boundary/utf8.ts"))};\n`;

/** The command line and the page have these libraries in them, whose licences must go with them. */
export function licenceNotice() {
  const notices = ["pako", "chardet", "@exodus/bytes"].map(
    (name) =>
      `This file includes ${name}.\n\n${readFileSync(join(root, "node_modules", name, "LICENSE"), "utf8")}`,
  );
  return { js: `/*! ${notices.join("\n")}*/` };
}

function buildFacts() {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const date = readFileSync(join(root, "src/rules/registry/table.rs"), "utf8").match(
    /REGISTRY_DATE: &str = "(.+)"/,
  )?.[1];
  if (!date) throw new Error("REGISTRY_DATE was not found");
  return `export const version = "${version}", registryDate = "${date}";`;
}

/**
 * @param {Engine} engine
 * @param {keyof typeof wasmSources} source
 * @param {import("esbuild").BuildOptions} options
 */
export function bundle(engine, source, options) {
  /** @type {Record<string, string>} */
  const generated = { "#wasm-source": wasmSources[source](engine), "#build": buildFacts() };
  /** @type {import("esbuild").Plugin} */
  const plugin = {
    name: "wasm",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^#wasm$/ }, () => ({ path: engine.glue }));
      onResolve({ filter: /^#layout$/ }, () => ({ path: LAYOUT }));
      onLoad({ filter: /[\\/](codec|search|tools)\.js$/ }, ({ path }) => ({
        contents: WITH_UTF8 + readFileSync(path, "utf8"),
      }));
      onResolve({ filter: /^#/ }, ({ path }) => ({ path, namespace: "generated" }));
      onResolve({ filter: /\.wasm$|^node:/ }, ({ path }) => ({ path, external: true }));
      onLoad({ filter: /^#/, namespace: "generated" }, ({ path }) => ({
        contents: generated[path] ?? "",
      }));
    },
  };
  // minifySyntax puts constants in place, which the hot calls need: esbuild turns them into `var`.
  return build({
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    target: "es2020",
    minifySyntax: true,
    logLevel: "warning",
    plugins: [plugin],
    ...options,
  });
}
