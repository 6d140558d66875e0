// node scripts/fuzz.js [SECONDS] [PARSER...]: fuzzes each parser. Needs cargo-fuzz and a nightly
// Rust, or RUSTC_BOOTSTRAP=1.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, say } from "./lib/run.js";

const PARSERS = [
  "text",
  "cbor",
  "dialect",
  "bundle",
  "find",
  "pattern",
  "scan",
  "explain",
  "paste",
];
const [seconds = "180", ...chosen] = process.argv.slice(2);
// With RUSTC_BOOTSTRAP=1, a stable Rust takes the nightly's flags too.
const toolchain = process.env.RUSTC_BOOTSTRAP ? [] : ["+nightly"];
const folder = join(root, "tests", "fuzz");
const seeds = readFileSync(join(root, "tests", "vectors", "fuzz-seeds.txt"), "utf8")
  .trimEnd()
  .split("\n");

for (const parser of chosen.length > 0 ? chosen : PARSERS) {
  say(`Fuzzing ${parser} for ${seconds} s`);
  const corpus = join(folder, "corpus", parser);
  mkdirSync(corpus, { recursive: true });
  for (const [index, seed] of seeds.entries()) {
    const data = seed.startsWith("bytes ")
      ? Buffer.from(seed.slice(6), "hex")
      : seed.replaceAll("\\n", "\n");
    writeFileSync(join(corpus, `seed-${index}`), data);
  }
  // The crate has no unsafe code, so a sanitizer would only slow the search.
  const args = [
    ...toolchain,
    "fuzz",
    "run",
    "--fuzz-dir",
    folder,
    "--sanitizer",
    "none",
    "parsers",
    corpus,
  ];
  const limits = [
    `-max_total_time=${seconds}`,
    "-max_len=1024",
    "-timeout=5",
    "-rss_limit_mb=1024",
  ];
  run("cargo", [...args, "--", ...limits, "-verbosity=0", "-print_final_stats=1"], {
    env: { ...process.env, PARSER: parser },
  });
}
