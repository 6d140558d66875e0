// Times each function, each command and each view of the page, on a small and a large input. It shows
// where to look for a gap; the other benchmarks then compare that with something.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as tools from "ipn-eid/tools";
import { chromium } from "playwright-core";
import { bundle, ipn, payload, primary } from "../support/bundles.js";
import { ipv4, pcap, udp } from "../support/captures.js";

const api = { ...tools };
const lines = (count, lineOf) => Array.from({ length: count }, (_, n) => lineOf(n)).join("\n");
const textOf = (n) => (n % 4 ? `ipn:75.${n + 1}.${n % 7}` : `dtn://gs-${n % 90}/box${n}`);
const bundleOf = (n) => bundle(primary({ source: ipn(20_000 + (n % 500), 1) }), payload());

/** Each has about `count` EIDs or bundles. */
const INPUTS = {
  list: (count) => lines(count, textOf),
  "list of hex": (count) => lines(count, (n) => ipn(75, n + 1, 1)),
  table: (count) => `Site;EID;Since\n${lines(count, (n) => `Kiruna;${textOf(n)};2027-01-15`)}`,
  log: (count) =>
    lines(count, (n) => `Jan 14 09:12:${n % 60} bpd[411]: queued for ${textOf(n)} (ok)`),
  "JSON log": (count) =>
    lines(count, (n) => JSON.stringify({ level: "info", id: n, to: textOf(n) })),
  "log of bundles": (count) => lines(count / 10, (n) => `rx ${bundleOf(n)}`),
  capture: (count) => pcap(Array.from({ length: count / 10 }, (_, n) => ipv4(udp(bundleOf(n))))),
};
const COUNTS = [100, 100_000];

/** The least of a few rounds, in milliseconds for one call. */
function timeOf(call) {
  let least = Number.POSITIVE_INFINITY;
  for (let round = 0, spent = 0; round < 4 && spent < 400; round++) {
    const start = performance.now();
    let calls = 0;
    do {
      call();
      calls++;
    } while (performance.now() - start < 15);
    spent += performance.now() - start;
    least = Math.min(least, (performance.now() - start) / calls);
  }
  return least;
}

function show(name, times) {
  const worded = (ms) =>
    ms < 1 ? `${(1000 * ms).toPrecision(3)} µs` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
  console.log(name.padEnd(36) + times.map((ms) => worded(ms).padStart(12)).join(""));
}

console.log("One EID: ipn:75.100.1, and a dtn EID of 4,000 characters");
const EIDS = ["ipn:75.100.1", `dtn://relay/${"x".repeat(3988)}`];
const { test } = api.eidFilter("7, dtn://relay");
const { validate } = api.eidSchema()["~standard"];
const OF_TEXT = "parseEid safeParseEid safeReadEid isValid parseNode explain checkImplementations";
const OF_VALUE = "formatEid encodeCbor toCborValue classify eidKey nodeId checkUse";
for (const [names, argumentOf] of [
  [OF_TEXT, (text) => text],
  [OF_VALUE, api.parseEid],
  ["decodeCbor safeDecodeCbor decodeFirst", api.encodeCbor],
  ["fromCborValue", api.toCborValue],
])
  for (const name of names.split(" "))
    show(
      name,
      EIDS.map(argumentOf).map((given) => timeOf(() => api[name](given))),
    );
for (const [name, call] of Object.entries({
  ...Object.fromEntries(
    ["compare", "safeCompare", "equals", "sameNode"].map((it) => [it, (eid) => api[it](eid, eid)]),
  ),
  "a filter's test": test,
  "a schema's validate": validate,
  writeDialect: (eid) => api.writeDialect(eid, "rfc9171"),
}))
  show(
    name,
    EIDS.map((eid) => timeOf(() => call(eid))),
  );
for (const [name, call] of Object.entries({
  parseIpn: () => api.parseIpn(EIDS[0]),
  "fqnn, fromFqnn": () => api.fromFqnn(api.fqnn(EIDS[0])),
  allocatorRange: () => api.allocatorRange(974848, 7),
  anycastAction: () => api.anycastAction("iac:2.14.1", { groups: [{ allocator: 2, group: 14 }] }),
  readDialect: () => api.readDialect(EIDS[0], "draft-ietf-04"),
}))
  show(name, [timeOf(call)]);

