// The packed tarball under each bundler and runtime. They are large, so they are no dev
// dependencies.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { launch, serve } from "../support/browser.js";
import { consumer, EXPECTED, FOUR_ANSWERS, IMPORTS } from "../support/consumer.js";
import { EVERY_CALL } from "../support/mishaps.js";
import { typeCheckArguments } from "../support/typed.js";

const TOOLS = [
  "vite@8.4.4",
  "webpack@5.113.0",
  "terser@5.51.4",
  "jest@30.5.2",
  "jest-environment-jsdom@30.5.2",
  "deno@2.9.6",
  "bun@1.5.0",
  "workerd@1.20261211.1",
  "typescript-5.0@npm:typescript@5.0.4",
  "@standard-schema/spec@1.1.0",
  "publint@0.3.25",
  "@arethetypeswrong/cli@0.18.5",
];

const { folder, write, inside, install, pack, bin } = consumer();
const tarball = pack();
install(tarball, ...TOOLS);
const browser = await launch();
write("print.js", `${IMPORTS} console.log(${FOUR_ANSWERS});`);
const page = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${script}"></script>`;
const byPath = IMPORTS.replace(
  /"ipn-eid(?:\/(\w+))?"/g,
  (_, entry = "index") => `"/node_modules/ipn-eid/pkg/${entry}.js"`,
);

/** The first thing that a page logs. No charset is declared, as on many a static host. */
async function logged(t, path, headers = {}) {
  const origin = await serve(t, (name) => {
    const type = name.endsWith(".html") ? "text/html" : "text/javascript";
    return existsSync(join(folder, name))
      ? [{ "Content-Type": type, ...headers }, readFileSync(join(folder, name))]
      : undefined;
  });
  const tab = await browser.newPage();
  const answer = Promise.race([
    tab.waitForEvent("console", (message) => message.type() === "log"),
    new Promise((_, reject) => tab.on("pageerror", reject)),
  ]);
  await tab.goto(origin + path);
  return (await answer).text();
}

test("Chromium, from a plain module script", async (t) => {
  write("plain.js", `${byPath} console.log(${FOUR_ANSWERS});`);
  write("plain.html", page("plain.js"));
  assert.equal(await logged(t, "/plain.html"), EXPECTED);
});

test("Chromium, from the two classic scripts on file://", async () => {
  const scripts = ["ipn-eid", "ipn-eid-tools"].map(
    (name) => `<script src="node_modules/ipn-eid/pkg/${name}.global.js"></script>`,
  );
  const use = `<script>const eid = IpnEid, tools = IpnEidTools, search = tools; document.title = ${FOUR_ANSWERS};</script>`;
  const tab = await browser.newPage();
  await tab.goto(
    pathToFileURL(write("global.html", `<!doctype html>${scripts.join("")}${use}`)).href,
  );
  assert.equal(await tab.title(), EXPECTED);
});

test("Chromium, in a Web Worker", async (t) => {
  write("worker.js", `${byPath} postMessage(${FOUR_ANSWERS});`);
  write(
    "parent.js",
    'new Worker("worker.js", { type: "module" }).onmessage = ({ data }) => console.log(data);',
  );
  write("worker.html", page("parent.js"));
  assert.equal(await logged(t, "/worker.html"), EXPECTED);
});

test("Chromium, through Vite", async (t) => {
  write("index.html", page("/print.js"));
  bin("vite", "build", "--base", "./", "--outDir", "vite");
  assert.equal(await logged(t, "/vite/index.html"), EXPECTED);
});

test("Chromium, through webpack", async (t) => {
  const build = `require("webpack")({ mode: "production", entry: "./print.js", performance: false }, (error, stats) =>
    console.log(error ?? stats.toString("errors-warnings")));`;
  assert.equal(
    inside(process.execPath, [write("webpack.cjs", build)]),
    "webpack compiled successfully",
  );
  write("webpack.html", page("dist/main.js"));
  assert.equal(await logged(t, "/webpack.html"), EXPECTED);
});

test("minified by terser or webpack, as a classic script with no charset", async (t) => {
  buildSync({
    entryPoints: [join(folder, "print.js")],
    outfile: join(folder, "classic.js"),
    bundle: true,
  });
  bin("terser", "classic.js", "--compress", "--mangle", "--output", "terser.js");
  for (const script of ["terser.js", "dist/main.js"]) {
    write("classic.html", page(script).replace(' type="module"', ""));
    assert.equal(await logged(t, "/classic.html"), EXPECTED, script);
  }
});

