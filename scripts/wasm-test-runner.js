// node scripts/wasm-test-runner.js WASM: runs the tests of wasm-bindgen-test, as cargo's runner.
// The usual runner is a part of wasm-bindgen-cli, which takes minutes to build for its browser
// drivers.

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { root, run, stop } from "./lib/run.js";
import { setUpBindgen } from "./lib/setup.js";

const [wasm = stop("usage: wasm-test-runner.js WASM")] = process.argv.slice(2);
const folder = join(root, "target", "bindgen", "tests");
run(await setUpBindgen(process.env), [wasm, folder, "tests", "--tests"]);
writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }');

// wasm-bindgen-test calls these three.
Object.assign(globalThis, {
  __wbg_test_invoke: (/** @type {() => void} */ test) => test(),
  __wbgtest_og_console_log: console.log,
  __wbgtest_og_console_error: console.error,
});
const { WasmBindgenTestContext, __wasm: exports } = createRequire(import.meta.url)(
  join(folder, "tests.js"),
);
const tests = Object.keys(exports).flatMap((name) =>
  name.startsWith("__wbgt_") ? [exports[name]] : [],
);
if (tests.length === 0) stop(`no tests in ${wasm}`);
process.exitCode = 1;
if (await new WasmBindgenTestContext(false).run(tests)) process.exitCode = 0;
