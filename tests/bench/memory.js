// The peak memory of `findBundles` on long logs, as a multiple of the text's size.

import { execFileSync } from "node:child_process";
import { findBundles } from "ipn-eid/tools";
import { bundle, payload, primary } from "../support/bundles.js";
import { makeLog } from "./log.js";

const SIZE = 60e6;
const HEX = bundle(primary(), payload());
const lines = makeLog(1e5, 50).split("\n").concat(`rx ${HEX}`);
const FORMATS = {
  plain: (line) => line,
  "plain, coloured and not ASCII": (line) => `\x1b[32m${line}\x1b[0m é\r`,
  JSON: (line) => JSON.stringify({ log: `${line}\n`, stream: "stdout", n: "12" }),
  "key=value": (line) => `level=info msg=${JSON.stringify(line)} n=12`,
  "short key=value": (line) =>
    line.startsWith("rx") ? `a=${HEX} b=2` : Array(10).fill("a=1 b=2").join("\n"),
};

const [format] = process.argv.slice(2);
if (format) {
  const part = `${lines.map(FORMATS[format]).join("\n")}\n`;
  const bytes = Buffer.alloc(part.length * Math.floor(SIZE / part.length), part, "latin1");
  const text = bytes.toString("latin1");
  // The buffer is kept, so that the peak so far is what the process still holds.
  const before = process.resourceUsage().maxRSS;
  const { length } = findBundles(text);
  const growth = ((process.resourceUsage().maxRSS - before) * 1024) / bytes.length;
  console.log(`findBundles, 60 MB, ${format}: ${growth.toFixed(1)}× the text, ${length} bundles`);
} else
  for (const name of Object.keys(FORMATS))
    execFileSync(process.execPath, [process.argv[1], name], { stdio: "inherit" });
