import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/cli.js";

test("the package's imports, of types too, form no circle", () => {
  const folder = join(ROOT, "pkg-template");
  const visit = (file, path) => {
    assert.ok(!path.includes(file), [...path, file].join(" → "));
    if (done.has(file)) return;
    for (const [, name] of readFileSync(join(folder, file), "utf8").matchAll(/from "(\..+)\.js"/g))
      visit(join(dirname(file), `${name}.ts`), [...path, file]);
    done.add(file);
  };
  const done = new Set();
  for (const file of readdirSync(folder, { recursive: true }))
    if (file.endsWith(".ts")) visit(file, []);
  assert.ok(done.size > 40);
});

test("the command line, the page and what they share do not call the wasm themselves", () => {
  for (const folder of ["pkg-template/cli", "pkg-template/findings", "pkg-template/files", "www"]) {
    const files = readdirSync(join(ROOT, folder), { recursive: true });
    for (const file of files.filter((name) => name.endsWith(".ts")))
      assert.doesNotMatch(readFileSync(join(ROOT, folder, file), "utf8"), /"#wasm"/, file);
  }
});
