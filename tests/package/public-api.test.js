// tests/public-api.txt lists all that has been released. UPDATE_API=1 adds to it; nothing takes
// from it.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as codec from "ipn-eid";
import * as search from "ipn-eid/search";
import * as tools from "ipn-eid/tools";
import { cli, ROOT } from "../support/cli.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const withoutComments = (source) =>
  source.replace(/\/\*\*.*?\*\//gs, "").replace(/^\s*\/\/.*/gm, "");
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const oneLine = (text) =>
  text.replace(/\s+/g, " ").replace(/\( /g, "(").replace(/, \)/g, ")").trim();

/** Each declaration that an entry point re-exports, and each member of an interface or class. */
function declarations(entry) {
  // What an entry point takes from a smaller one is listed there.
  const files = all(read(`pkg/${entry}.d.ts`), /\* from "\.\/(?!index\.|search\.)(.+)\.js"/g);
  if (entry === "index") files.push("error");
  return files.flatMap((file) =>
    withoutComments(read(`pkg/${file}.d.ts`))
      .split(/^export /m)
      .slice(1)
      .flatMap((declaration) => {
        const [, head, body] =
          declaration.match(/^((?:interface|declare class) [^{]+)\{\n(.*)^\}/ms) ?? [];
        if (!head) return [oneLine(declaration)];
        return [
          oneLine(head),
          ...body
            .split(/^(?= {4}\w)/m)
            .map(
              (member) =>
                member.trim() && `${head.match(/(?:interface|class) (\w+)/)[1]}.${oneLine(member)}`,
            ),
        ];
      }),
  );
}

function rustItems() {
  const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter(
    (file) => /\.rs$/.test(file) && !/^(search|tools|wasm|shapes|input)/.test(file),
  );
  return files.flatMap((file) => {
    const blocks = withoutComments(read(`src/${file}`)).split(/^(?<!\]\n)(?=\S)(?![})])/m);
    return blocks.flatMap((block) => {
      if (/^(#.*\n)*pub use/.test(block))
        return file === "lib.rs"
          ? all(block, /\b([A-Z]\w+)/g).map((name) => `ipn_eid::${name}`)
          : [];
      if (/^(#.*\n)*(pub\(|struct|enum|static)/.test(block)) return [];
      const [, trait, types] = block.match(/^(debug|display|serde)_as_eid!\((.*)\);/) ?? [];
      if (trait)
        return types
          .split(" ")
          .map((type) => `${type}: ${trait[0].toUpperCase()}${trait.slice(1)}`);
      const owner = block.match(/(?:impl(?:.* for)?|enum|struct) \$?(\w+)/)?.[1] ?? "";
      return [
        ...all(block, /^\s*(pub (?:const )?fn [^{]+|pub const \w+: [^=]+|pub \w+: .*(?=,$))/gm),
        ...(/pub enum/.test(block)
          ? all(block, /^\s+(?:#\[cfg.*\]\s+)?([A-Z]\w+(?: = "[^"]+"|\(\w+\))),/gm)
          : []),
        ...all(block, /^#\[derive\((.*)\)\]\n(?:#.*\n)*pub /gm).flatMap((traits) =>
          traits.split(", "),
        ),
        ...all(block, /^\s*impl (\S+) for (?=Eid|Ipn|Error|SchemeCodes|\$name)/gm),
      ].map((item) => `${owner}: ${oneLine(item)}`);
    });
  });
}

test("all that was released is still there, and all that is there is listed", () => {
  const groups = {
    "ipn-eid": [...Object.keys(codec), ...declarations("index")],
    "ipn-eid/search": Object.keys(search),
    "ipn-eid/tools": [...Object.keys(tools), ...declarations("search"), ...declarations("tools")],
    command: all(cli(["--help"]).stdout, /(--[a-z-]+|(?<=^ {2}ipn-eid )[a-z]+)/gm),
    rust: rustItems(),
  };
  const now = new Set(
    Object.entries(groups).flatMap(([group, lines]) =>
      lines.filter(Boolean).map((line) => `${group}  ${line}`),
    ),
  );
  const listed = new Set(read("tests/public-api.txt").split("\n").filter(Boolean));
  assert.deepEqual(
    [...listed].filter((line) => !now.has(line)),
    [],
    "This breaks programs written against a release",
  );
  if (process.env.UPDATE_API)
    writeFileSync(join(ROOT, "tests/public-api.txt"), `${[...now].sort().join("\n")}\n`);
  else
    assert.deepEqual(
      [...now].filter((line) => !listed.has(line)),
      [],
      "If these are to be kept for good, run with UPDATE_API=1",
    );
});

test("the type of a range's use has each of the crate's words", () => {
  const ofCrate = all(rustItems().join("\n"), /^Use: \w+ = "(.+)"/gm);
  assert.ok(ofCrate.length > 10);
  assert.deepEqual(all(/readonly use: [^;]+/.exec(read("pkg/types.d.ts"))[0], /"(.+?)"/g), ofCrate);
});

test("the crate, the package and the command have one version", () => {
  const { version } = JSON.parse(read("package.json"));
  assert.match(version, /^0\.1\.\d+$/);
  assert.equal(read("Cargo.toml").match(/^version = "(.+)"/m)[1], version);
  assert.equal(JSON.parse(read("package-lock.json")).version, version);
  assert.equal(cli(["--version"]).stdout.trim(), version);
});
