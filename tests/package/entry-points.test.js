import assert from "node:assert/strict";
import { test } from "node:test";
import * as codec from "ipn-eid";
import * as search from "ipn-eid/search";
import * as tools from "ipn-eid/tools";
import { refuses } from "../support/assertions.js";

test("ipn-eid/search has its part of the tools, and gives what they give", () => {
  const calls = {
    scanText: ["to ipn:1.05, dtn%3A%2F%2Fa%2Fb and ipn:7", { nodes: true }],
    parsePattern: ["ipn:1.* | dtn:**", { lenient: true }],
    formatPattern: [tools.parsePattern("ipn:0.3.[10-19,0-9]")],
    encodePattern: ["ipn:0.3.4"],
    matches: ["3:**", { scheme: "iac", group: 1, service: 1 }],
    covers: ["ipn:0.*.*", "ipn:0.3.4"],
    overlaps: ["ipn:0.1.*", "dtn:**"],
  };
  const resultsOf = (entry) => Object.entries(calls).map(([name, args]) => entry[name](...args));
  assert.deepEqual(resultsOf(search), resultsOf(tools));
  refuses(() => search.matches("ipn:0.1.*", "ipn:1.05"), "leading-zero", { suggestion: "ipn:1.5" });
  refuses(() => search.parsePattern("x".repeat(70_000)), "too-long");
});

test("each entry point has all of the smaller one, and values pass between them", () => {
  const missing = (small, large) => Object.keys(small).filter((name) => !(name in large));
  assert.deepEqual([missing(codec, search), missing(search, tools)], [[], []]);
  for (const from of [codec, search, tools]) {
    for (const to of [codec, search, tools]) {
      const bytes = to.encodeCbor(from.parseIpn("ipn:977000.100.1"));
      assert.equal(Buffer.from(bytes).toString("hex"), "8202831a000ee868186401");
      assert.equal(to.classify(from.decodeCbor(bytes)).allocator.use, "example");
      assert.throws(() => from.parseIpn("ipn:1"), to.EidError);
    }
  }
});
