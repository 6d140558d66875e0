// A seeded generator of logs in formats that nobody has listed. A bundle that is printed whole on
// one line must get the verdict that it gets alone, whatever stands around it.

import { readJson } from "./assertions.js";
import { seeded } from "./random.js";

const { samples, printers } = readJson("vectors/prints.json");

/** The printers that write a whole bundle on one line, with nothing before it. */
const ONE_LINE = [
  "py repr",
  "py hex",
  "py hex sp",
  "py hex colon",
  "py hex sp4",
  "py list",
  "py print star",
  "py join hex()",
  "py b64encode",
  "py scapy chexdump",
  "node String(u8)",
  "rust {:x?}",
  "rust {:02X?}",
  "java Arrays.toString",
  "go %v",
  "go %#v",
  "go %q",
  "base64 -w0",
];
const BUNDLES = ["b0", "b1", "b3", "b4"];
const GLUE = [
  " ",
  " ",
  ": ",
  ":",
  ",",
  ", ",
  ";",
  "|",
  " | ",
  "\t",
  "=",
  " - ",
  "> ",
  "]",
  "] ",
  "# ",
  "#",
  "/",
  "_",
  "-",
  ".",
  " => ",
  "::",
  "#011",
  " // ",
  "(",
  "@",
];
const NOISE = [
  "link up",
  "node ipn:40001.0 started",
  "retry 3 of 5 in 250 ms",
  "queue 12 34 56",
  "peer 10.0.0.2:4556 closed",
  "# rotated",
  "can't reach 159.136.7.1",
];
const COLOURS = [
  ["", ""],
  ["", ""],
  ["", ""],
  ["\x1b[32m", "\x1b[0m"],
  ["\x1b[01;31m\x1b[K", "\x1b[m\x1b[K"],
  ["#033[2m", "#033[0m"],
  ["\x1b]8;;file:///a.c\x1b\\", "\x1b]8;;\x1b\\"],
  ["\\u001b[1m", "\\u001b[0m"],
];
const ENDINGS = ["", "", "", " (ok)", " from gw1", ";", "\r"];

/** Each log with the line and the verdict of each of its bundles. */
export function* logs(seed, count) {
  const { below } = seeded(seed);
  const pick = (list) => list[below(list.length)];
  const same = (text) => () => text;
  const field = () =>
    pick([
      same(
        pick([
          "DEBUG",
          "INFO",
          "root",
          "dtn.cla",
          "rx",
          "RX",
          "len",
          "bundle",
          "data",
          "gw1",
          "cafe",
          "D",
          "main.c",
        ]),
      ),
      same(
        pick([
          "[rx",
          "<7>",
          "(cla)",
          "dtnd[2817]",
          "node-1",
          "it's",
          "é",
          "0x7ffe10",
          "0000",
          "10.0.0.2",
        ]),
      ),
      () => pick(["rx", "tx"]),
      () => String(below(300)),
      (length) => String(length),
      () => `12:0${below(10)}:${10 + below(50)}`,
      () => `${below(99)}.${100 + below(900)}`,
      () => (0x1000 + below(0xefff)).toString(16),
    ]);
  for (let index = 0; index < count; index++) {
    const { prints } = printers[pick(ONE_LINE)];
    const [on, off] = pick(COLOURS);
    const ending = pick(ENDINGS);
    const format = Array.from({ length: 1 + below(4) }, () => [field(), pick(GLUE)]);
    const prefix = (length) =>
      format.map(([write, glue]) => on + write(length) + off + glue).join("");
    const lines = [];
    const wanted = [];
    for (let left = 1 + below(4); left > 0; left--) {
      if (below(3) === 0) lines.push(prefix(0) + pick(NOISE));
      const id = pick(BUNDLES);
      lines.push(prefix(samples[id].hex.length / 2) + prints[id].trim() + ending);
      wanted.push([lines.length, samples[id].conforms]);
    }
    yield { text: `${lines.join("\n")}\n`, wanted };
  }
}
