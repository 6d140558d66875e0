// With no argument: the linters, the type check and the tests. The slow suites are run by name:
// `installed`, `interop`, and `field` with the folder of its data.

import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildAll } from "./lib/build-all.js";
import { root, run, runTool, say, stop } from "./lib/run.js";
import {
  setUpChromium,
  setUpLinters,
  setUpOtherBrowsers,
  setUpPeers,
  setUpTestRunner,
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

/** @param {NodeJS.ProcessEnv} env */
function everydayChecks(env) {
  const CHROMIUM = setUpChromium();
  setUpLinters(env);
  /** @param {string[]} args */
  const cargo = (...args) => run("cargo", args, { env, stdio: "inherit" });
  const onWasm = ["--target", WASM_TARGET];

  say("Linting");
  cargo("fmt", "--check");
  cargo("fmt", "--check", "--manifest-path=scripts/bindgen/Cargo.toml");
  for (const variant of [
    [],
    ["--features=tools"],
    [...onWasm, "--features=wasm"],
    [...onWasm, "--features=wasm,tools"],
  ]) {
    cargo("clippy", "--quiet", "--locked", "--all-targets", ...variant, "--", "--deny=warnings");
  }
  runTool("@biomejs/biome/bin/biome", ["ci", "--error-on-warnings"]);
  runTool("typescript/bin/tsc", []);

  say("Testing: Rust, natively and in wasm");
  cargo("test", "--quiet", "--locked", "--features=tools");
  cargo("test", "--locked", "--lib", ...onWasm, "--features=wasm,tools");
  nodeTests(["package", "browser"], { CHROMIUM });
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @param {string} FIELD_DATA
 */
function fieldChecks(env, FIELD_DATA) {
  const args = ["test", "--locked", "--features=tools", "--test=native", "--", "--ignored", "--nocapture"];
  run("cargo", args, { env: { ...env, FIELD_DATA }, stdio: "inherit" });
  nodeTests(["field"], { PYTHONPATH: setUpPeers(), FIELD_DATA });
}

const [suite, data] = process.argv.slice(2);
const env = await buildAll();
if (suite === undefined) everydayChecks(await setUpTestRunner(env));
else if (suite === "installed") nodeTests([suite], { CHROMIUM: setUpChromium(), ...setUpOtherBrowsers() });
else if (suite === "interop") nodeTests([suite], { PYTHONPATH: setUpPeers() });
else if (suite === "field" && data) fieldChecks(env, resolve(data));
else stop("usage: test.js [installed | interop | field FOLDER]");
