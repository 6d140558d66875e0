import assert from "node:assert/strict";
import { test } from "node:test";
import { parseEid } from "ipn-eid";
import { covers, eidFilter, matches, parsePattern } from "ipn-eid/search";
import * as tools from "ipn-eid/tools";
import { refuses } from "../../support/assertions.js";
import { cli } from "../../support/cli.js";

const ROWS = [
  "ipn:7.0",
  "ipn:7.1",
  "ipn:8.1",
  "ipn:7.8.1",
  "ipn:!.1",
  "ipn:0.0",
  "dtn:none",
  "dtn://relay/",
  "dtn://relay/in",
  "dtn://relay/~all",
  "dtn://relay2/in",
  "iac:2.14.1",
];
const RELAY = ["dtn://relay/", "dtn://relay/in", "dtn://relay/~all"];
const JUNK = [
  "ipn:7",
  "ipn:7.x",
  "",
  "ipn:7.1".repeat(99_999),
  null,
  undefined,
  7,
  [2, [7]],
  {},
  { node: -7, service: 1 },
  { node: 2 ** 40, service: 1 },
  Symbol(),
  {
    get scheme() {
      throw new Error("a getter");
    },
  },
];

test("each kind of item selects its rows, and its text reads back as the same filter", () => {
  for (const [typed, text, rows] of [
    ["7", "ipn:0.7.*", ["ipn:7.0", "ipn:7.1"]],
    [" ipn:7 ", "ipn:0.7.*", ["ipn:7.0", "ipn:7.1"]],
    ["30064771080", "ipn:7.8.*", ["ipn:7.8.1"]],
    ["7.8", "ipn:7.8.*", ["ipn:7.8.1"]],
    ["0.8, 7.8", "ipn:0.8.*|ipn:7.8.*", ["ipn:8.1", "ipn:7.8.1"]],
    ["ipn:!", "ipn:0.4294967295.*", ["ipn:!.1"]],
    ["ipn:7.*, ipn:8.*", "ipn:0.7.*|ipn:0.8.*", ["ipn:7.0", "ipn:7.1", "ipn:8.1"]],
    ["ipn:0.[7,8].1 iac:**", "iac:**|ipn:0.[7-8].1", ["ipn:7.1", "ipn:8.1", "iac:2.14.1"]],
    ["ipn://7.1", "ipn:0.7.1", ["ipn:7.1"]],
    ["dtn://relay", "dtn://relay/*", RELAY],
    ["DTN://relay/** | dtn://relay/*", "dtn://relay/*", RELAY],
    ["dtn://relay/", "dtn://relay/", ["dtn://relay/"]],
    [
      "iac:2.14.1,8,dtn://relay/in",
      "ipn:0.8.*|iac:2.14.1|dtn://relay/in",
      ["ipn:8.1", "dtn://relay/in", "iac:2.14.1"],
    ],
    ["dtn:none", "dtn:none", ["ipn:0.0", "dtn:none"]],
    ["7 *:**", "*:**", ROWS],
  ]) {
    for (const filter of [eidFilter(typed), eidFilter(text), tools.eidFilter(typed)]) {
      assert.deepEqual([filter.text, ROWS.filter(filter.test)], [text, rows], typed);
      assert.deepEqual(
        ROWS.filter((row) => filter.test(parseEid(row))),
        rows,
        typed,
      );
      assert.deepEqual(JUNK.filter(filter.test), [], typed);
    }
  }
});

test("a pattern means what it means to matches", () => {
  for (const text of ["ipn:0.0", "ipn:*.1", '"ipn:7.* | dtn:**"', "[1,3]:**", "ipn:07.1"]) {
    const pattern = parsePattern(text, { lenient: true });
    assert.deepEqual(
      ROWS.filter(eidFilter(text).test),
      ROWS.filter((row) => matches(pattern, row)),
      text,
    );
  }
  const codes = { schemeCodes: { iac: 4 } };
  assert.deepEqual(
    ["3:**", "4:**"].map((text) => eidFilter(text, codes).test("iac:2.14.1")),
    [false, true],
  );
});

