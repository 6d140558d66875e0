// What the package costs before it does any work: bytes, and time to the first answer.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { bundledSize, IMPORTS } from "../support/size.js";
import { median } from "./race.js";

for (const [what, source] of IMPORTS)
  console.log(`${what}: ${(bundledSize(source) / 1024).toFixed(1)} KiB, minified and gzipped`);

/** An application in a fresh folder, with our package and one that does nothing. */
const app = mkdtempSync(join(tmpdir(), "ipn-eid-bench-"));
const write = (path, text) => {
  mkdirSync(dirname(join(app, path)), { recursive: true });
  writeFileSync(join(app, path), text);
};
for (const entry of ["package.json", "pkg"]) {
  cpSync(new URL(`../../${entry}`, import.meta.url), join(app, "node_modules/ipn-eid", entry), {
    recursive: true,
  });
}
write(
  "node_modules/empty/package.json",
  '{ "exports": { "import": "./index.mjs", "require": "./index.cjs" } }',
);
write("node_modules/empty/index.mjs", "export const parseIpn = () => {};");
write("node_modules/empty/index.cjs", "exports.parseIpn = () => {};");

for (const [extension, load] of Object.entries({ mjs: "await import", cjs: "require" })) {
  const script = `const start = performance.now();
    (${load}(process.argv[2])).parseIpn("ipn:977000.100.1");
    const time = performance.now() - start;
    console.log(time);`;
  write(`main.${extension}`, script);
  const once = (name) =>
    Number(execFileSync(process.execPath, [join(app, `main.${extension}`), name]));
  const rounds = Array.from({ length: 41 }, () => [once("ipn-eid"), once("empty")]);
  const [ours, empty] = [0, 1].map((index) =>
    median(rounds.map((round) => round[index])).toFixed(1),
  );
  console.log(`${load} and first call: ${ours} ms; of an empty package: ${empty} ms`);
}
rmSync(app, { recursive: true });
