// A dashboard's job on the EIDs of real configuration files, through the installed tarball.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { consumer } from "../support/consumer.js";

const { write, inside, install, pack } = consumer();
install(pack());

const JOB = `
  import { readFileSync } from "node:fs";
  import { compare, formatEid, nodeId, safeParseEid } from "ipn-eid";
  import { scanText } from "ipn-eid/tools";
  const counts = new Map();
  for (const { kind, text } of process.argv.slice(2).flatMap((file) => scanText(readFileSync(file, "utf8")))) {
    const result = safeParseEid(text);
    const node = kind === "eid" && result.success && nodeId(result.data);
    if (node) counts.set(formatEid(node), (counts.get(formatEid(node)) ?? 0) + 1);
  }
  for (const node of [...counts.keys()].sort(compare)) console.log(node, counts.get(node));`;

test("the job prints each node with its count, in order", (t) => {
  const folder = join(process.env.FIELD_DATA, "configs");
  const files = readdirSync(folder).map((name) => join(folder, name));
  const table = inside(process.execPath, [write("job.js", JOB), ...files]).split("\n");
  for (const row of table) t.diagnostic(row);

  const text = files.map((file) => readFileSync(file, "utf8")).join("\n");
  const counts = new Map();
  for (const [, allocator = 0, node] of text.matchAll(
    /\bipn:(?:(\d+)\.)?(\d+)\.\d+(?!\d|\.[*\d[])/g,
  )) {
    const packed = allocator * 2 ** 32 + Number(node);
    if (packed) counts.set(packed, (counts.get(packed) ?? 0) + 1);
  }
  const spell = (packed) =>
    packed < 2 ** 32 ? packed : `${Math.floor(packed / 2 ** 32)}.${packed % 2 ** 32}`;
  assert.ok(counts.size > 3);
  assert.deepEqual(
    table.filter((row) => row.startsWith("ipn:")),
    [...counts]
      .sort(([a], [b]) => a - b)
      .map(([packed, count]) => `ipn:${spell(packed)}.0 ${count}`),
  );
  assert.match(table.at(-1), /^dtn:/);
});
