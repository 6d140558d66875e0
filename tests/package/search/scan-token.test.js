// A slip of one key must not pass as another EID, a node, a template or a pattern.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, parseNode, safeDecodeCbor, safeParseEid, scanText } from "ipn-eid/tools";
import { gradesOf, refuses } from "../../support/assertions.js";
import { dtn } from "../../support/bundles.js";
import { cli } from "../../support/cli.js";

const hitsIn = (text) => scanText(text, { nodes: true }).map(({ kind, text }) => `${kind} ${text}`);

test("dtn://none may be Null or a node, so both are named and neither is suggested", () => {
  for (const problem of [
    safeParseEid("dtn://none").error,
    safeParseEid("dtn://NONE", { lenient: true }).notes[0],
    safeDecodeCbor(dtn("//none")).error,
  ]) {
    assert.deepEqual([problem.code, problem.suggestion], ["syntax", undefined]);
    assert.match(problem.message, /dtn:none.*dtn:\/\/none\//);
  }
  refuses(() => parseNode("dtn://none"), "syntax", { suggestion: undefined });
  assert.equal(safeParseEid("dtn://nonesuch").error.suggestion, "dtn://nonesuch/");
});

test("a typo in a text is invalid", () => {
  for (const typo of [
    ...["ipn:3.O", "ipn:l.2", "ipn:I0.1", "iac:o.14.1", "ipn:l"],
    ...["ipn:1.*a", "ipn:1*a", "ipn:0.[1-3]x.1", "ipn:**x"],
    ...["ipn:977000,103.1", "ipn:7,1", "ipn:977000;103.1", "ipn:977000-103.1"],
  ]) {
    assert.deepEqual(hitsIn(`to ${typo} now`), [`invalid ${typo}`]);
    assert.equal(scanText(typo)[0].problems[0].suggestion, undefined, typo);
  }
  assert.equal(cli(["scan", "--strict"], "to ipn:3.O\n").status, 1);
});

test("templates, lists of nodes and cells after an EID are no typos", () => {
  assert.deepEqual(hitsIn("ipn:7.x ipn:N.0 ipn:7, ipn:8,ipn:9.1,4556"), [
    "template ipn:7.x",
    "template ipn:N.0",
    "node ipn:7",
    "node ipn:8",
    "eid ipn:9.1",
  ]);
});

test("a dtn EID that ends at what may be rsyslog's line break has a warning", () => {
  const gradesIn = (text) => gradesOf(scanText(text)[0].problems);
  assert.deepEqual(gradesIn("to dtn://a/room#012 now"), ["warning ambiguous"]);
  assert.deepEqual(gradesIn("to dtn://a/room#033[0m now"), []);
  assert.deepEqual(gradesIn("to ipn:1.2#012 now"), []);
  assert.deepEqual(hitsIn("to dtn://a/room#0337 now"), ["eid dtn://a/room#0337"]);
});

test("the brackets of a program are no valid EID, and no faulty one", () => {
  for (const [line, grades] of [
    ["y = a[1, 0]", ["warning ambiguous"]],
    ["y = [1, 0]", ["warning ambiguous"]],
    ['ok(1, "pass");', []],
    ['y = [1, "pass"]', []],
    ["y = a[1, [2, 3]]", []],
  ])
    assert.deepEqual(gradesOf(explain(`x = 1\n${line}`).problems), grades, line);
});