test("a damaged script is not blamed on a policy", async (t) => {
  const source = readFileSync(join(folder, "node_modules/ipn-eid/pkg/index.js"), "utf8");
  write(
    "damaged-index.js",
    source.replace(/"[^"]{9999}/, (start) => `"~~~~${start.slice(5)}`),
  );
  write(
    "damaged.js",
    'import { isValid } from "./damaged-index.js"; try { isValid(""); } catch (error) { console.log(error.message); }',
  );
  write("damaged.html", page("damaged.js"));
  const message = await logged(t, "/damaged.html");
  assert.match(message, /^WebAssembly could not start\. The script is damaged/);
  assert.doesNotMatch(message, /Policy/);
});

test("Jest with jsdom", () => {
  const source = `const eid = require("ipn-eid"), tools = require("ipn-eid/tools"), search = require("ipn-eid/search");
    test("the calls", () => {
      expect(${FOUR_ANSWERS}).toBe("${EXPECTED}");
      expect(${EVERY_CALL}).toEqual([]);
    });`;
  write("jsdom.test.cjs", source);
  const config = JSON.stringify({ testEnvironment: "jsdom", testRegex: "jsdom\\.test\\.cjs$" });
  assert.equal(
    JSON.parse(bin("jest", "--json", "--no-watchman", "--config", config)).numPassedTests,
    1,
  );
});

test("a policy that forbids wasm gets an error that names the directive", async (t) => {
  write(
    "csp.js",
    `${byPath} try { console.log(${FOUR_ANSWERS}); } catch (error) { console.log(error.code, error.message); }`,
  );
  write("csp.html", page("csp.js"));
  const under = (policy) => logged(t, "/csp.html", { "Content-Security-Policy": policy });
  assert.match(
    await under("script-src 'self'"),
    /^wasm-unavailable .*add 'wasm-unsafe-eval' to its script-src/,
  );
  assert.equal(await under("script-src 'self' 'wasm-unsafe-eval'"), EXPECTED);
});

test("Deno", () => {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1" };
  assert.equal(
    inside(join(folder, "node_modules/.bin/deno"), ["run", "print.js"], { env }),
    EXPECTED,
  );
});

test("Bun", () => assert.equal(bin("bun", "print.js"), EXPECTED));

test("workerd", () => {
  const entry = write(
    "edge.js",
    `${IMPORTS} export default { test() { console.log(${FOUR_ANSWERS}); } };`,
  );
  const loader = { ".wasm": "copy" };
  buildSync({
    entryPoints: [entry],
    outdir: join(folder, "edge"),
    bundle: true,
    format: "esm",
    conditions: ["workerd"],
    loader,
    assetNames: "[name]",
  });
  const modules = ["edge.js", "codec.wasm", "search.wasm", "tools.wasm"].map(
    (name) =>
      `(name = "${name}", ${name.endsWith(".js") ? "esModule" : "wasm"} = embed "edge/${name}")`,
  );
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (modules = [${modules}], compatibilityDate = "2025-01-01"))]);`;
  assert.ok(
    inside("sh", [
      "-c",
      'node_modules/.bin/workerd test "$0" 2>&1',
      write("edge.capnp", config),
    ]).includes(EXPECTED),
  );
});

test("TypeScript 5.0 takes the types, and eidSchema is a Standard Schema", () => {
  const schema = `import type { StandardSchemaV1 } from "@standard-schema/spec";
    import { type Eid, eidSchema } from "ipn-eid";
    const schema = eidSchema() satisfies StandardSchemaV1;
    schema["~standard"].validate("", { libraryOptions: {} });
    export const same = (output: StandardSchemaV1.InferOutput<typeof schema>): Eid => output;`;
  // The other tools here bring types of their own, which are not for so old a compiler.
  const args = [...typeCheckArguments(write), write("schema.mts", schema), "--typeRoots", "none"];
  assert.equal(inside(process.execPath, ["node_modules/typescript-5.0/bin/tsc", ...args]), "");
});

test("publint and arethetypeswrong find nothing", () => {
  assert.match(bin("publint", "run", tarball, "--strict"), /All good/);
  assert.match(bin("attw", tarball, "--no-color"), /No problems found/);
});
