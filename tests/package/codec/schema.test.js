import assert from "node:assert/strict";
import { test } from "node:test";
import { eidSchema } from "ipn-eid";
import { codesOf, refuses } from "../../support/assertions.js";

const validate = (input, options) => eidSchema(options)["~standard"].validate(input);
const VALUE = { scheme: "ipn", allocator: 0, node: 1, service: 5 };

test("the schema takes text or a value, and gives the value", () => {
  assert.deepEqual(
    { ...eidSchema()["~standard"], validate: 0 },
    { version: 1, vendor: "ipn-eid", validate: 0 },
  );
  for (const input of ["ipn:1.5", VALUE, { node: "1", service: 5n, label: "mine" }])
    assert.deepEqual(validate(input), { value: VALUE });
  assert.deepEqual(validate(" ipn:1.05", { lenient: true }), { value: VALUE });
  for (const value of [
    { scheme: "dtn", nodeName: "a", demux: "b" },
    { scheme: "unknown", code: 9, ssp: "00" },
    { ...VALUE, form: "three-element" },
  ]) {
    assert.deepEqual(validate(value), { value });
  }
});

test("an issue's message has the suggestion, and nothing is thrown", () => {
  assert.match(validate("ipn:1.05").issues[0].message, /leading zero\. Try ipn:1\.5$/);
  assert.match(validate({ node: 4294967301, service: 1 }).issues[0].message, /Try ipn:1\.5\.1$/);
  for (const input of [undefined, null, 7, {}, []])
    assert.deepEqual(codesOf(validate(input).issues), ["invalid-argument"]);
  for (const input of ["ipn:0.5", { node: 0, service: 5 }])
    assert.deepEqual(codesOf(validate(input, { lenient: true }).issues), ["zero-node"]);
  refuses(() => eidSchema({ role: "sender" }), "invalid-argument");
});

test("with a role or a crossing, the errors of checkUse are issues, and its warnings are not", () => {
  assert.deepEqual(codesOf(validate("ipn:1.5", { crossing: "domain" }).issues), [
    "private-use-leak",
  ]);
  assert.deepEqual(codesOf(validate("iac:1.2.3", { role: "source" }).issues), ["not-a-node-id"]);
  assert.ok(validate("ipn:977000.1.1", { role: "source", crossing: "domain" }).value);
});

test("a whole form is named as the mistake", () => {
  for (const form of [{ destination: "ipn:1.2" }, { node: "ipn:1.0", ttl: 5 }])
    assert.match(validate(form).issues[0].message, /not a whole form.*resolver/);
});

test("an issue of a value has the path of its field, and one of a text has none", () => {
  for (const [input, path] of [
    [{ ...VALUE, allocator: 2 ** 32 }, ["allocator"]],
    [{ ...VALUE, node: "x" }, ["node"]],
    [{ ...VALUE, service: -1 }, ["service"]],
    [{ scheme: "iac", group: 2 ** 32, service: 1 }, ["group"]],
    [{ scheme: "dtn", nodeName: "a b", demux: "" }, ["nodeName"]],
    [{ scheme: "dtn", nodeName: "a", demux: 5 }, ["demux"]],
    [{ ...VALUE, scheme: "ip" }, ["scheme"]],
    ["ipn:1.x", undefined],
  ])
    assert.deepEqual(validate(input).issues[0].path, path, JSON.stringify(input));
});
