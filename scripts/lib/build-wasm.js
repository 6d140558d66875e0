// Rust to an optimised .wasm and its glue.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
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
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(shrinkLevel);
  module.optimize();
  // Each of these lets a further round find more; only the small builds are worth their time.
  for (const passes of shrinkLevel > 0 ? [["gufa"], ["flatten", "rereloop"], []] : [[]]) {
    module.runPasses(passes);
    module.optimize();
  }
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
  // The data lies above the stack, and addresses under 1 MiB are a byte shorter.
  const stack = BUILDS[name].isSmall ? ["-Clink-arg=-zstack-size=262144"] : [];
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
  await runQuietly(
    "cargo",
    [...args, "--target", WASM_TARGET, "--target-dir", target, "--", ...stack],
    {
      env: { ...env, CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f") },
    },
  );
  return join(target, WASM_TARGET, profile, "ipn_eid.wasm");
}

/**
 * Writes the glue for what {@link compileWasm} built, and the optimised wasm.
 * @param {keyof typeof BUILDS} name
 * @param {string} built
 * @param {string} bindgen
 * @returns {Promise<Engine>}
 */
export async function bindWasm(name, built, bindgen) {
  const folder = join(target, "bindgen", name);
  const engine = { name, glue: join(folder, `${name}.js`), wasm: join(folder, `${name}.wasm`) };
  const stampFile = join(folder, "stamp");
  const stamp = createHash("sha256")
    .update(readFileSync(built))
    .update(readFileSync(fileURLToPath(import.meta.url)))
    .update(readFileSync(new URL("glue.js", import.meta.url)))
    .digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return engine;

  say(`Optimising the ${name} wasm`);
  run(bindgen, [built, folder, name]);
  extendGlue(engine.glue);
  if (name === "tools") await writeLayout(engine.glue, join(folder, `${name}_bg.wasm`));
  writeFileSync(
    engine.wasm,
    await optimise(readFileSync(join(folder, `${name}_bg.wasm`)), BUILDS[name].isSmall ? 2 : 0),
  );
  writeFileSync(stampFile, stamp);
  return engine;
}
