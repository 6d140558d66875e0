// The peak memory of `ipn-eid scan` on a 1 GB log.

import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { makeLog } from "./log.js";
import { REPORT_PEAK } from "./race.js";

const folder = mkdtempSync(join(tmpdir(), "ipn-eid-bench-"));
const piece = makeLog(1e7, 50);

for (const [shape, text] of Object.entries({
  "in lines": `${piece}\n`,
  "on one line": piece.replaceAll("\n", " "),
})) {
  const log = join(folder, "big.log");
  for (let count = 0; count < 100; count++) appendFileSync(log, text);
  const start = performance.now();
  // Through a pipe, which has to be waited for.
  const scan = [
    "-c",
    '"$@" | wc -l',
    "sh",
    process.execPath,
    "--import",
    REPORT_PEAK,
    "pkg/cli.js",
    "scan",
    log,
  ];
  const { stdout, stderr } = spawnSync("sh", scan);
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  const peak = ((Number(stderr) * 1024) / 1e6).toFixed(0);
  console.log(
    `ipn-eid scan, 1 GB ${shape}: ${peak} MB at most, ${Number(stdout)} EIDs in ${seconds} s`,
  );
  rmSync(log);
}
rmSync(folder, { recursive: true });
