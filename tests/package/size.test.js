import assert from "node:assert/strict";
import { test } from "node:test";
import { bundledSize, IMPORTS } from "../support/size.js";

for (const [what, source, most] of IMPORTS) {
  test(`${what}: at most ${most} KiB, bundled and gzipped`, () => {
    const size = bundledSize(source);
    assert.ok(size <= most * 1024, `${size} bytes`);
  });
}
