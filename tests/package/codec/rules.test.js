import assert from "node:assert/strict";
import { test } from "node:test";
import { allocatorRange, anycastAction, checkUse, classify } from "ipn-eid";
import { gradesOf, refuses } from "../../support/assertions.js";

const IN_BUNDLE = [
  "destination",
  "source",
  "report-to",
  "previous-node",
  "security-source",
  "status-subject",
];
const ROLES = [...IN_BUNDLE, "advertised"];
const check = (eid, role, crossing) => gradesOf(checkUse(eid, { role, crossing }));

test("LocalNode never leaves its node, and is never advertised", () => {
  for (const role of IN_BUNDLE) {
    assert.deepEqual(check("ipn:!.7", role), []);
    for (const crossing of ["node", "domain"])
      assert.deepEqual(check("ipn:!.7", role, crossing), ["error local-node-leak"]);
  }
  assert.equal(checkUse("ipn:!.0", { role: "advertised" })[0].reference, "RFC 9758 §5.4");
  assert.deepEqual(check("ipn:75.4294967295.7", "source", "domain"), []);
});

test("Private Use nodes never leave their domain", () => {
  for (const role of ROLES) {
    for (const node of [1, 16383, 2097152, 268435455]) {
      assert.deepEqual(check({ node, service: 1 }, role, "node"), []);
      assert.deepEqual(check({ node, service: 1 }, role, "domain"), ["error private-use-leak"]);
    }
    for (const eid of ["ipn:16384.1", "ipn:75.1.1", "dtn://a/b"])
      assert.deepEqual(check(eid, role, "domain"), []);
  }
  assert.equal(checkUse("ipn:1.1", { crossing: "domain" })[0].reference, "RFC 9758 §5.5");
});

test("a node ID is a singleton, and any ipn EID is one", () => {
  for (const role of ROLES) {
    const expected = ["destination", "report-to"].includes(role) ? [] : ["error not-a-node-id"];
    for (const eid of ["iac:2.14.1", "imc:19.0", "dtn://a/~b"])
      assert.deepEqual(check(eid, role, "node"), expected);
    assert.deepEqual(check("ipn:75.1.9", role, "node"), []);
  }
});

test("Null is anonymous as a source, unwise as a destination, and no node", () => {
  for (const eid of ["ipn:0.0", "dtn:none"]) {
    assert.deepEqual(
      ROLES.map((role) => check(eid, role, "domain").join()),
      [
        "warning null-destination",
        "",
        "",
        "error not-a-node-id",
        "error not-a-node-id",
        "",
        "error not-a-node-id",
      ],
    );
  }
});

test("node 0 with a service is an error in every role", () => {
  for (const eid of ["ipn:0.5", "ipn:0.0.5", { node: 0, service: 5 }]) {
    for (const role of ROLES)
      assert.deepEqual(check(eid, role), ["error zero-node", ...check("ipn:0.0", role)]);
  }
});

test("what is merely unwise is a warning that cites its section", () => {
  for (const [eid, code, reference] of [
    ["ipn:977000.1.1", "example-number", "RFC 9758 §9.1"],
    ["ipn:75.1.61152", "example-number", "RFC 9758 §9.3"],
    ["iac:1073741824.1.1", "experimental-number", "RFC 9758 §9.1"],
    ["ipn:2147483648.1.1", "reserved-number", "RFC 9758 §9.1"],
    ["ipn:75.1.4294967296", "reserved-number", "RFC 9758 §9.3"],
    ["ipn:75.0.1", "zero-node", "RFC 9758 §3.3"],
    ["iac:0.4.1", "private-use-leak", "draft-cavallini-dtn-iac-00 §3.3"],
  ]) {
    const problems = checkUse(eid, { role: "destination", crossing: "domain" });
    assert.deepEqual([gradesOf(problems), problems[0].reference], [[`warning ${code}`], reference]);
  }
  assert.deepEqual(check("iac:0.4.1", "destination", "node"), []);
  refuses(() => checkUse("ipn:1.1", { role: "sender" }), "invalid-argument");
  refuses(() => checkUse("ipn:1.1", { crossing: "planet" }), "invalid-argument");
});

