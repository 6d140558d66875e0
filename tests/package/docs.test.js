// The docs' examples are run, and what the docs name must exist.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import * as codec from "ipn-eid";
import * as tools from "ipn-eid/tools";
import { CLI, ROOT, run } from "../support/cli.js";
import { withAssertions } from "../support/examples.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file));
const PAGES = ["README.md", ...filesIn("docs", /\.md$/)];

for (const page of PAGES) {
  const text = read(page);
  // Those marked `javascript` need other libraries, and are run by tests/installed/forms.test.js.
  for (const [index, [, source]] of [...text.matchAll(/^```js\n(.*?)^```/gms)].entries()) {
    test(`example ${index + 1} of ${page}`, () => {
      run(process.execPath, ["--input-type=module", "--eval", withAssertions(source)], {
        cwd: ROOT,
      });
    });
  }
  for (const [, command, expected] of text.matchAll(
    /^\$ (.*ipn-eid.*)\n((?:(?!\$ |```).*\n)*)/gm,
  )) {
    test(`${page}: ${command}`, () => {
      const output = run("sh", [
        "-c",
        `${command.replace(/(npx )?ipn-eid/, () => '"$0" "$1"')} 2>&1; true`,
        process.execPath,
        CLI,
      ]);
      assert.equal(output, expected);
    });
  }
}

test("the examples in the doc comments hold", () => {
  const api = { ...codec, ...tools };
  const examples = filesIn("pkg-template", /\.ts$/).flatMap((file) => [
    ...read(file).matchAll(/@example (.+?) \/\/ (.+)/g),
  ]);
  assert.ok(examples.length > 15);
  for (const [, call, result] of examples) {
    const [actual, expected] = new Function(...Object.keys(api), `return [${call}, ${result}]`)(
      ...Object.values(api),
    );
    assert.deepEqual(actual, expected, call);
  }
});

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  Array.from(
    read(page)
      .replace(/^```.*?^```/gms, "")
      .matchAll(/^#+ (.+)/gm),
    ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
  );

test("links between pages lead to a file, and to a heading in it", () => {
  for (const page of PAGES) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
      if (anchor) assert.ok(anchorsOf(target).includes(anchor), `${page}: ${link}`);
    }
  }
});

test("the reference has every export, and the list of errors every code", () => {
  for (const name of Object.keys({ ...codec, ...tools }))
    assert.ok(read("docs/api.md").includes(`\`${name}`), name);
  const codes = read("src/error/code.rs")
    .split("words!")[1]
    .matchAll(/= "([a-z-]+)",/g);
  for (const [, code] of codes) assert.ok(read("docs/errors.md").includes(`\`${code}\``), code);
});
