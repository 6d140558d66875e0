// Files as people save them, and files that are still being written.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { bundle, payload, primary } from "../../support/bundles.js";
import { cli, scratch } from "../../support/cli.js";

const { write } = scratch();
const SOUND = bundle(primary(), payload());
const utf16 = (text) => Buffer.from(text, "utf16le");

const hitsIn = (content) => {
  const { status, stdout, stderr } = cli(["scan", "--strict", "--json", write("a.log", content)]);
  const hits = stdout.split("\n").filter(Boolean).map(JSON.parse);
  return [status, stderr, ...hits.map(({ line, column, text }) => `${line}:${column} ${text}`)];
};

test("UTF-8, UTF-16 and Windows-1252 are read, wherever their first other letter stands", () => {
  const thai = "สถานีชลบุรี,ipn:1.2\n";
  for (const content of [thai, `\ufeff${thai}`].flatMap((it) => [Buffer.from(it), utf16(it)]))
    assert.deepEqual(hitsIn(content), [0, "", "1:13 ipn:1.2"]);
  assert.deepEqual(hitsIn(utf16(`\ufeff${thai}`).swap16()), [0, "", "1:13 ipn:1.2"]);
  for (const lead of ["", "the rover is in the north\n".repeat(5000), `${"\0".repeat(4000)}\n`]) {
    const wanted = [0, "", `${lead.split("\n").length}:2 ipn:1.2`];
    assert.deepEqual(hitsIn(Buffer.from(`${lead}\x93ipn:1.2\x94\n`, "latin1")), wanted);
    assert.deepEqual(hitsIn(`${lead}“ipn:1.2 is in the north of the region\n`), wanted);
  }
});

test("a file that changes its encoding gets a warning, and does not pass --strict", () => {
  const [first, second] = ["é ipn:1.1\r\n", `to ipn:2.1 ${SOUND}\r\n`];
  for (const filler of ["", "up\n".repeat(21_842), "up\n".repeat(40_000)]) {
    for (const parts of [
      [Buffer.from(second + filler), utf16(`\ufeff${first}`)],
      [Buffer.from(first + second + filler), utf16(second)],
      [utf16(`\ufeff${second}${filler}`), Buffer.from(first)],
    ]) {
      for (const command of ["scan", "bundle"]) {
        const { status, stderr } = cli([command, "--strict", write("a.log", Buffer.concat(parts))]);
        assert.deepEqual([status, /in one encoding/.test(stderr)], [1, true], command);
      }
    }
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
