import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { launch, openPlayground } from "../support/browser.js";

const browser = await launch();

for (const [colorScheme, isDark] of [
  ["light", false],
  ["dark", true],
]) {
  for (const width of [360, 1280]) {
    test(`every example fits, with no axe-core violation: ${colorScheme}, ${width} px`, async (t) => {
      const page = await openPlayground(t, browser, {
        colorScheme,
        viewport: { width, height: 800 },
      });
      await page.evaluate(axe.source);
      const red = await page.$eval("body", (body) =>
        Number(getComputedStyle(body).backgroundColor.match(/\d+/)),
      );
      assert.equal(red < 128, isDark);
      const titles = await page.locator("#examples optgroup option").allTextContents();
      assert.ok(titles.length > 10);
      for (const label of titles) {
        await page.selectOption("#examples", { label });
        await page.$$eval("details", (all) => all.map((each) => each.setAttribute("open", "")));
        // What is lit has other colours, and must be readable too.
        if (await page.isVisible("#number")) await page.focus("#number");
        const { violations } = await page.evaluate(() =>
          globalThis.axe.run({ resultTypes: ["violations"] }),
        );
        assert.deepEqual(
          violations.flatMap(({ id, nodes }) =>
            nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
          ),
          [],
          label,
        );
        assert.ok(
          (await page.evaluate(() => document.documentElement.scrollWidth)) <= width,
          label,
        );
      }
    });
  }
}
