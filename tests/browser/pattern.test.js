// The playground with a pattern.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launch, openPlayground, textsOf } from "../support/browser.js";

const browser = await launch();

test("a pattern is explained, and tried against an EID", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill("#input", "ipn:0.3.[10-19,0-4]");
  assert.deepEqual(await textsOf(page, ".items li"), [
    "ipn EIDs with allocator 0, node 3 and service 0 to 4 or 10 to 19",
  ]);
  for (const [eid, verdict] of [
    ["ipn:3.4", /matches/],
    ["ipn:3.5", /does not match/],
    ["ipn:3", /Expected 2 or 3/],
  ]) {
    await page.fill("#probe", eid);
    assert.match(await page.textContent("#probe-result"), verdict);
  }
});
