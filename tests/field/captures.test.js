// Captures of ION and dtn7-rs, against the list of their bundles and against tshark.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { explain } from "ipn-eid/tools";
import { agreesWithTsharkOnContent } from "../support/tshark.js";

const pathOf = (file) => join(process.env.FIELD_DATA, "captures", file);
const TRUTH = JSON.parse(readFileSync(pathOf("truth.json"), "utf8"));

test("tshark reads the same times, hops and status reports", () => {
  const found = TRUTH.flatMap(({ file }) => explain(readFileSync(pathOf(file))).bundles);
  const whole = found.filter(({ report }) => report.conforms !== null);
  assert.ok(whole.length > 40 && whole.some(({ report }) => report.statusReport?.reason === 1));
  agreesWithTsharkOnContent(whole.map(({ hex }) => hex));
});
