import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeCbor, parseIpn } from "ipn-eid";
import { checkImplementations, explain } from "ipn-eid/tools";
import { readJson, refuses } from "../../../support/assertions.js";
import { bundle, dtn, ipn, payload, primary } from "../../../support/bundles.js";
import { cli } from "../../../support/cli.js";

const of = (name, ...args) => checkImplementations(...args).find((row) => row.name === name);
const THREE = "8202831a000ee868186401";

test("the form given is judged", () => {
  const { text, ...bplib } = of("bplib", THREE);
  assert.deepEqual(bplib, {
    name: "bplib",
    version: "7.0.2",
    verdict: "misreads",
    readsAs: "ipn:977000.100",
    evidence: "tested",
  });
  for (const same of [
    Buffer.from(THREE, "hex"),
    parseIpn("ipn:977000.100.1"),
    "[2, [977000, 100, 1]]",
  ])
    assert.deepEqual(checkImplementations(same), checkImplementations(THREE));
  assert.equal(of("bplib", decodeCbor("8202821b000ee8680000006401")).verdict, "reads");
  assert.equal(of("bplib", "ipn:977000.100.1").verdict, "unknown");
  for (const input of ["ipn:7.0", "8202820700"])
    assert.equal(of("dtn7-go", input).verdict, "refuses");
  for (const input of [THREE, " <ipn:7.0>", "0x831A000EE868186401"])
    assert.deepEqual(
      explain(input).implementations,
      checkImplementations(input.startsWith("0x") ? THREE : input),
    );
  refuses(() => checkImplementations("ipn:1.x"), "syntax", { start: 6 });
  refuses(() => checkImplementations("820282"), "truncated");
});

test("scheme codes and the role count, and what the facts do not reach is unknown", () => {
  assert.equal(of("ION", "820383020e01").readsAs, "imc:2.14.1");
  assert.deepEqual(
    ["820383020e01", "820483020e01"].map(
      (hex) => of("ION", hex, { schemeCodes: { iac: 4 } }).verdict,
    ),
    ["reads", "refuses"],
  );
  assert.deepEqual(
    [undefined, "report-to", "source"].map((role) => of("bplib", "820100", { role }).verdict),
    ["unknown", "reads", "refuses"],
  );
  for (const input of ["ipn://1.2", "dtn://a/<b>", "dtn://a!b/"])
    assert.equal(of("DTNME", input).verdict, "unknown", input);
  assert.deepEqual(
    checkImplementations("ipn:1.2")
      .filter(({ evidence }) => evidence === "source")
      .map(({ name }) => name),
    ["ION", "Wireshark"],
  );
});

test("the table holds to the recorded runs", () => {
  const verdicts = [];
  for (const { name, results } of readJson("vectors/implementations-run.json")) {
    for (const { input, role, outcome, readsAs } of results) {
      const row = checkImplementations(input, { role }).find(
        (each) => each.name === name && each.evidence === "tested",
      );
      verdicts.push(row.verdict);
      if (row.verdict !== "unknown" || outcome === "misreads")
        assert.deepEqual([row.verdict, row.readsAs], [outcome, readsAs], `${name}: ${input}`);
    }
  }
  assert.ok(
    verdicts.length > 600 &&
      verdicts.filter((verdict) => verdict === "unknown").length < verdicts.length / 10,
  );
});

test("traits add up, and an unknown one hides no misreading", () => {
  const ion = (input) => checkImplementations(input).find(({ version }) => version === "4.1.3");
  const long = `//${"n".repeat(70)}/x`;
  for (const [input, readsAs] of [
    ["ipn:007.4294967299", "ipn:7.3"],
    ["ipn:0.4294967297", "ipn:0.1"],
    ["ipn://977000.100.1", "ipn:977000.100"],
    [dtn(long), `dtn:${long.slice(0, 63)}`],
    [`821b0000000500000001${dtn(long).slice(4)}`, `dtn:${long.slice(0, 63)}`],
  ]) {
    assert.deepEqual([ion(input).verdict, ion(input).readsAs], ["misreads", readsAs], input);
  }
  assert.deepEqual(
    [
      ion(dtn(`//n/${"x".repeat(252)}`)).verdict,
      ion("821b000000010000000283010203").verdict,
      ion("ipn:0.0.9").verdict,
    ],
    ["refuses", "refuses", "reads"],
  );
});

test("the command line shows refusals and misreadings only, with version and evidence", () => {
  assert.match(
    cli(["--verbose", "ipn:977000.100.1"]).stdout,
    /recommended CBOR\n(.*\n)*.*misreads it as ipn:977000\.100: .* bplib 7\.0\.2 \[tested\]/,
  );
  assert.doesNotMatch(cli(["ipn:1.2"]).stdout, /Implementations|\[source\]/);
  const { stdout } = cli(
    ["bundle", "--verbose"],
    bundle(primary({ source: ipn(7, 0), reportTo: ipn(7, 1) }), payload()),
  );
  assert.match(
    stdout,
    /\nsource .*\n {2}refuses: Refuses service 0\. dtn7-go .*\[tested\]\nreport-to .*\n$/,
  );
});

test("the command line judges a value as its CBOR, once", () => {
  const { stdout } = cli([
    "--verbose",
    JSON.stringify({ scheme: "ipn", allocator: 977000, node: 100, service: 1 }),
  ]);
  assert.deepEqual(stdout.match(/(?<=trouble with ).*/g), ["its CBOR"]);
});

test("text is judged as given, and so are numbers that are longer than they need be", () => {
  for (const text of ["ipn:1.2 ", " ipn:1.2", "<ipn:1.2>"]) {
    const verdicts = new Set(checkImplementations(text).map(({ verdict }) => verdict));
    assert.deepEqual([...verdicts], ["unknown"], text);
  }
  for (const hex of ["82011800", "8201190000"]) assert.equal(of("HDTN", hex).verdict, "refuses");
});
