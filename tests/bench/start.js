// What the package costs before it does any work: bytes, and time to the first answer.

import { execFileSync } from "node:child_process";
import { bundledSize, FOUR_CALLS } from "../support/size.js";
import { median } from "./race.js";

const kib = (contents) => (bundledSize(contents) / 1024).toFixed(1);
console.log(`The four calls, bundled, minified and gzipped: ${kib(FOUR_CALLS)} KiB (at most 40)`);
console.log(`All of ipn-eid/tools: ${kib('export * from "ipn-eid/tools";')} KiB`);

for (const [type, load] of [
  ["module", "await import"],
  ["commonjs", "require"],
]) {
  const script = `const start = performance.now();
    (${load}("ipn-eid")).parseIpn("ipn:977000.100.1");
    const time = performance.now() - start;
    console.log(time);`;
  const once = () => Number(execFileSync(process.execPath, [`--input-type=${type}`, "--eval", script]));
  console.log(`Import and first call, ${type}: ${median(Array.from({ length: 21 }, once)).toFixed(1)} ms (under 10)`);
}
