// `ipn-eid table` against a script in plain Python, and the other ways to check the same table.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, REPORT_PEAK } from "./race.js";

const folder = mkdtempSync(join(tmpdir(), "ipn-eid-bench-"));
/** The program itself, since a launcher such as pyenv's would add its own time. */
const PYTHON = spawnSync("python3", ["-c", "import sys; print(sys.executable)"])
  .stdout.toString()
  .trim();
const BY_HAND = `import resource, runpy, sys
runpy.run_path("tests/bench/table_by_hand.py")
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr)`;

function sheetOf(rows) {
  const lineOf = (_, row) => `Node ${row},ipn:977000.${row + 1}.${row % 9},Madrid\n`;
  const file = join(folder, `${rows}.csv`);
  writeFileSync(file, `Name,EID,Site\n${Array.from({ length: rows }, lineOf).join("")}`);
  return file;
}

function measure(program, args, output = "ignore") {
  const start = performance.now();
  const stdio = ["ignore", output, "pipe"];
  const { status, stdout, stderr } = spawnSync(program, args, { stdio, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  const megabytes = (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6;
  return { time: performance.now() - start, megabytes, stdout };
}

const ours = (args, output) =>
  measure(process.execPath, ["--import", REPORT_PEAK, "pkg/cli.js", ...args], output);
const theirs = (file, output) => measure(PYTHON, ["-c", BY_HAND, file], output);

const tiny = sheetOf(1000);
assert.equal(ours(["table", tiny], "pipe").stdout, theirs(tiny, "pipe").stdout);
for (const rows of [100_000, 1_000_000]) {
  const file = sheetOf(rows);
  const commands = {
    table: ["table", file],
    "table --json": ["table", "--json", file],
    FILE: [file],
  };
  const rounds = Array.from({ length: rows > 100_000 ? 3 : 7 }, () => [
    theirs(file),
    ...Object.values(commands).map((args) => ours(args)),
  ]);
  const over = (figureOf) => median(rounds.map(figureOf)).toFixed(1);
  for (const [index, name] of Object.keys(commands).entries())
    console.log(
      `ipn-eid ${name}, ${rows.toLocaleString("en")} rows: ${over((it) => it[0].time / it[index + 1].time)} times as fast as the script,`,
      `in ${over((it) => it[index + 1].megabytes / it[0].megabytes)} times its memory`,
      `(${over((it) => it[index + 1].time)} ms, ${over((it) => it[index + 1].megabytes)} MB)`,
    );
}
rmSync(folder, { recursive: true });
