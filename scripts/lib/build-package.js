// pkg-template/ to pkg/.

import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { root, runTool, say } from "./run.js";

const CLASSIC_CODEC = { file: "ipn-eid.global.js", globalName: "IpnEid" };
const CLASSIC_TOOLS = { file: "ipn-eid-tools.global.js", globalName: "IpnEidTools" };

/**
 * @param {import("./build-wasm.js").Engine} codec
 * @param {import("./build-wasm.js").Engine} tools
 */
export async function buildPackage(codec, tools) {
  say("Writing pkg/");
  const pkg = join(root, "pkg");
  rmSync(pkg, { recursive: true, force: true });

  const types = join(root, "target", "types");
  rmSync(types, { recursive: true, force: true });
  runTool("typescript/bin/tsc", ["--project", "pkg-template", "--outDir", types]);
  for (const folder of [pkg, join(pkg, "cjs")]) cpSync(types, folder, { recursive: true });
  writeFileSync(join(pkg, "cjs", "package.json"), '{ "type": "commonjs", "sideEffects": false }\n');

  for (const [entry, engine] of Object.entries({ index: codec, tools })) {
    const entryPoints = [`pkg-template/${entry}.ts`];
    await bundle(engine, "inline", { entryPoints, outdir: pkg });
    await bundle(engine, "base64", { entryPoints, outdir: join(pkg, "cjs"), format: "cjs", platform: "node" });
    const { file, globalName } = entry === "index" ? CLASSIC_CODEC : CLASSIC_TOOLS;
    await bundle(engine, "inline", { entryPoints, outfile: join(pkg, file), format: "iife", globalName, minify: true });
    await bundle(engine, "imported", { entryPoints, outdir: join(pkg, "workerd") });
    cpSync(engine.wasm, join(pkg, "workerd", `${engine.name}.wasm`));
  }
  await bundle(codec, "base64", { entryPoints: ["pkg-template/index.ts"], outdir: join(pkg, "node") });

  // The tools' wasm holds the codec too, so the command line needs only that one.
  const outfile = join(pkg, "cli.js");
  await bundle(tools, "file", {
    entryPoints: ["pkg-template/cli/main.ts"],
    outfile,
    platform: "node",
    target: "node20",
  });
  chmodSync(outfile, 0o755);
}
