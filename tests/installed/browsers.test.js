// A short test of each view of the playground in Firefox and WebKit. Debian has no one driver for
// both, so a page of our own drives the playground in a frame, and reports what it saw.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { PAGE, serve } from "../support/browser.js";
import { bundle, payload, primary } from "../support/bundles.js";

/** Runs in the browser. */
async function drive(frame, bundleHex) {
  const page = frame.contentDocument;
  const texts = (selector) => [...page.querySelectorAll(selector)].map((each) => each.textContent);
  const type = (selector, value) => {
    page.querySelector(selector).value = value;
    page.querySelector(selector).dispatchEvent(new Event("input", { bubbles: true }));
  };
  const until = async (isDone) => {
    for (let tries = 0; !isDone() && tries < 200; tries++)
      await new Promise((done) => setTimeout(done, 50));
  };
  const seen = { eid: texts(".form:first-child .strip code").join("").replaceAll(" ", "") };
  const rightOf = (selector) =>
    Math.round(page.querySelector(selector).getBoundingClientRect().right);
  seen.fits = rightOf("#input") <= rightOf(".editor");

  type("#input", "ipn:1.2\n820100");
  seen.column = texts(".conversions :is(button, code)");

  type("#input", "82 02 83 1A 000EE868 64 01");
  const style = frame.contentWindow.getComputedStyle(page.querySelector("#mirror .fault"));
  seen.fault = [
    ...texts("#mirror .fault"),
    style.textDecorationLine,
    style.textDecorationStyle,
    ...texts(".place"),
  ];

  type("#input", bundleHex);
  page.querySelector('.dump [data-role="report-to"]').click();
  seen.bundle = [
    ...texts(".verdict h2"),
    ...texts(".crc"),
    page.activeElement.lastChild.textContent,
  ];

  type("#input", Array.from({ length: 2000 }, (_, index) => `to ipn:${index + 1}.1`).join("\n"));
  page.querySelector(".rows").scrollTop = 1e7;
  await until(() => texts(".line").at(-1) === "to ipn:2000.1");
  const [last, rows] = [[...page.querySelectorAll(".line")].at(-1), page.querySelector(".rows")];
  seen.log = [
    ...texts("#headline"),
    last.textContent,
    last.getBoundingClientRect().bottom < rows.getBoundingClientRect().bottom,
  ];

  type("#input", "ipn:0.3.*");
  type("#probe", "ipn:3.4");
  seen.pattern = texts("#probe-result");
  return seen;
}

const HARNESS = `<!doctype html><iframe src="/page" width="1000" height="700"></iframe><script>
  onload = () => (${drive})(document.querySelector("iframe"), "${bundle(primary(), payload())}")
    .catch((error) => String(error))
    .then((seen) => fetch("/seen/" + encodeURIComponent(JSON.stringify(seen))));
</script>`;

const BROWSERS = {
  Firefox(url, home) {
    // With no names, it reaches nothing but our server.
    writeFileSync(join(home, "user.js"), 'user_pref("network.dns.disabled", true);');
    return [process.env.FIREFOX, "--headless", "--no-remote", "--profile", home, url];
  },
  WebKit: (url) => ["xvfb-run", "--auto-servernum", process.env.WEBKIT, url],
};

for (const [name, commandFor] of Object.entries(BROWSERS)) {
  test(`each view works in ${name}`, { timeout: 180_000 }, async (t) => {
    assert.ok(
      process.env.FIREFOX && process.env.WEBKIT,
      "npm run test:installed names the browsers",
    );
    const reports = new EventTarget();
    const url = await serve(t, (path) => {
      if (path.startsWith("/seen/"))
        reports.dispatchEvent(new CustomEvent("seen", { detail: path.slice(6) }));
      return [
        { "Content-Type": "text/html; charset=utf-8" },
        path === "/page" ? readFileSync(new URL(PAGE)) : HARNESS,
      ];
    });
    const home = mkdtempSync(join(tmpdir(), "ipn-eid-browser-"));
    const [command, ...args] = commandFor(url, home);
    const browser = spawn(command, args, {
      detached: true,
      stdio: "ignore",
      env: { ...process.env, HOME: home },
    });
    const ended = once(browser, "exit");
    t.after(async () => {
      if (browser.exitCode === null) process.kill(-browser.pid);
      await ended;
      rmSync(home, { recursive: true, force: true, maxRetries: 10 });
    });
    const [event] = await Promise.race([once(reports, "seen"), ended]);
    assert.ok(event?.detail, `${name} ended early, with ${event}`);
    assert.deepEqual(JSON.parse(decodeURIComponent(event.detail)), {
      eid: "8202831a000ee868186401",
      fits: true,
      column: ["ipn:1.2", "0x8202820102", "dtn:none", "0x820100"],
      fault: ["64", "underline", "wavy", "At byte 8, character 22. "],
      bundle: ["✓ The bundle conforms to RFC 9171.", "✓ CRC right", "No CRC", "report-to dtn:none"],
      log: ["2,000 EIDs, all valid.", "to ipn:2000.1", true],
      pattern: ["✓ ipn:3.4 matches."],
    });
  });
}