console.log("\nA pattern of 1 item, and of 1,000");
const PATTERNS = [1, 1000].map((count) =>
  lines(count, (n) => `ipn:${n}.[1-9].*`).replaceAll("\n", "|"),
);
for (const [name, call] of Object.entries({
  parsePattern: api.parsePattern,
  formatPattern: api.formatPattern,
  "encodePattern, decodePattern": (it) => api.decodePattern(api.encodePattern(it)),
  matches: (it) => api.matches(it, EIDS[0]),
  covers: (it) => api.covers(it, it),
  overlaps: (it) => api.overlaps(it, "dtn:**"),
  eidFilter: api.eidFilter,
}))
  show(
    name,
    PATTERNS.map((pattern) => timeOf(() => call(pattern))),
  );

console.log("\nA payload of 2 bytes, and of 1 MB");
const bundles = [2, 1e6].map((size) =>
  Buffer.from(bundle(primary(), payload("61".repeat(size))), "hex"),
);
show(
  "inspectBundle",
  bundles.map((bytes) => timeOf(() => api.inspectBundle(bytes))),
);

console.log(
  `\n${COUNTS.map((count) => count.toLocaleString("en")).join(" and ")} EIDs, or a tenth as many bundles`,
);
const contents = Object.fromEntries(
  Object.entries(INPUTS).map(([kind, make]) => [kind, COUNTS.map(make)]),
);
show(
  "indexNodes",
  contents.list.map((it) => it.split("\n")).map((rows) => timeOf(() => api.indexNodes(rows))),
);
for (const [name, ...kinds] of [
  ["scanText", "log", "JSON log"],
  ["findBundles", "log", "JSON log", "log of bundles", "capture"],
  ["explain", ...Object.keys(INPUTS)],
])
  for (const kind of kinds)
    show(
      `${name}, ${kind}`,
      contents[kind].map((content) => timeOf(() => api[name](content))),
    );

const folder = mkdtempSync(join(tmpdir(), "ipn-eid-bench-"));
const filesOf = (kind) =>
  contents[kind].map((content, index) => {
    const file = join(folder, `${kind} ${index}`);
    writeFileSync(file, content);
    return file;
  });
for (const [command, ...kinds] of [
  ["check", "list"],
  ["encode", "list"],
  ["classify", "list"],
  ["decode", "list of hex"],
  ["table", "table", "list of hex"],
  ["table --json", "table"],
  ["scan", "log"],
  ["scan --summary", "log"],
  ["bundle", "log of bundles", "capture"],
  ["-", "table", "log", "JSON log", "log of bundles", "capture"],
])
  for (const kind of kinds) {
    const options = { stdio: ["pipe", "ignore", "ignore"] };
    const run = (input) =>
      spawnSync(process.execPath, ["pkg/cli.js", ...command.split(" ")], { input, ...options });
    show(
      `ipn-eid ${command}, ${kind}`,
      contents[kind].map((input) => timeOf(() => run(input))),
    );
  }

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-quic"],
});
for (const kind of ["table", "list of hex", "log", "log of bundles", "capture"]) {
  const times = [];
  for (const file of filesOf(kind)) {
    const page = await browser.newPage();
    await page.goto(pathToFileURL("dist/index.html").href);
    const start = performance.now();
    await page.setInputFiles("#file", file);
    await page.waitForFunction(() => /^Read /.test(document.getElementById("reading").textContent));
    times.push(performance.now() - start);
    await page.close();
  }
  show(`The page, ${kind}`, times);
}
const page = await browser.newPage();
await page.goto(pathToFileURL("dist/index.html").href);
for (const [kind, texts] of Object.entries({
  "one EID": EIDS,
  "a pattern": PATTERNS,
  "a bundle": bundles.map((it) => it.toString("hex")),
})) {
  const typeIn = (text) => {
    const start = performance.now();
    const input = document.getElementById("input");
    input.value = text;
    input.dispatchEvent(new InputEvent("input"));
    return document.body.offsetHeight && performance.now() - start;
  };
  show(`The page, ${kind}`, [
    await page.evaluate(typeIn, texts[0]),
    await page.evaluate(typeIn, texts[1]),
  ]);
}
await browser.close();
rmSync(folder, { recursive: true });