test("an empty filter takes every row, and lenient is about the rows", () => {
  for (const typed of ["", " \n"]) {
    const filter = eidFilter(typed);
    assert.deepEqual([filter.text, [...ROWS, ...JUNK].every(filter.test)], ["", true]);
  }
  assert.deepEqual(
    [false, true].map((lenient) => eidFilter("7", { lenient }).test(" ipn:07.1")),
    [false, true],
  );
});

test("a filter that cannot be read is refused at its fault", () => {
  for (const [typed, code, start] of [
    ["7, relay", "missing-scheme", 3],
    ["7.8.1", "missing-scheme", 0],
    ["7.08", "leading-zero", 2],
    ["7\u3000dtn://rel*", "syntax", 11],
    ["dtn://relay/in*", "syntax", 14],
    ["8 ipn:0.[5", "syntax", 10],
    ["8 ipn:7.x", "syntax", 8],
    ["8 007", "leading-zero", 2],
    ["8 0", "not-a-node-id", 2],
  ])
    refuses(() => eidFilter(typed), code, { start });
  refuses(() => eidFilter(7), "invalid-argument");
  refuses(() => eidFilter(Array.from({ length: 9000 }, (_, node) => node + 1).join()), "too-long");
});

test("a pattern that cannot be spelled out keeps its text as typed, which reads back", () => {
  const long = Array.from({ length: 5900 }, (_, node) => `ipn:${node + 1}.1`).join("|");
  const again = eidFilter(eidFilter(long).text);
  assert.deepEqual([again.text, ROWS.filter(again.test)], [long, ["ipn:7.1", "ipn:8.1"]]);
});

test("many filters can take turns", () => {
  const filters = Array.from({ length: 40 }, (_, index) => eidFilter(String(index + 1)));
  for (const node of [1, 17, 40]) {
    refuses(() => eidFilter("?"), "missing-scheme");
    assert.deepEqual(
      filters.filter((filter) => filter.test(`ipn:${node}.1`)),
      [filters[node - 1]],
    );
  }
});

test("filters and patterns still answer after others have pushed them out of the wasm", () => {
  const filter = eidFilter("7");
  const pattern = parsePattern("ipn:0.7.*");
  const padding = "x".repeat(60_000);
  for (let node = 100; node < 200; node++) {
    const long = `${padding}:**|ipn:0.${node}.*`;
    assert.deepEqual([covers(long, `ipn:0.${node}.1`), covers(long, pattern)], [true, false]);
    assert.deepEqual(["ipn:7.1", "ipn:8.1"].map(filter.test), [true, false]);
    assert.deepEqual([matches(pattern, "ipn:7.1"), matches(pattern, "ipn:8.1")], [true, false]);
  }
});

test("scan --match takes a filter, and says how it read a list with wildcards", () => {
  const log = "ipn:7.1 ipn:8.1 ipn:75.1.1 dtn://relay/in";
  const run = (filter) => cli(["scan", "--match", filter], log);
  assert.deepEqual(run("7, dtn://relay"), {
    status: 0,
    stdout: "(stdin):1:1: ipn:7.1\n(stdin):1:28: dtn://relay/in\n",
    stderr: "",
  });
  assert.match(run("ipn:75.*, 8").stderr, /read as ipn:0\.75\.\*\|ipn:0\.8\.\*/);
  assert.deepEqual([run("").stdout, run("relay").status], ["", 2]);
});

test("bare numbers that are no node get the pattern that they mean as a suggestion", () => {
  for (const [typed, suggestion] of [
    ["100-199", "ipn:0.[100-199].*"],
    ["977000.*", "ipn:977000.*.*"],
    ["977000.100.1", "ipn:977000.100.1"],
    ["7, 977000.100-199 dtn://a", "7, ipn:977000.[100-199].* dtn://a"],
    ["1.2.3.4", undefined],
    ["relay", undefined],
    ["*", undefined],
  ])
    assert.throws(
      () => eidFilter(typed),
      (error) => error.suggestion === suggestion,
      typed,
    );
});
