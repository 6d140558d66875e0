// With no argument: the linters, the type check and the tests. The slow suites are run by name:
// `installed`, `interop`, and `field` with the folder of its data.

import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildAll } from "./lib/build-all.js";
import { root, run, runTool, say, stop } from "./lib/run.js";
import {
  setUpChromium,
  setUpLinters,
  setUpNpm,
  setUpOtherBrowsers,
  setUpPeers,
  setUpRust,
  WASM_TARGET,
} from "./lib/setup.js";

/**
 * @param {string[]} folders
 * @param {NodeJS.ProcessEnv} settings
 */
function nodeTests(folders, settings) {
  say(`Testing: ${folders.join(", ")}`);
  const files = folders.flatMap((folder) =>
    readdirSync(join(root, "tests", folder))
      .filter((file) => file.endsWith(".test.js"))
      .map((file) => join("tests", folder, file)),
  );
  run(process.execPath, ["--test", "--test-reporter=spec", ...files], {
    env: { ...process.env, ...settings },
    stdio: "inherit",
  });
}

/** What needs least comes first, so that the first failure comes early. */
async function everydayChecks() {
  const env = {
    ...setUpRust(),
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: "node scripts/wasm-test-runner.js",
  };
  /** @param {string[]} args */
  const cargo = (...args) => run("cargo", args, { env, stdio: "inherit" });
  /** @param {string[]} args */
  const clippy = (...args) =>
    cargo("clippy", "--quiet", "--locked", "--all-targets", ...args, "--", "--deny=warnings");

  say("Linting");
  setUpLinters(env);
  cargo("fmt", "--check");
  cargo("fmt", "--check", "--manifest-path=scripts/bindgen/Cargo.toml");
  await setUpNpm();
  runTool("@biomejs/biome/bin/biome", ["ci", "--error-on-warnings"]);
  clippy();
  clippy("--features=tools");

  say("Testing: Rust, natively");
  cargo("test", "--quiet", "--locked", "--features=tools");

  say("Linting and testing: Rust, in wasm");
  const onWasm = ["--target", WASM_TARGET];
  for (const features of ["wasm", "wasm,tools", "wasm,search"])
    clippy(...onWasm, `--features=${features}`);
  cargo("test", "--locked", "--lib", ...onWasm, "--features=wasm,tools");

  await buildAll();
  runTool("typescript/bin/tsc", []);
  nodeTests(["package"], {});
  nodeTests(["browser"], { CHROMIUM: setUpChromium() });
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @param {string} FIELD_DATA
 */
function fieldChecks(env, FIELD_DATA) {
  const args = [
    "test",
    "--locked",
    "--features=tools",
    "--test=native",
    "--",
    "--ignored",
    "--nocapture",
  ];
  run("cargo", args, { env: { ...env, FIELD_DATA }, stdio: "inherit" });
  nodeTests(["field"], { PYTHONPATH: setUpPeers(), FIELD_DATA });
}

const [suite, data] = process.argv.slice(2);
const env = suite === undefined ? process.env : await buildAll();
if (suite === undefined) await everydayChecks();
else if (suite === "installed")
  nodeTests([suite], { ...env, CHROMIUM: setUpChromium(), ...setUpOtherBrowsers() });
else if (suite === "interop") nodeTests([suite], { PYTHONPATH: setUpPeers() });
else if (suite === "field" && data) fieldChecks(env, resolve(data));
else stop("usage: test.js [installed | interop | field FOLDER]");
