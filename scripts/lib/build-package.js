// pkg-template/ to pkg/.

import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, licenceNotice } from "./bundle.js";
import { root, runTool, say } from "./run.js";

/**
 * The entry points that also come as a classic script.
 * @type {Record<string, { file: string, globalName: string }>}
 */
const CLASSIC = {
  index: { file: "ipn-eid.global.js", globalName: "IpnEid" },
  tools: { file: "ipn-eid-tools.global.js", globalName: "IpnEidTools" },
};

/**
 * @param {Record<"index" | "search" | "tools", import("./build-wasm.js").Engine>} engines The wasm
 * of each entry point.
 */
export async function buildPackage(engines) {
  say("Writing pkg/");
  const pkg = join(root, "pkg");
  rmSync(pkg, { recursive: true, force: true });

  const types = join(root, "target", "types");
  rmSync(types, { recursive: true, force: true });
  runTool("typescript/bin/tsc", ["--project", "pkg-template", "--outDir", types]);
  for (const folder of [pkg, join(pkg, "cjs")]) cpSync(types, folder, { recursive: true });
  writeFileSync(join(pkg, "cjs", "package.json"), '{ "type": "commonjs", "sideEffects": false }\n');

  cpSync(join(root, "tests", "vectors", "eids.json"), join(pkg, "vectors.json"));

  for (const [entry, engine] of Object.entries(engines)) {
    const entryPoints = [`pkg-template/${entry}.ts`];
    await bundle(engine, "inline", { entryPoints, outdir: pkg });
    await bundle(engine, "base64", {
      entryPoints,
      outdir: join(pkg, "cjs"),
      format: "cjs",
      platform: "node",
    });
    if (CLASSIC[entry]) {
      const { file, globalName } = CLASSIC[entry];
      await bundle(engine, "inline", {
        entryPoints,
        outfile: join(pkg, file),
        format: "iife",
        globalName,
        minify: true,
      });
    }
    await bundle(engine, "imported", { entryPoints, outdir: join(pkg, "workerd") });
    cpSync(engine.wasm, join(pkg, "workerd", `${engine.name}.wasm`));
  }
  await bundle(engines.index, "base64", {
    entryPoints: ["pkg-template/index.ts"],
    outdir: join(pkg, "node"),
  });

  // The tools' wasm holds the codec too, so the command line needs only that one.
  const outfile = join(pkg, "cli.js");
  await bundle(engines.tools, "file", {
    entryPoints: ["pkg-template/cli/main.ts"],
    outfile,
    platform: "node",
    target: "node20",
    banner: licenceNotice(),
  });
  chmodSync(outfile, 0o755);
}
