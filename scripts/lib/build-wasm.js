// Rust to an optimised .wasm and its glue.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { extendGlue, writeLayout } from "./glue.js";
import { root, run, runQuietly, say } from "./run.js";
import { WASM_TARGET } from "./setup.js";

/** @typedef {{ name: string, glue: string, wasm: string }} Engine */

/** Each wasm: its cargo features, and whether it is built for size above all. */
const BUILDS = {
  codec: { features: "wasm", isSmall: true },
  search: { features: "wasm,search", isSmall: true },
  tools: { features: "wasm,tools", isSmall: false },
  quick: { features: "wasm,tools", isSmall: false },
};

const target = join(root, "target");

/**
 * @param {Buffer} code
 * @param {number} shrinkLevel
 */
async function optimise(code, shrinkLevel) {
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(code);
  const {
    MutableGlobals,
    NontrappingFPToInt,
    BulkMemory,
    BulkMemoryOpt,
    SignExt,
    ReferenceTypes,
    Multivalue,
  } = binaryen.Features;
  module.setFeatures(
    MutableGlobals |
      NontrappingFPToInt |
      BulkMemory |
      BulkMemoryOpt |
      SignExt |
      ReferenceTypes |
      Multivalue |
      binaryen.Features.SIMD128,
  );
  // Only the build calls this export, and it has done so by now.
  const layout = WebAssembly.Module.exports(new WebAssembly.Module(new Uint8Array(code)))
    .map(({ name }) => name)
    .find((name) => name.startsWith("describe_layout"));
  if (layout) module.removeExport(layout);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(shrinkLevel);
  // This is for speed. V8 optimises a function only for its next call, and a long text is read in
  // one call, so what is inlined into that would stay slow (`npm run bench -- tools`).
  binaryen.setOneCallerInlineMaxSize(shrinkLevel > 0 ? -1 : 60);
  module.optimize();
  module.runPasses(["strip-debug", "strip-producers", "strip-target-features"]);
  if (!module.validate()) throw new Error("The optimised wasm is not valid");
  const optimised = module.emitBinary();
  module.dispose();
  return optimised;
}

/**
 * @param {keyof typeof BUILDS} name
 * @param {NodeJS.ProcessEnv} env
 */
export async function compileWasm(name, env) {
  say(`Compiling the ${name} wasm`);
  const profile = `wasm-${name}`;
  const { features } = BUILDS[name];
  // Keeps the builder's folders out of what we ship.
  const remap = [homedir(), env.CARGO_HOME, root].flatMap((folder) =>
    folder ? [`--remap-path-prefix=${folder}=`] : [],
  );
  // Only the scanner gains from SIMD, so the codec stays open to browsers without it.
  const rustFlags = name === "codec" ? remap : [...remap, "-Ctarget-feature=+simd128"];
  const args = [
    "rustc",
    "--lib",
    "--crate-type=cdylib",
    "--locked",
    "--profile",
    profile,
    "--features",
    features,
  ];
  await runQuietly("cargo", [...args, "--target", WASM_TARGET, "--target-dir", target], {
    env: { ...env, CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f") },
  });
  return join(target, WASM_TARGET, profile, "ipn_eid.wasm");
}

/**
 * Where a build's glue and wasm lie. The quick build stands in for the tools' own.
 * @param {keyof typeof BUILDS} build
 */
export function engineOf(build) {
  const name = build === "quick" ? "tools" : build;
  const folder = join(target, "bindgen", name);
  const [glue, wasm] = [join(folder, `${name}.js`), join(folder, `${name}.wasm`)];
  return { name, folder, glue, wasm, stampFile: join(folder, "stamp") };
}

/**
 * Whether it was built after the last change to the Rust, or to how that is built.
 * @param {keyof typeof BUILDS} build
 */
export function isCurrent(build) {
  const { stampFile } = engineOf(build);
  if (!existsSync(stampFile) || !readFileSync(stampFile, "utf8").startsWith(build)) return false;
  const sources = [
    ...readdirSync(join(root, "src"), { recursive: true }).map((file) => `src/${file}`),
    ...["Cargo.toml", "Cargo.lock", "scripts/lib/build-wasm.js", "scripts/lib/glue.js"],
  ];
  const builtAt = statSync(stampFile).mtimeMs;
  return sources.every((file) => statSync(join(root, file)).mtimeMs < builtAt);
}

/**
 * Writes the glue for what {@link compileWasm} built, and the optimised wasm.
 * @param {keyof typeof BUILDS} build
 * @param {string} built
 * @param {string} bindgen
 * @returns {Promise<Engine>}
 */
export async function bindWasm(build, built, bindgen) {
  const engine = engineOf(build);
  const { name, folder, stampFile } = engine;
  const hash = createHash("sha256")
    .update(readFileSync(built))
    .update(readFileSync(fileURLToPath(import.meta.url)))
    .update(readFileSync(new URL("glue.js", import.meta.url)));
  const stamp = `${build} ${hash.digest("hex")}`;
  if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
    say(`Binding the ${build} wasm`);
    // A build that is cut short must not pass for the one before it.
    rmSync(stampFile, { force: true });
    run(bindgen, [built, folder, name]);
    extendGlue(engine.glue);
    const bound = join(folder, `${name}_bg.wasm`);
    if (name === "tools") await writeLayout(engine.glue, bound);
    const code = readFileSync(bound);
    const shrinkLevel = BUILDS[build].isSmall ? 2 : 0;
    writeFileSync(engine.wasm, build === "quick" ? code : await optimise(code, shrinkLevel));
  }
  writeFileSync(stampFile, stamp);
  return engine;
}
