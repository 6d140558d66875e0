// Set-up on a machine where programs are missing. Stand-ins on PATH record what it would run.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, scratch } from "../support/cli.js";

function machine() {
  const { folder, write } = scratch();
  symlinkSync("/bin/sh", join(folder, "sh"));
  chmodSync(
    write("apt-get", `#!/bin/sh\ncase "$*" in install*chromium) : > "${folder}/chromium";; esac`),
    0o755,
  );
  const findChromium = (uid, settings) => {
    const script = `import { setUpChromium } from "./scripts/lib/setup.js"; process.getuid = () => ${uid}; console.log(setUpChromium());`;
    return spawnSync(process.execPath, ["--input-type=module", "--eval", script], {
      cwd: ROOT,
      env: { PATH: folder, ...settings },
      encoding: "utf8",
    });
  };
  return { chromium: join(folder, "chromium"), findChromium };
}

test("without root, set-up prints the command and installs nothing", () => {
  const { chromium, findChromium } = machine();
  const { status, stderr } = findChromium(1000);
  assert.deepEqual([status, existsSync(chromium)], [1, false]);
  assert.match(stderr, /sudo sh -c 'apt-get update .* chromium/);
  assert.equal(findChromium(1000, { CHROMIUM: process.execPath }).stdout, `${process.execPath}\n`);
});

test("as root, set-up says what it installs, and is silent the second time", () => {
  const { chromium, findChromium } = machine();
  const [first, second] = [findChromium(0), findChromium(0)];
  assert.match(first.stderr, /Installing Chromium/);
  assert.deepEqual(
    [first.stdout, second.stdout, second.stderr],
    [`${chromium}\n`, `${chromium}\n`, ""],
  );
});
