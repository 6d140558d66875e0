// A dashboard's whole job, and each call in it, against hand-written JS.

import assert from "node:assert/strict";
import { decode, encode } from "cbor-x";
import {
  classify,
  compare,
  decodeCbor,
  encodeCbor,
  formatEid,
  indexNodes,
  isValid,
  nodeId,
  parseEid,
  safeCompare,
  safeParseEid,
} from "ipn-eid";
import { eidFilter, matches } from "ipn-eid/search";
import { ipnText, seeded } from "../support/random.js";
import { byThreeFields, IPN, regexParse, regexParseDtn } from "./by-hand.js";
import { flat, raceCalls, raceRuns } from "./race.js";

const random = seeded(9758);
const many = (count, make) => Array.from({ length: count }, () => make());
const someName = () =>
  `${random.pick(["relay", "gs", "lander", "orbiter", "mcc.example"])}-${random.below(40)}`;
const someDtn = () => `dtn://${someName()}/${random.pick(["", "in", "telemetry", "cfdp/files"])}`;
const someBad = () => {
  const n = 1 + random.below(9999);
  return random.pick([
    `ipn:${n}`,
    `ipn:${n}.05`,
    `ipn:${n}.x`,
    `${n}.1`,
    `dtn://n${n}`,
    `ipn:${n}.1.2.3`,
    "unknown",
    "",
  ]);
};

// The job: count the rows of each node, and list the nodes in order.
const nodes = many(1000, random.ipn);
const rows = flat(
  many(50_000, () => {
    const share = random.below(100);
    if (share < 80) return ipnText({ ...random.pick(nodes), service: random.below(128) });
    return share < 98 ? someDtn() : someBad();
  }),
);

function ourJob() {
  const table = new Map();
  for (const row of rows) {
    const result = safeParseEid(row);
    if (!result.success) continue;
    const node = nodeId(result.data);
    const key = formatEid(node);
    const entry = table.get(key);
    if (entry) entry.count++;
    else table.set(key, { key, node, count: 1 });
  }
  return [...table.values()].sort((a, b) => compare(a.node, b.node));
}

const STRICT_IPN = /^ipn:(?:(0|[1-9]\d*)\.)?(0|[1-9]\d*)\.(0|[1-9]\d*)$/;
function theirJob() {
  const table = new Map();
  for (const row of rows) {
    const match = STRICT_IPN.exec(row);
    const node = match
      ? {
          scheme: "ipn",
          allocator: match[1] ? Number(match[1]) : 0,
          node: Number(match[2]),
          service: 0,
        }
      : regexParseDtn(row);
    if (!node) continue;
    const key = match ? ipnText(node) : `dtn://${node.nodeName}/`;
    const entry = table.get(key);
    if (entry) entry.count++;
    else table.set(key, { key, node, count: 1 });
  }
  return [...table.values()].sort(({ node: a }, { node: b }) => {
    if (a.scheme !== b.scheme) return a.scheme === "ipn" ? -1 : 1;
    return a.scheme === "ipn" ? byThreeFields(a, b) : a.nodeName < b.nodeName ? -1 : 1;
  });
}

const counts = (table) => table.map(({ key, count }) => [key, count]);
assert.deepEqual(counts(ourJob()), counts(theirJob()));
raceRuns("The job, row by row", ourJob, "regexes, template, sort", theirJob);

/** As someone would write it who has profiled it: no string is made for a row. */
function tunedJob() {
  const [allocators, names] = [new Map(), new Map()];
  for (const row of rows) {
    const match = STRICT_IPN.exec(row);
    const key = match ? Number(match[2]) : regexParseDtn(row)?.nodeName;
    if (key === undefined) continue;
    const allocator = match?.[1] ? Number(match[1]) : 0;
    let table = match ? allocators.get(allocator) : names;
    if (!table) {
      table = new Map();
      allocators.set(allocator, table);
    }
    table.set(key, (table.get(key) ?? 0) + 1);
  }
  const byKey = (table) => [...table].sort(([a], [b]) => (a < b ? -1 : 1));
  return [
    ...byKey(allocators).flatMap(([allocator, table]) =>
      byKey(table).map(([node, count]) => [ipnText({ allocator, node, service: 0 }), count]),
    ),
    ...byKey(names).map(([name, count]) => [`dtn://${name}/`, count]),
  ];
}

const inOneCall = () => indexNodes(rows);
const indexed = inOneCall();
for (const expected of [counts(theirJob()), tunedJob()])
  assert.deepEqual(
    indexed.nodes.map((key, position) => [key, indexed.counts[position]]),
    expected,
  );
raceRuns("The job, by indexNodes", inOneCall, "regexes, template, sort", theirJob);
raceRuns("The job, by indexNodes", inOneCall, "tuned, with numeric keys", tunedJob);

