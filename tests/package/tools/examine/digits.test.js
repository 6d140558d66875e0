// Digits may be a node number, hex, or what a slip or a spreadsheet has made of hex.

import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "cborg";
import { explain } from "ipn-eid/tools";
import { gradesOf } from "../../../support/assertions.js";
import { dtn, ipn, NONE } from "../../../support/bundles.js";
import { cli } from "../../../support/cli.js";
import { seeded } from "../../../support/random.js";

/** By an independent CBOR library, and the shapes of RFC 9171 §4.2.5.1 and RFC 9758 §6. */
function isHexOfEid(text) {
  if (!/^([\da-f]{2})+$/i.test(text)) return false;
  try {
    const item = decode(Buffer.from(text, "hex"), { strict: true });
    const [code, part] = item;
    if (item.length !== 2) return false;
    if (code === 1) return part === 0 || /^\/\/[^/]*\//.test(part);
    return [2, 3].includes(code) && [2, 3].includes(part.length) && part.every((n) => n >= 0);
  } catch {
    return false;
  }
}

function* slipsOf(hex, characters) {
  for (let at = 0; at <= hex.length; at++) {
    yield hex.slice(0, at) + hex.slice(at + 1);
    for (const character of characters) {
      yield hex.slice(0, at) + character + hex.slice(at + 1);
      yield hex.slice(0, at) + character + hex.slice(at);
    }
  }
}

test("no slip of one character in an EID's hex is called valid, unless it gives an EID's hex", () => {
  const { below, ipn: drawIpn } = seeded(34);
  const small = () => ipn(1 + below(9), below(10));
  const large = ({ allocator, node, service }) => ipn(allocator, node, service);
  const eids = [NONE, ipn(1, 2), ipn(977000, 100, 1), ipn(1, 16385, 1), dtn("//a/b")];
  for (let count = 0; count < 4; count++) eids.push(small(), large(drawIpn()));
  let quiet = 0;
  for (const hex of eids) {
    for (const slip of slipsOf(hex, "0123456789abcdefOlgx.,")) {
      const { eid, problems, description } = explain(slip);
      if (!eid || problems.some(({ severity }) => severity !== "note")) continue;
      quiet++;
      // A mark before or after the hex leaves it whole, and five digits are too few to tell.
      const isShortNode = description === "a node number" && slip.length < 6;
      assert.ok(isShortNode || isHexOfEid(slip.replace(/^[.,]|[.,]$/, "")), `${hex} as ${slip}`);
    }
  }
  assert.ok(quiet > 500);
});

test("a node number that is nearly an EID's hex says what is wrong with it as hex", () => {
  const { text, problems } = explain("8302820102");
  assert.deepEqual([text, gradesOf(problems)], ["ipn:1.4007852806.0", ["warning ambiguous"]]);
  const [asHex] = explain("8302820102", { format: "hex" }).problems;
  assert.equal(asHex.start, 0);
  assert.ok(problems[0].message.endsWith(asHex.message));
  for (const quiet of ["977000", "4294967301", "4196183048192100", "8202820102", "820100"])
    assert.deepEqual(explain(quiet).problems, [], quiet);
});

test("digits that are a bare part and a node number give both", () => {
  const { text, alternatives, problems } = explain("820705");
  assert.deepEqual(
    [text, alternatives.map((other) => other.text), gradesOf(problems)],
    ["ipn:7.5", ["ipn:820705.0"], ["warning ambiguous"]],
  );
});

test("a node number is never called valid", () => {
  assert.match(cli(["977000"]).stdout, /^A node number.* ipn:977000\.0\.\n/);
});

test("what a spreadsheet makes of hex is named, with a way to avoid it", () => {
  for (const text of ["8.20282E+09", "8,20282E+011", "8.2e+9", "8E+09"]) {
    const { eid, problems } = explain(text);
    assert.deepEqual([eid, gradesOf(problems)], [null, ["error invalid-hex"]], text);
    assert.match(problems[0].message, /spreadsheet.*0x/);
  }
});
