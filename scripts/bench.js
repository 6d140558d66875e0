// Runs every benchmark. docs/performance.md has the method.

import { cpus } from "node:os";
import { buildAll } from "./lib/build-all.js";
import { run } from "./lib/run.js";

const env = await buildAll();
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of ["calls", "dashboard", "bundles", "tools", "start", "stream"]) {
  run(process.execPath, ["--expose-gc", `tests/bench/${name}.js`], { stdio: "inherit" });
}
run("cargo", ["bench", "--quiet", "--locked", "--features=tools", "--bench", "native"], { env, stdio: "inherit" });
