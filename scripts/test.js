// With no argument: the linters, the type check and the tests. The slow suites are run by name:
// `installed`, `interop`, and `field` with the folder of its data. Any other names choose files of
// the everyday tests.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve, sep } from "node:path";
import { buildAll, buildQuickly } from "./lib/build-all.js";
import { root, run, runTool, say, stop } from "./lib/run.js";
import {
  setUpChromium,
  setUpLibreOffice,
  setUpLinters,
  setUpNpm,
  setUpOtherBrowsers,
  setUpPeers,
  setUpRust,
  WASM_TARGET,
} from "./lib/setup.js";

/** These test the very files that are shipped, for which no quick build can stand in. */
const OF_THE_WHOLE_BUILD = ["size.test.js", "tarball.test.js"];

/** @param {string} folder */
const testsIn = (folder) =>
  readdirSync(join(root, "tests", folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".test.js"))
    .map((file) => join("tests", folder, file));

/**
 * @param {string[]} files
 * @param {NodeJS.ProcessEnv} settings
 * @param {number} [concurrency] How many files run at once. The slow suites share what they build.
 */
function nodeTests(files, settings, concurrency = 1) {
  say(`Testing: ${files.length} file(s)`);
  run(
    process.execPath,
    ["--test", "--test-reporter=spec", `--test-concurrency=${concurrency}`, ...files],
    {
      env: { ...process.env, ...settings },
      stdio: "inherit",
    },
  );
}

/** The build keeps only one core busy, so it runs beside the checks that do not need it. */
function startBuild() {
  const build = spawn(process.execPath, ["scripts/build.js"], {
    cwd: root,
    stdio: ["ignore", 2, 2],
  });
  process.on("exit", () => build.kill());
  return once(build, "exit").then(([status]) => status === 0 || stop("the build failed"));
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
  const built = startBuild();
  clippy();
  clippy("--features=serde,tools");

  say("Testing: Rust, natively");
  cargo("test-all", "--quiet", "--locked");

  say("Linting and testing: Rust, in wasm");
  const onWasm = ["--target", WASM_TARGET];
  for (const features of ["wasm", "wasm,tools", "wasm,search"])
    clippy(...onWasm, `--features=${features}`);
  await built;
  cargo("test", "--locked", "--lib", ...onWasm, "--features=wasm,tools");

  runTool("typescript/bin/tsc", []);
  const files = [...testsIn("package"), ...testsIn("browser")];
  nodeTests(files, { CHROMIUM: setUpChromium() }, availableParallelism());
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
  nodeTests(testsIn("field"), { PYTHONPATH: setUpPeers(), FIELD_DATA });
}

/**
 * Runs the everyday test files that have one of these names in their path.
 * @param {string[]} names
 */
async function namedTests(names) {
  const all = [...testsIn("package"), ...testsIn("browser")];
  const named = (/** @type {string} */ name) =>
    all.filter((file) => file.replaceAll(sep, "/").includes(name));
  const unknown = names.find((name) => named(name).length === 0);
  if (unknown) stop(`no file in tests/package or tests/browser has "${unknown}" in its path`);
  const files = [...new Set(names.flatMap(named))];
  if (files.some((file) => OF_THE_WHOLE_BUILD.some((name) => file.endsWith(name))))
    await buildAll();
  else await buildQuickly();
  const needsBrowser = files.some((file) => testsIn("browser").includes(file));
  nodeTests(files, needsBrowser ? { CHROMIUM: setUpChromium() } : {}, availableParallelism());
}

const names = process.argv.slice(2);
const [suite, data] = names;
if (suite === undefined) await everydayChecks();
else if (suite === "installed") {
  const env = await buildAll();
  nodeTests(testsIn(suite), { ...env, CHROMIUM: setUpChromium(), ...setUpOtherBrowsers() });
} else if (suite === "interop") {
  await buildAll();
  setUpLibreOffice();
  nodeTests(testsIn(suite), { PYTHONPATH: setUpPeers() });
} else if (suite === "field") {
  const folder = resolve(data ?? stop("usage: test.js field FOLDER"));
  fieldChecks(await buildAll(), folder);
} else await namedTests(names);