// `matches` throws on an invalid row, so only the valid ones are raced.
const validRows = rows.filter(isValid);
const PATTERN = "ipn:0.[1-9999].*|dtn:**";
const [byFilter, byPattern] = [eidFilter(PATTERN).test, (row) => matches(PATTERN, row)];
assert.deepEqual(validRows.filter(byFilter), validRows.filter(byPattern));
raceCalls("A filter's test", [byFilter, validRows], "matches", [byPattern, validRows]);

const values = many(10_000, random.ipn);
const texts = flat(values.map(ipnText));
assert.deepEqual(values.map(formatEid), texts);
raceCalls("formatEid", [formatEid, values], "template literal", [ipnText, values]);

const sorted = [() => values.toSorted(compare), () => values.toSorted(byThreeFields)];
assert.deepEqual(sorted[0](), sorted[1]());
raceRuns("sorting by compare", sorted[0], "three-field comparator", sorted[1]);

const shuffled = flat(many(50_000, () => ipnText(random.ipn())));
const byRegex = (a, b) => byThreeFields(regexParse(a), regexParse(b));
const sortedTexts = [() => shuffled.toSorted(safeCompare), () => shuffled.toSorted(byRegex)];
assert.deepEqual(sortedTexts[0](), sortedTexts[1]());
raceRuns("sorting texts by safeCompare", sortedTexts[0], "regex", sortedTexts[1], 5);
const test = (text) => IPN.test(text);
assert.ok(texts.every(isValid) && texts.every(test));
raceCalls("isValid", [isValid, texts], "regex.test", [test, texts]);

const dtnTexts = flat(many(10_000, someDtn));
const dtnValues = flat(dtnTexts.map(regexParseDtn));
const cborXEncodeDtn = ({ nodeName, demux }) => encode([1, `//${nodeName}/${demux}`]);
function cborXDecodeDtn(bytes) {
  const [, part] = decode(bytes);
  const split = part.indexOf("/", 2);
  return { scheme: "dtn", nodeName: part.slice(2, split), demux: part.slice(split + 1) };
}
const dtnBytes = dtnValues.map((value) => Uint8Array.from(cborXEncodeDtn(value)));
assert.deepEqual(dtnValues.map(encodeCbor), dtnBytes);
for (const read of [dtnTexts.map(parseEid), dtnBytes.map(decodeCbor), dtnBytes.map(cborXDecodeDtn)])
  assert.deepEqual(read, dtnValues);
raceCalls("dtn parse", [parseEid, dtnTexts], "regex", [regexParseDtn, dtnTexts]);
raceCalls("dtn decode", [decodeCbor, dtnBytes], "cbor-x", [cborXDecodeDtn, dtnBytes]);
const longBytes = dtnValues.map(({ nodeName, demux }) =>
  Uint8Array.from(
    cborXEncodeDtn({
      nodeName: `${nodeName}.ground-station.example.org`,
      demux: `${demux}/archive/2026/12/raw-frames`,
    }),
  ),
);
assert.deepEqual(longBytes.map(decodeCbor), longBytes.map(cborXDecodeDtn));
raceCalls("dtn decode, long names", [decodeCbor, longBytes], "cbor-x", [cborXDecodeDtn, longBytes]);
raceCalls("dtn encode", [encodeCbor, dtnValues], "cbor-x", [cborXEncodeDtn, dtnValues]);

const TWO = { form: "two-element" };
const encodePacked = (value) => encodeCbor(value, TWO);
// cbor-x writes every bigint in 64 bits, and a larger number as a float.
const cborXEncodePacked = ({ allocator, node, service }) =>
  encode([
    2,
    [
      allocator ? (BigInt(allocator) << 32n) | BigInt(node) : node,
      service > 0xffffffff ? BigInt(service) : service,
    ],
  ]);
for (const value of values)
  assert.deepEqual([...encodePacked(value)], [...cborXEncodePacked(value)]);
raceCalls("encodeCbor, two elements", [encodePacked, values], "cbor-x with a bigint", [
  cborXEncodePacked,
  values,
]);

const bad = flat(many(10_000, someBad));
const exec = (text) => STRICT_IPN.exec(text);
assert.ok(bad.every((text) => !safeParseEid(text).success && !exec(text)));
raceCalls("safeParseEid of bad text", [safeParseEid, bad], "the regex failing", [exec, bad]);

// Out of order, and half of the EIDs lie in one.
const own = {
  allocators: Array.from({ length: 50 }, (_, n) => ({
    first: 974848 + 16 * ((n * 17) % 50),
    bits: 4,
    holder: `Org ${n}`,
  })),
};
const owned = values.map((value) =>
  random.below(2) ? { ...value, allocator: 974848 + random.below(800) } : value,
);
raceCalls("classify, 50 allocators", [(value) => classify(value, own), owned], "regex parse", [
  regexParse,
  texts,
]);
