import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeCbor, parseIpn } from "ipn-eid";
import { checkImplementations, explain } from "ipn-eid/tools";
import { refuses } from "../support/assertions.js";
import { bundle, ipn, payload, primary } from "../support/bundles.js";
import { cli } from "../support/cli.js";

const of = (name, ...args) => checkImplementations(...args).find((row) => row.name === name);
const THREE = "8202831a000ee868186401";

test("the form given is judged", () => {
  const { text, ...bplib } = of("bplib", THREE);
  assert.deepEqual(bplib, {
    name: "bplib",
    version: "7.0.2",
    verdict: "misreads",
    readsAs: "ipn:977000.100",
    evidence: "source",
  });
  for (const same of [Buffer.from(THREE, "hex"), parseIpn("ipn:977000.100.1"), "[2, [977000, 100, 1]]"])
    assert.deepEqual(checkImplementations(same), checkImplementations(THREE));
  assert.equal(of("bplib", decodeCbor("8202821b000ee8680000006401")).verdict, "reads");
  assert.equal(of("bplib", "ipn:977000.100.1").verdict, "unknown");
  for (const input of ["ipn:7.0", "8202820700"]) assert.equal(of("dtn7-go", input).verdict, "refuses");
  for (const input of [THREE, " <ipn:7.0>", "0x831A000EE868186401"])
    assert.deepEqual(explain(input).implementations, checkImplementations(input.startsWith("0x") ? THREE : input));
  refuses(() => checkImplementations("ipn:1.x"), "syntax", { start: 6 });
  refuses(() => checkImplementations("820282"), "truncated");
});

test("scheme codes and the role count, and what the facts do not reach is unknown", () => {
  assert.equal(of("ION", "820383020e01").readsAs, "imc:2.14.1");
  assert.deepEqual(
    ["820383020e01", "820483020e01"].map((hex) => of("ION", hex, { schemeCodes: { iac: 4 } }).verdict),
    ["reads", "refuses"],
  );
  assert.deepEqual(
    [undefined, "report-to", "source"].map((role) => of("bplib", "820100", { role }).verdict),
    ["unknown", "reads", "refuses"],
  );
  for (const input of ["ipn:1.05", "820282180102", "9f02820102ff", "ipn:4294967295.1", "dtn://a%41/"])
    assert.equal(of("DTNME", input).verdict, "unknown", input);
  assert.deepEqual(
    checkImplementations("ipn:1.2")
      .filter(({ evidence }) => evidence === "tested")
      .map(({ name }) => name),
    ["pyd3tn", "hardy-bpv7", "bp7", "Wireshark"],
  );
});

test("the command line shows refusals and misreadings only, with version and evidence", () => {
  assert.match(
    cli(["ipn:977000.100.1"]).stdout,
    /recommended CBOR\n(.*\n)*.*misreads it as ipn:977000\.100: .* bplib 7\.0\.2 \[source\]/,
  );
  assert.doesNotMatch(cli(["ipn:1.2"]).stdout, /Implementations|\[source\]/);
  const { stdout } = cli(["bundle"], bundle(primary({ source: ipn(7, 0), reportTo: ipn(7, 1) }), payload()));
  assert.match(stdout, /\nsource .*\n {2}refuses: Refuses service 0\. dtn7-go .*\[source\]\nreport-to .*\nThe bundle/);
});

test("the command line judges a value as its CBOR, once", () => {
  const { stdout } = cli([JSON.stringify({ scheme: "ipn", allocator: 977000, node: 100, service: 1 })]);
  assert.deepEqual(stdout.match(/(?<=trouble with ).*/g), ["its CBOR"]);
});
