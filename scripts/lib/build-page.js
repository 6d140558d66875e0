// www/ to dist/index.html: one file, whose policy allows only its own script and style.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, licenceNotice } from "./bundle.js";
import { root, say } from "./run.js";

/** @param {import("./build-wasm.js").Engine} tools */
export async function buildPage(tools) {
  say("Writing dist/index.html");
  /** @param {string} entry */
  const compile = async (entry) => {
    const { outputFiles } = await bundle(tools, "inline", {
      entryPoints: [entry],
      format: "iife",
      minify: true,
      write: false,
      banner: entry.endsWith(".ts") ? licenceNotice() : {},
    });
    return outputFiles?.[0]?.text ?? "";
  };
  /** @param {string} text */
  const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

  const script = await compile("www/main.ts");
  const style = await compile("www/style.css");
  const policy = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'`;
  /** @type {Record<string, string>} */
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  const page = readFileSync(join(root, "www", "index.html"), "utf8").replace(
    /<!-- (policy|style|script) -->/g,
    (_, name) => parts[name] ?? "",
  );
  mkdirSync(join(root, "dist"), { recursive: true });
  writeFileSync(join(root, "dist", "index.html"), page);
}
