// The playground's state from one step to the next: Back, and the address.

import assert from "node:assert/strict";
import { test } from "node:test";
import { drop, launch, openPlayground } from "../support/browser.js";
import { bundle, ipn, payload, primary } from "../support/bundles.js";

const browser = await launch();
const LOG = `12:00 up: ipn:7 and ipn:7.1
12:01 sent from ipn:0.7.1 to dtn://relay/in at last
12:02 rule ipn:7.* for ipn:1.05
12:03 no route to ipn:3.x1, from ipn:7.1`;
const from = (node, service = 1) => bundle(primary({ source: ipn(node, service) }), payload());

test("Back returns to a log that is too large for a link, with its name and its filter", async (t) => {
  const page = await openPlayground(t, browser);
  const buffer = Buffer.from("sent 1000 bytes from ipn:1.2 to ipn:3.4\n".repeat(100_000));
  await page.setInputFiles("#file", { name: "<b>ion.log", mimeType: "text/plain", buffer });
  await page.fill("#filter", "ipn:0.3.*");
  await page.locator("tbody button").nth(1).click();
  assert.deepEqual(
    [await page.inputValue("#input"), await page.textContent("#reading")],
    ["ipn:3.4", ""],
  );
  await page.goBack();
  await page.getByText("100,000 of 200,000").waitFor();
  assert.match(await page.textContent("#reading"), /^Read <b>ion\.log as/);
  await page.reload();
  assert.match(await page.textContent("#problems"), /ion\.log is not kept/);
});

test("a dropped file stays out of the address until Copy link, even when it is edited", async (t) => {
  const page = await openPlayground(t, browser);
  await drop(page, Buffer.from(`secret ${LOG}`));
  await page.waitForSelector(".line");
  await page.fill("#input", `secret ${LOG} and more`);
  await page.fill("#filter", "ipn:0.7.*");
  await page.press("#input", "x");
  assert.doesNotMatch(
    await page.evaluate(() => location.href + JSON.stringify(history.state)),
    /secret/,
  );
  await page.click("#copy-link");
  assert.match(await page.evaluate(() => location.href), /q=secret.*filter=/);
});

test("Back restores the scroll position and the focus, so that Space clears nothing", async (t) => {
  const page = await openPlayground(t, browser, { viewport: { width: 800, height: 400 } });
  await drop(
    page,
    Buffer.from(Array.from({ length: 5000 }, (_, n) => `sent to ipn:${n + 1}.1\n`).join("")),
  );
  await page.focus(".rows");
  await page.keyboard.press("End");
  const link = page.locator(".rows").getByRole("button", { name: "ipn:4999.1" });
  await link.focus();
  const place = () => page.evaluate(() => [scrollY, document.activeElement.textContent]);
  const before = await place();
  await page.keyboard.press("Enter");
  await page.waitForSelector(".strip");
  await page.goBack();
  await link.waitFor();
  assert.deepEqual([await place(), before[0] > 0], [before, true]);
});

test("after each of many steps, the view is that of its own link, freshly opened", async (t) => {
  const page = await openPlayground(t, browser);
  const log = `up ipn:7.1\nup ipn:8.05\nrx ${from(7)}\nrx ${from(9)}`;
  const click = (name) => page.getByRole("button", { name, exact: true }).first().click();
  const viewOf = async (shown) => [
    await shown.innerText("main"),
    await shown.$$eval("main :is(input, select, textarea)", (controls) =>
      controls
        .filter((control) => control.checkVisibility())
        .map((control) => (control.type === "checkbox" ? control.checked : control.value)),
    ),
  ];
  const steps = [
    [() => page.fill("#input", from(7)), "#verdict", /conforms/],
    [() => click("ipn:7.1"), "#headline", /^Valid/],
    [() => page.fill("#input", log), "#headline", /1 problem in 2 EIDs/],
    [() => click("ipn:7.0"), "#filter-result", /^1 of 2 EIDs and 1 of 2 bundles/],
    [() => click("ipn:9.1 ×1"), "#filter-result", /^0 of 2 EIDs and 1 of 2 bundles/],
    [() => click("Clear"), "#filter-result", /^$/],
    [() => page.check("#problems-only"), "#filter-result", /^1 of 2 EIDs and 0/],
    [() => page.fill("#filter", "8"), "#filter-result", /^1 of 2 EIDs and 0/],
    [() => page.fill("#input", "to ipn:1.1\nto ipn:2.1"), "#lines", /ipn:1\.1.*ipn:2\.1/],
    [() => page.goBack(), "#filter-result", /^1 of 2 EIDs and 0/],
    [() => page.fill("#input", "ipn:1.2"), "#headline", /^Valid/],
    [() => page.fill("#service", "xx"), "#service-meaning", /Expected a digit/],
  ];
  const fresh = await openPlayground(t, browser);
  for (const [act, selector, expected] of steps) {
    await act();
    await page.locator(selector, { hasText: expected }).waitFor({ state: "attached" });
    await fresh.goto("about:blank");
    await fresh.goto(await page.evaluate(() => location.href));
    assert.deepEqual(await viewOf(page), await viewOf(fresh), String(act));
  }
});

test("quick typing stays within WebKit's limit on the address, and its last key is kept", async (t) => {
  const page = await openPlayground(t, browser);
  await page.evaluate(() => {
    const replace = history.replaceState.bind(history);
    globalThis.calls = 0;
    history.replaceState = (...args) => {
      globalThis.calls++;
      replace(...args);
    };
    const input = document.getElementById("input");
    for (let node = 1; node <= 150; node++) {
      input.value = `ipn:${node}.1`;
      input.dispatchEvent(new InputEvent("input"));
    }
  });
  await page.waitForURL(/q=ipn%3A150\.1/);
  assert.ok((await page.evaluate(() => globalThis.calls)) < 100);
});

test("Back after editing a field returns to the input that the field changed", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill("#input", "8202820307");
  await page.fill("#service", "8");
  await page.fill("#service", "x");
  await page.getByText("The bytes come back here").waitFor();
  await page.goBack();
  assert.equal(await page.inputValue("#input"), "8202820307");
});

test("Back finds the list of nodes as it was unfolded", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill("#input", Array.from({ length: 40 }, (_, n) => `up ipn:${n + 1}.1`).join("\n"));
  await page.click("#distinct .more");
  await page.locator("#lines .link").first().click();
  await page.goBack();
  assert.equal(await page.locator("#distinct .group").count(), 40);
});
