// node scripts/bench.js [NAME...]: runs the benchmarks. docs/performance.md has the method.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpus } from "node:os";
import { createInterface } from "node:readline";
import { buildAll } from "./lib/build-all.js";
import { root, run, stop } from "./lib/run.js";
import { setUpChromium, setUpFirefox } from "./lib/setup.js";

/**
 * A ratio depends on what the JIT and the garbage collector happen to decide, so one process is not
 * enough.
 */
const PROCESSES = 5;
const RACES = ["calls", "entries", "dashboard", "filters", "bundles", "tools", "growth"];
const ALL = [...RACES, "engines", "features", "start", "stream", "table", "memory", "native"];

/** No further process is started that would end after this. */
const BUDGET_MS = 100_000;

/** @typedef {{ name: string, against: string, figure: number, detail: string }} Figure */

/**
 * @param {Figure} figure
 * @param {string} ratio
 */
const lineOf = ({ name, against, detail }, ratio) =>
  `${name.padEnd(36)} ${against.padEnd(29)} ${ratio}  ${detail}`;

/**
 * The figures of one process. Each is shown on standard error as it comes.
 * @param {string[]} args
 * @param {number} number
 */
async function figuresOf(args, number) {
  const child = spawn(process.execPath, args, { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(child, "exit");
  /** @type {Figure[]} */
  const figures = [];
  for await (const line of createInterface(child.stdout)) {
    const figure = JSON.parse(line);
    figures.push(figure);
    console.error(`  process ${number}: ${lineOf(figure, `${figure.figure.toFixed(2)}×`)}`);
  }
  return (await ended)[0] === 0 ? figures : stop(`failed: node ${args.join(" ")}`);
}

/** Prints the median of each ratio, with the least and the greatest. @param {string[]} args */
async function race(args) {
  const start = Date.now();
  const runs = [await figuresOf(args, 1)];
  const count = Math.min(PROCESSES, Math.floor(BUDGET_MS / (Date.now() - start)));
  while (runs.length < count) runs.push(await figuresOf(args, runs.length + 1));
  for (const index of runs[0]?.keys() ?? []) {
    const all = runs.flatMap((figures) => figures[index] ?? []).sort((a, b) => a.figure - b.figure);
    const median = /** @type {Figure} */ (all[all.length >> 1]);
    const range = `${all[0]?.figure.toFixed(2)} to ${all.at(-1)?.figure.toFixed(2)}`;
    console.log(lineOf(median, `${median.figure.toFixed(2)}× (${range})`));
  }
}

const chosen = process.argv.slice(2);
if (chosen.some((name) => !ALL.includes(name))) stop(`usage: bench.js [${ALL.join(" | ")}]...`);
const env = await buildAll();
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen.length > 0 ? chosen : ALL) {
  const args = ["--expose-gc", `tests/bench/${name}.js`];
  if (RACES.includes(name)) await race(args);
  else if (name === "engines" || name === "features") {
    const browsers = { CHROMIUM: setUpChromium(), FIREFOX: setUpFirefox() };
    run(process.execPath, args, { env: { ...process.env, ...browsers }, stdio: "inherit" });
  } else if (name !== "native") run(process.execPath, args, { stdio: "inherit" });
  else
    run("cargo", ["bench", "--quiet", "--locked", "--features=tools", "--bench", name], {
      env,
      stdio: "inherit",
    });
}
