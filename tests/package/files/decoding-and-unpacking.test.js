// Files that a second writer has added to, or that are still being written.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { bundle, payload, primary } from "../../support/bundles.js";
import { cli, scratch } from "../../support/cli.js";

const { write } = scratch();
const SOUND = bundle(primary(), payload());
const utf16 = (text) => Buffer.from(text, "utf16le");

test("a log is read whole if its encoding changes, wherever a chunk ends", () => {
  const [first, second, third] = ["é ipn:1.1\r\n", "服务上 to ipn:2.1\r\n", "and ipn:3.1x\n"];
  const filler = (length) => `${"-".repeat(length - 1)}\n`;
  const cases = [
    [Buffer.from(first), utf16(`\ufeffto ipn:2.1\r\n`), Buffer.from(third)],
    [utf16(`\ufeff${first}${second}`), Buffer.from(third)],
    ...[65_520, 65_522, 65_524].flatMap((length) => [
      [Buffer.from(first + filler(length)), utf16(`to ipn:2.1\n${third}`)],
      [utf16(first + filler(length / 2 - 4)), Buffer.from(second + third)],
    ]),
  ];
  for (const [index, parts] of cases.entries()) {
    const { status, stdout } = cli(["scan", write("mixed.log", Buffer.concat(parts))]);
    const found = stdout.match(/ipn:\S+/g);
    assert.deepEqual([status, found], [1, ["ipn:1.1", "ipn:2.1", "ipn:3.1x"]], `case ${index}`);
  }
});

test("a terminal's controls do not make a log binary", () => {
  const { status, stderr } = cli(["scan", "--strict"], "\x1b[m\x0fipn:1.2\x1b[m\x0f\x07\n");
  assert.deepEqual([status, stderr], [0, ""]);
});

test("gzip that is cut off gives what could be unpacked, unblamed, and then the error", () => {
  const cut = (content) => gzipSync(content, { level: 0 }).subarray(0, -20);
  for (const args of [["bundle"], []]) {
    for (const content of [`rx ${SOUND}\n`.repeat(3), Buffer.from(SOUND.repeat(3), "hex")]) {
      const { status, stdout, stderr } = cli(args, cut(content));
      assert.equal(status, 1);
      assert.equal(stdout.match(/: conforms/g).length, 2);
      assert.doesNotMatch(stdout, /not conform\b/);
      assert.match(stderr, /gzip data is cut off/);
    }
  }
});
