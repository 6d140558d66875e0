// `ipn-eid table` against `ipn-eid check` on the same EIDs, and how its time and memory grow.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, REPORT_PEAK } from "./race.js";

const ROWS_OF_A_SPREADSHEET = 1_048_576;
const folder = mkdtempSync(join(tmpdir(), "ipn-eid-bench-"));

const eidOf = (row) => (row % 5 ? `ipn:977000.${row + 1}.${row % 9}` : `dtn://relay${row}/in`);

function fileOf(name, rows, lineOf) {
  writeFileSync(
    join(folder, name),
    `${Array.from({ length: rows }, (_, row) => lineOf(row)).join("\n")}\n`,
  );
  return join(folder, name);
}

const sheetOf = (rows) =>
  fileOf(`${rows}.csv`, rows, (row) =>
    row ? `Node ${row},${eidOf(row)},Madrid` : "Name,EID,Site",
  );

function measure(...args) {
  const start = performance.now();
  const command = ["--import", REPORT_PEAK, "pkg/cli.js", ...args];
  const { status, stderr } = spawnSync(process.execPath, command, {
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return {
    time: performance.now() - start,
    megabytes: (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6,
  };
}

const [list, small, large] = [
  fileOf("list.txt", 100_000, eidOf),
  sheetOf(100_000),
  sheetOf(ROWS_OF_A_SPREADSHEET),
];
const rounds = Array.from({ length: 5 }, () => ({
  check: measure("check", list),
  small: measure("table", small),
  large: measure("table", large),
}));
rmSync(folder, { recursive: true });

const over = (figureOf) => median(rounds.map(figureOf)).toFixed(1);
console.log(
  `table, 100,000 rows: ${over((it) => it.small.time / it.check.time)} times as long as check`,
);
console.log(
  `table, 1,048,576 rows: ${over((it) => it.large.time / it.small.time)} times as long as 100,000, and`,
  `${over((it) => it.large.megabytes / it.small.megabytes)} times the memory (${over((it) => it.large.megabytes)} MB)`,
);
