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
/** The functions of `core` that do nothing but panic, such as `core::option::unwrap_failed`. */
const PANICS = /^core(\[\w+\])?::(panicking::panic|[\w:]+_fail(ed)?\b)/;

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
  // Nothing prints a panic's message, so a plain trap spares the code that would put it together.
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const each = module.getFunctionByIndex(index);
    if (PANICS.test(binaryen.getFunctionInfo(each).name))
      // @ts-expect-error: binaryen's types lack this.
      binaryen.Function.setBody(each, module.unreachable());
  }
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(shrinkLevel);
  // V8 optimises a function only for its next call. A long text is read in one call, so what is
  // inlined into that would stay slow.
  binaryen.setOneCallerInlineMaxSize(shrinkLevel > 0 ? -1 : 60);
  module.optimize();
  // Each of these lets a further round find more; only the small builds are worth their time.
  for (const passes of shrinkLevel > 0 ? [["gufa"], ["flatten", "rereloop"], []] : [[]]) {
    module.runPasses(passes);
    module.optimize();
  }
  // Functions of like names have like code, which gzips better side by side.
  module.runPasses([
    "reorder-functions-by-name",
    "strip-debug",
    "strip-producers",
    "strip-target-features",
  ]);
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
  // With LLVM's own limit of 325 for `#[inline]` functions, the tools are 8 KiB larger and no faster.
  const inlining = name === "tools" ? ["-Cllvm-args=-inlinehint-threshold=100"] : [];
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
    [...args, "--target", WASM_TARGET, "--target-dir", target, "--", ...stack, ...inlining],
    {
      env: { ...env, CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f") },
    },
  );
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