const TABLE_1 = [
  { first: 974848, last: 974975, bits: 7, holder: "Org A" },
  { first: 974976, last: 974991, bits: 4, holder: "Org B" },
  { first: 974992, last: 974993, bits: 1, holder: "Org C" },
  { first: 974994, last: 974994, bits: 0, holder: "Org D" },
];

test("the ranges of table 1 win over IANA's row", () => {
  const holderOf = (allocator) =>
    classify({ allocator, node: 1, service: 1 }, { allocators: TABLE_1.toReversed() }).allocator;
  for (const { holder, first, last, bits } of TABLE_1) {
    assert.deepEqual(allocatorRange(first, bits), { first, last, bits });
    for (const allocator of [first, last])
      assert.deepEqual(holderOf(allocator), {
        use: "assigned",
        first,
        last,
        policy: "Expert Review",
        holder,
      });
  }
  assert.deepEqual([holderOf(974847).use, holderOf(974995).use], ["unassigned", "example"]);
  assert.equal(classify("ipn:974848.1.1").allocator.use, "example");
  assert.equal(classify("iac:974994.1.1", { allocators: TABLE_1 }).allocator.holder, "Org D");
});

test("a range is aligned, single below 65536, and has one holder", () => {
  refuses(() => allocatorRange(974849, 1), "invalid-argument", { reference: "RFC 9758 §3.2.1" });
  refuses(() => allocatorRange(65534, 1), "invalid-argument", { reference: "RFC 9758 §9.1" });
  refuses(() => allocatorRange(0, 32), "invalid-argument");
  for (const [first, bits] of [
    [65536, 33],
    [65536, 2 ** 32],
    [2 ** 32, 0],
    [-1, 0],
  ])
    refuses(() => allocatorRange(first, bits), "out-of-range");
  assert.equal(allocatorRange(65536, 16).last, 131071);
  assert.equal(allocatorRange(2 ** 31, 31).last, 2 ** 32 - 1);
  const inner = { first: 974850, bits: 1, holder: "Org E" };
  for (const allocators of [[...TABLE_1, inner], [inner, ...TABLE_1], [{ ...inner, bits: 2 }]]) {
    refuses(() => classify("dtn:none", { allocators }), "invalid-argument", {
      component: "allocator",
    });
  }
});

test("an anycast bundle is delivered by a member, and else forwarded", () => {
  const groups = [{ allocator: 2, group: 14 }, { group: 4 }];
  for (const origin of [false, true]) {
    const actions = ["iac:2.14.1", "iac:0.4.1", "iac:3.14.1", "iac:2.4.1"].map((eid) =>
      anycastAction(eid, { groups, origin }),
    );
    assert.deepEqual(actions, ["deliver", "deliver", "forward", "forward"]);
  }
  assert.equal(anycastAction("iac:2.200.1", { groups: [{ group: 200 }] }), "forward");
  assert.equal(anycastAction("iac:2.14.1", { groups, supportsIac: false }), "discard");
  refuses(() => anycastAction("ipn:1.1"), "wrong-scheme");
  refuses(
    () => anycastAction("iac:0.14.1", { groups: [{ allocatorId: 2, group: 14 }] }),
    "invalid-argument",
    {
      component: "allocator",
    },
  );
  refuses(() => anycastAction("iac:0.4.1", { groups: [{ group: 2 ** 32 + 4 }] }), "out-of-range");
});

test("group 0 is delivered at the next hop, and never at its origin", () => {
  for (const allocator of [0, 7]) {
    const eid = `iac:${allocator}.0.3`;
    assert.equal(anycastAction(eid), "deliver");
    assert.equal(
      anycastAction(eid, { origin: true, groups: [{ allocator, group: 0 }] }),
      "forward",
    );
  }
});
