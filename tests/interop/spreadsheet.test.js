// What `ipn-eid table` prints goes through LibreOffice, to xlsx and back.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { cli, run, scratch } from "../support/cli.js";

const { folder, write } = scratch();
/** Separated by commas, quoted by quotation marks, in UTF-8. */
const CSV = "Text - txt - csv (StarCalc):44,34,76";

function throughXlsx(name, csv) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  const convert = (...args) => run("soffice", [profile, "--headless", ...args], { cwd: folder });
  convert(`--infilter=${CSV}`, "--convert-to", "xlsx", write(`${name}.csv`, csv));
  convert("--convert-to", `csv:${CSV}`, "--outdir", "back", `${name}.xlsx`);
  return readFileSync(join(folder, "back", `${name}.csv`), "utf8");
}

const cellsOf = (csv) =>
  csv
    .trimEnd()
    .split(/\r?\n/)
    .map((row) => row.split(","));

// The hex of many of these is all digits, or digits around an "e".
const EIDS = Array.from(
  { length: 1024 },
  (_, index) => `ipn:1.${16384 + (index >> 2)}.${index & 3}`,
).concat("ipn:14.1", "dtn://relay/in", "dtn:none");

test("every EID that we print comes back from a spreadsheet unchanged", () => {
  const plain = cli(["encode", ...EIDS])
    .stdout.trimEnd()
    .split("\n");
  const rows = EIDS.map((eid, index) => `=1+${index},${eid},${plain[index]}`);
  const input = `Name,EID,Bytes\n${rows.join("\n")}\n`;

  const spoiled = cellsOf(throughXlsx("input", input)).slice(1);
  assert.ok(
    spoiled.some((cells, index) => cells[2] !== plain[index]),
    "plain hex is spoiled",
  );
  assert.equal(spoiled[1][0], "2", "a formula is run");

  const { status, stdout } = cli(["table"], input);
  assert.equal(status, 0);
  const back = cellsOf(throughXlsx("output", stdout));
  assert.deepEqual(back, cellsOf(stdout));
  assert.deepEqual(
    back.slice(1).map((cells) => cells[3]),
    EIDS,
  );
  assert.deepEqual(
    back.slice(1).map((cells) => cells[4]),
    plain.map((hex) => `0x${hex}`),
  );
});
