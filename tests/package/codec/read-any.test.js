// Rows in any shape, as a data grid has them.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  compare,
  eidFilter,
  indexNodes,
  safeCompare,
  safeParseEid,
  safeReadEid,
} from "ipn-eid/search";
import { ipn } from "../../support/bundles.js";
import { ipnText, seeded } from "../../support/random.js";

function shapesOf({ allocator, node, service }) {
  const numbers = allocator ? [allocator, node, service] : [node, service];
  const bytes = Uint8Array.from(Buffer.from(ipn(...numbers), "hex"));
  const value = { allocator, node, service };
  return [
    ipnText(value),
    value,
    { scheme: "ipn", ...value },
    bytes,
    bytes.buffer,
    [...bytes],
    [2, numbers],
  ];
}

const throwing = {
  get scheme() {
    throw new Error("a getter");
  },
};
const { proxy: revoked, revoke } = Proxy.revocable({}, {});
revoke();
const NO_EIDS = [
  null,
  true,
  7,
  7n,
  "",
  "ipn:7",
  {},
  [],
  [2, [1]],
  { node: -1, service: 1 },
  { scheme: "ipn", allocator: 0, node: 2 ** 32, service: 1 },
  Uint8Array.of(0x82),
  Symbol(),
  () => {},
  throwing,
  revoked,
];

test("every shape of an EID gives what its text gives", () => {
  const { ipn: draw } = seeded(41);
  for (const value of Array.from({ length: 200 }, draw))
    for (const shape of shapesOf(value))
      assert.deepEqual(safeReadEid(shape), safeParseEid(ipnText(value)));
  for (const shape of ["ipn:0.5", { node: 0, service: 5 }, [2, [0, 5]]]) {
    const { data, notes } = safeReadEid(shape);
    assert.deepEqual([data.service, notes.map(({ code }) => code)], [0, ["zero-node"]]);
  }
  assert.equal(safeReadEid([4, [1, 2, 3]], { schemeCodes: { iac: 4 } }).data.scheme, "iac");
});

test("each shape gets its own error, and nothing is guessed", () => {
  for (const [row, code, words] of [
    ["8202820102", "missing-scheme"],
    [7, "invalid-argument", /parseNode/],
    [{ node: 2 ** 32, service: 1 }, "out-of-range", /node number/],
    [[2, [1]], "component-count"],
    [[1, "//node2"], "syntax"],
    [[0x82, 2, 0x82, 1], "truncated"],
    [Uint8Array.of(0x82, 2, 0x82, 1, 2, 3), "trailing-bytes"],
    [undefined, "invalid-argument"],
  ]) {
    const { error } = safeReadEid(row);
    assert.equal(error.code, code);
    if (words) assert.match(error.message, words);
  }
  assert.equal(safeReadEid([1, "//node2"]).error.suggestion, "dtn://node2/");
  const { data, notes } = safeReadEid([1, "//node2"], { lenient: true });
  assert.deepEqual([data.nodeName, notes.length, notes[0].start], ["node2", 1, undefined]);
  for (const row of NO_EIDS) assert.equal(safeReadEid(row).success, false);
});

test("safeCompare orders any two rows as compare does, with what is no EID last", () => {
  const { ipn: draw, pick } = seeded(42);
  const rows = [
    ...Array.from({ length: 12 }, draw).flatMap((value) =>
      shapesOf(value).map((row) => [row, value]),
    ),
    ["<ipn:1.05>", "ipn:1.5"],
    [[1, "//node2"], "dtn://node2/"],
    [{ scheme: "dtn", nodeName: "a", demux: "" }, "dtn://a/"],
    [[1, 0], "ipn:0.0"],
    ["iac:2.14.1", "iac:2.14.1"],
    ...NO_EIDS.map((row) => [row]),
  ];
  for (let round = 0; round < 20_000; round++) {
    const [[a, first], [b, second]] = [pick(rows), pick(rows)];
    const wanted = first && second ? compare(first, second) : Number(!first) - Number(!second);
    assert.equal(safeCompare(a, b, {}, {}, true), wanted);
  }
});

test("indexNodes and a filter take the same shapes", () => {
  const sound = shapesOf({ allocator: 0, node: 7, service: 1 });
  const rows = [...sound, ...NO_EIDS];
  const { nodes, counts, invalid } = indexNodes(rows);
  assert.deepEqual([nodes, counts[0], invalid.length], [["ipn:7.0"], sound.length, NO_EIDS.length]);
  assert.deepEqual(rows.filter(eidFilter("7").test), sound);
  const dtn7 = [[1, "//node2"]];
  assert.deepEqual(
    [indexNodes(dtn7).invalid, indexNodes(dtn7, { lenient: true }).nodes],
    [[0], ["dtn://node2/"]],
  );
  assert.deepEqual(dtn7.filter(eidFilter("dtn://node2", { lenient: true }).test), dtn7);
});
