import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { readJson } from "../support/assertions.js";
import { ROOT } from "../support/cli.js";
import { consumer, EXPECTED, FOUR_ANSWERS, IMPORTS } from "../support/consumer.js";
import { EVERY_CALL, GETTERS, OVERFLOWS } from "../support/mishaps.js";
import { typeCheckArguments } from "../support/typed.js";

const { folder, write, inside, install, pack, bin } = consumer();
install(pack());
const node = (name, source) => inside(process.execPath, [write(name, source)]);

test("the tarball works as ESM, as CommonJS, in a worker thread and as a command", () => {
  assert.equal(node("esm.js", `${IMPORTS} console.log(${FOUR_ANSWERS});`), EXPECTED);
  assert.equal(
    node(
      "cjs.cjs",
      `const eid = require("ipn-eid"), tools = require("ipn-eid/tools"), search = require("ipn-eid/search"); console.log(${FOUR_ANSWERS});`,
    ),
    EXPECTED,
  );
  assert.equal(
    node("thread.js", 'import { Worker } from "node:worker_threads"; new Worker("./esm.js");'),
    EXPECTED,
  );
  assert.equal(bin("ipn-eid", "encode", "ipn:977000.100.1"), "8202831a000ee868186401");
});

test("the test vectors come with it", () => {
  const script = 'console.log(JSON.stringify(require("ipn-eid/vectors.json")))';
  assert.deepEqual(JSON.parse(node("vectors.cjs", script)), readJson("vectors/eids.json"));
});

test("after a stack overflow in any call, the next one works", () => {
  assert.equal(node("overflow.js", IMPORTS + OVERFLOWS), "[]");
});

test("after a trap, the next call works", () => {
  // Out of memory, in the middle of the allocator. The cap is 16 MiB.
  const script = `${IMPORTS}
    for (let round = 0; round < 3; round++) {
      try { tools.inspectBundle(new Uint8Array(2 ** 25)); } catch (error) { console.log(error.name); }
      console.log(${EVERY_CALL}.length);
    }`;
  const output = inside(process.execPath, ["--wasm-max-mem-pages=256", write("trap.js", script)]);
  assert.equal(output, Array(3).fill("RuntimeError\n0").join("\n"));
});

test("a getter that calls us does not change the outer call's result", () => {
  assert.equal(node("getters.js", IMPORTS + GETTERS), "[]");
});

test("it works where there is no TextDecoder and no TextEncoder", () => {
  const text = JSON.stringify("é節😀\ud800 dtn://a/".padEnd(200, "b"));
  const script = `const eid = require("ipn-eid"), tools = require("ipn-eid/tools"), search = require("ipn-eid/search");
    console.log(JSON.stringify([${EVERY_CALL}, tools.scanText(${text}), tools.explain(${text}), eid.safeParseEid(${text})]));`;
  const without = node(
    "bare.cjs",
    `delete globalThis.TextDecoder; delete globalThis.TextEncoder; ${script}`,
  );
  assert.equal(without, node("usual.cjs", script));
  assert.deepEqual(JSON.parse(without)[0], []);
});

test("it has no script that npm would run, or warn of, on installing it", () => {
  const { scripts } = JSON.parse(
    readFileSync(join(folder, "node_modules/ipn-eid/package.json"), "utf8"),
  );
  assert.deepEqual(
    ["preinstall", "install", "postinstall", "prepare"].filter((name) => name in scripts),
    [],
  );
});

test("it brings no dependency, and no path of the machine that built it", () => {
  assert.deepEqual(
    readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith(".")),
    ["ipn-eid"],
  );
  for (const file of [
    "workerd/codec.wasm",
    "workerd/search.wasm",
    "workerd/tools.wasm",
    "index.js",
    "cli.js",
  ]) {
    const content = readFileSync(join(folder, "node_modules/ipn-eid/pkg", file), "latin1");
    assert.ok(!content.includes(ROOT) && !content.includes(join(homedir(), ".cargo")), file);
  }
});

test("it has the users' docs alone, and their links lead somewhere", () => {
  const installed = join(folder, "node_modules/ipn-eid");
  const docs = readdirSync(join(installed, "docs")).filter((name) => name.endsWith(".md"));
  assert.deepEqual(
    ["api.md", "development.md", "publishing.md"].filter((name) => docs.includes(name)),
    ["api.md"],
  );
  for (const page of ["README.md", ...docs.map((name) => `docs/${name}`)]) {
    const text = readFileSync(join(installed, page), "utf8");
    for (const [, target] of text.matchAll(/\]\((?!https?:|#)([^)#]+)/g))
      assert.ok(existsSync(join(installed, dirname(page), target)), `${page}: ${target}`);
  }
});

test("every script that a browser may load is plain ASCII", () => {
  for (const file of [
    "index.js",
    "search.js",
    "tools.js",
    "cjs/search.js",
    "cjs/index.js",
    "cjs/tools.js",
    "ipn-eid.global.js",
    "ipn-eid-tools.global.js",
  ])
    assert.doesNotMatch(
      readFileSync(join(folder, "node_modules/ipn-eid/pkg", file), "latin1"),
      /[^\n -~]/,
      file,
    );
});

test("its types serve ESM and CommonJS programs and the docs' examples, strict or not", () => {
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  for (const isStrict of [true, false])
    assert.equal(inside(process.execPath, [tsc, ...typeCheckArguments(write, isStrict)]), "");
});
