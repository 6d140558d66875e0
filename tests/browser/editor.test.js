// Files that are dropped on the playground, or opened in it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { drop, launch, openPlayground, textsOf, upload } from "../support/browser.js";

const browser = await launch();

test("gzip is unpacked, in several members and with padding too, unless it is damaged", async (t) => {
  const page = await openPlayground(t, browser);
  const packed = gzipSync("to ipn:3.4\n");
  const zeros = Buffer.alloc(512);
  await drop(page, Buffer.concat([gzipSync("to ipn:1.2\n"), zeros, packed, zeros]));
  await page.waitForSelector("tbody tr");
  assert.deepEqual(await textsOf(page, "tbody mark"), ["ipn:1.2", "ipn:3.4"]);
  await drop(page, packed.subarray(0, -5));
  await page.getByText("cut off or damaged").waitFor();
});

test("a file saved as UTF-16 opens as text", async (t) => {
  const page = await openPlayground(t, browser);
  const buffer = Buffer.from("\ufeffipn:1.2\r\n\r\nipn:3.4\r\n", "utf16le");
  await page.setInputFiles("#file", { name: "log.txt", mimeType: "text/plain", buffer });
  await page.waitForSelector("tbody tr");
  assert.deepEqual(await textsOf(page, "tbody :is(td:first-child, button)"), [
    "1",
    "ipn:1.2",
    "3",
    "ipn:3.4",
  ]);
});

test("gzip that is cut off shows what could be unpacked, and the error", async (t) => {
  const page = await openPlayground(t, browser);
  await upload(page, "a.gz", gzipSync("to ipn:1.2\nto ipn:3.45", { level: 0 }).subarray(0, -9));
  assert.deepEqual(await textsOf(page, ".line mark"), ["ipn:1.2"]);
  assert.match(await page.textContent("#problems"), /cut off or damaged/);
});

test("an empty file and a second file each get a word", async (t) => {
  const page = await openPlayground(t, browser);
  await drop(page, []);
  await page.getByText("dropped is empty.").waitFor();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    for (const name of ["a.log", "b.log"]) transfer.items.add(new File(["ipn:1.2"], name));
    return transfer;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.getByText("has left out b.log.").waitFor();
});

test("Undo after Fix does not mix the old text into the new, and later typing is undone", async (t) => {
  const page = await openPlayground(t, browser);
  await page.focus("#input");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("ipn:1.05");
  await page.getByRole("button", { name: "Fix: ipn:1.5" }).click();
  await page.focus("#input");
  await page.keyboard.press("End");
  await page.keyboard.type("7");
  for (let times = 0; times < 4; times++) await page.keyboard.press("ControlOrMeta+z");
  assert.equal(await page.inputValue("#input"), "ipn:1.5");
});
