import assert from "node:assert/strict";
import { test } from "node:test";
import { compare, eidKey, indexNodes, nodeId, parseEid } from "ipn-eid";
import { refuses } from "../../support/assertions.js";
import { ROOT, run } from "../../support/cli.js";
import { ipnText, seeded } from "../../support/random.js";

/** The same, by the calls for one row. */
function rowByRow(rows, options) {
  const invalid = [];
  const keys = Array.from(rows, (row, position) => {
    try {
      const node = nodeId(typeof row === "string" ? parseEid(row, options) : row);
      return node && eidKey(node);
    } catch {
      invalid.push(position);
      return null;
    }
  });
  const nodes = [...new Set(keys.filter(Boolean))].sort(compare);
  const counts = Uint32Array.from(nodes, (node) => keys.filter((key) => key === node).length);
  return { nodes, counts, index: Int32Array.from(keys, (key) => nodes.indexOf(key)), invalid };
}

const ODD = [
  ...[
    "",
    "dtn:none",
    "ipn:0.5",
    "ipn:!.7",
    "iac:1.2.3",
    "imc:1.0",
    "dtn://a/~all",
    "dtn:///x",
    "DTN://A/",
    "dtn://a",
  ],
  ...[
    "ipn:1.05",
    " ipn:1.2\n",
    "ipn:1.2\nipn:3.4",
    "\n",
    "\u3000ipn:1.2",
    "“dtn://é/”",
    "😀",
    "\ud83d",
    "\ude00ipn:1.2",
    "\0",
  ],
  ...[
    "ipn:1.18446744073709551615",
    "ipn:4294967301.1",
    "dtn://a/".padEnd(4096, "x"),
    "ipn:1.2".padEnd(30_000),
    "節".repeat(21_000),
  ],
  ...[null, undefined, 7, 7n, true, Symbol("row"), [], {}, () => {}, new String("ipn:1.2")],
  { node: "1", service: 2n },
  { node: 0, service: 5 },
  { node: -1, service: 1 },
  { scheme: "dtn", nodeName: "a", demux: "b" },
  { scheme: "dtn", nodeName: "a\nb", demux: "" },
  { scheme: "unknown", code: 9, ssp: "00" },
  {
    get node() {
      throw new Error("mine");
    },
  },
  {
    get node() {
      return indexNodes(["ipn:8.1", "ipn:9.1"]).nodes.length;
    },
    service: 1,
  },
];

test("indexNodes gives what the calls for one row give", () => {
  const random = seeded(17);
  const known = Array.from({ length: 200 }, random.ipn);
  for (let round = 0; round < 24; round++) {
    const rows = Array.from({ length: round < 4 ? round : random.below(4000) }, () => {
      const share = random.below(100);
      if (share < round) return random.pick(ODD);
      if (share > 80) return `dtn://${random.pick(["a", "a-", "b", "B"])}${random.below(20)}/in`;
      return share % 9 ? ipnText({ ...random.pick(known), service: share }) : random.pick(known);
    });
    const options = { lenient: round % 2 === 1 };
    assert.deepEqual(indexNodes(rows, options), rowByRow(rows, options), `round ${round}`);
  }
  assert.deepEqual(indexNodes(Array(2)).invalid, [0, 1]);
  refuses(() => indexNodes("ipn:1.2"), "invalid-argument");
});

const script = (flag, source) =>
  run(
    process.execPath,
    [flag, "--input-type=module", "--eval", `import { indexNodes } from "ipn-eid"; ${source}`],
    {
      cwd: ROOT,
    },
  );

test("its wasm memory follows the nodes, and not the rows", () => {
  const source = 'console.log(indexNodes(Array(3e6).fill("ipn:977000.100.1")).counts[0])';
  assert.equal(script("--wasm-max-mem-pages=32", source), "3000000\n");
});

test("where wasm cannot start it throws, and does not call every row invalid", () => {
  const source =
    'for (const rows of [[], ["ipn:1.2"], [{ node: 1, service: 2 }]]) try { indexNodes(rows); } catch (error) { console.log(error.code); }';
  assert.equal(script("--no-expose-wasm", source), "wasm-unavailable\n".repeat(3));
});
