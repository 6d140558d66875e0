import assert from "node:assert/strict";
import { test } from "node:test";
import { bundledSize, FOUR_CALLS } from "../support/size.js";

for (const [what, source, most] of [
  ["the four main calls", FOUR_CALLS, 47],
  ["all of ipn-eid/search", 'export * from "ipn-eid/search"', 78],
  ["all of ipn-eid/tools", 'export * from "ipn-eid/tools"', 255],
]) {
  test(`${what}: at most ${most} KiB, bundled and gzipped`, () => {
    const size = bundledSize(source);
    assert.ok(size <= most * 1024, `${size} bytes`);
  });
}
