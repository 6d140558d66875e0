// node scripts/bench.js [NAME...]: runs the benchmarks. docs/performance.md has the method.

import { cpus } from "node:os";
import { buildAll } from "./lib/build-all.js";
import { output, run, stop } from "./lib/run.js";
import { setUpChromium, setUpFirefox } from "./lib/setup.js";

/**
 * A ratio depends on what the JIT and the garbage collector happen to decide, so one process is not
 * enough.
 */
const PROCESSES = 5;
const RACES = ["calls", "entries", "dashboard", "filters", "bundles", "tools"];
const ALL = [...RACES, "engines", "start", "stream", "table", "memory", "native"];

/** Prints the median of each ratio, with the least and the greatest. @param {string[]} args */
function race(args) {
  /** @type {{ name: string, against: string, figure: number, detail: string }[][]} */
  const runs = Array.from({ length: PROCESSES }, () => {
    const lines = output(process.execPath, args) || stop(`failed: node ${args.join(" ")}`);
    return lines.split("\n").map((line) => JSON.parse(line));
  });
  for (const [index, { name, against }] of (runs[0] ?? []).entries()) {
    const all = runs.flatMap((records) => records[index] ?? []).sort((a, b) => a.figure - b.figure);
    const median = all[Math.floor(PROCESSES / 2)];
    const range = `${all[0]?.figure.toFixed(2)} to ${all.at(-1)?.figure.toFixed(2)}`;
    const ratio = `${median?.figure.toFixed(2)}× (${range})`;
    console.log(`${name.padEnd(36)} ${against.padEnd(29)} ${ratio}  ${median?.detail}`);
  }
}

const chosen = process.argv.slice(2);
if (chosen.some((name) => !ALL.includes(name))) stop(`usage: bench.js [${ALL.join(" | ")}]...`);
const env = await buildAll();
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen.length > 0 ? chosen : ALL) {
  const args = ["--expose-gc", `tests/bench/${name}.js`];
  if (RACES.includes(name)) race(args);
  else if (name === "engines") {
    const browsers = { CHROMIUM: setUpChromium(), FIREFOX: setUpFirefox() };
    run(process.execPath, args, { env: { ...process.env, ...browsers }, stdio: "inherit" });
  } else if (name !== "native") run(process.execPath, args, { stdio: "inherit" });
  else
    run("cargo", ["bench", "--quiet", "--locked", "--features=tools", "--bench", name], {
      env,
      stdio: "inherit",
    });
}
