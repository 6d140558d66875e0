// The command line as a CI job or a script relies on it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import {
  block,
  bundle,
  ipn,
  payload,
  primary,
  security,
  statusReport,
} from "../../support/bundles.js";
import { CLI, cli, scratch } from "../../support/cli.js";

const { folder, write } = scratch();
const GOOD = bundle(primary(), payload());
const BAD = bundle(primary({ crc: 0 }), payload());

test("a mistyped or unknown command is wrong usage, and words around an EID are not", () => {
  for (const [suggestion, ...args] of [
    ["bundle", "bundel", "bad.bin"],
    ["bundle", "bundles", "--strict"],
    ["encode", "Encode", "ipn:1.2"],
    ["scan", "sacn"],
    ["check", "validate", "eids.txt"],
    ["check", "--json", "validate", "eids.txt"],
  ]) {
    const { status, stdout, stderr } = cli(args);
    assert.deepEqual(
      [status, stdout, stderr.includes(`Try ipn-eid ${suggestion}.`)],
      [2, "", true],
      args.join(" "),
    );
  }
  assert.match(cli(["frobnicate", "x"]).stderr, /The commands are explain, check/);
  for (const args of [
    ["sent", "to", "ipn:1.2"],
    ["rx", "8202820102"],
    ["rx", GOOD],
  ])
    assert.equal(cli(args).status, 0);
});

test("a file's name is read as the file, unless it is an EID or bytes", () => {
  const inFolder = (...args) =>
    spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: "utf8" });
  for (const name of ["paste.txt", "820100", "ipn:7.7", "scam"]) write(name, "ipn:1.2\n");
  for (const [name, answer] of [
    ["paste.txt", "service 2 on node 1"],
    ["scam", "service 2 on node 1"],
    ["820100", "the Null EID"],
    ["ipn:7.7", "service 7 on node 7"],
  ])
    assert.ok(inFolder(name).stdout.startsWith(`Valid: ${answer}`), name);
  for (const command of ["encode", "decode", "classify"]) {
    const { status, stderr } = inFolder(command, "paste.txt");
    assert.deepEqual([status, stderr.endsWith(`ipn-eid ${command} < paste.txt\n`)], [1, true]);
  }
});

test("check prints each fault with its place, and a tally", () => {
  const file = write(
    "eids.txt",
    "# routes\r\nipn:1.2\r\n\r\n  ipn:1.05\r\nipn:0.5\r\nipn:1.2 ipn:3.4\r\nipn:!.7",
  );
  const placesOf = (...args) => {
    const { status, stdout } = cli(["check", ...args, file]);
    return [
      status,
      ...stdout.replaceAll(`${file}:`, "").match(/^\d+:\d+|\d+ valid, \d+ invalid/gm),
    ];
  };
  assert.deepEqual(placesOf(), [1, "4:9", "5:7", "6:8", "2 valid, 3 invalid"]);
  assert.deepEqual(placesOf("--lenient", "--crossing", "node"), [
    1,
    "5:7",
    "6:8",
    "7:1",
    "2 valid, 3 invalid",
  ]);
  assert.deepEqual(cli(["check"], "dtn:none\n"), {
    status: 0,
    stdout: "1 line checked: 1 valid, 0 invalid.\n",
    stderr: "",
  });
  assert.deepEqual(
    [cli(["check"], "# none\n").status, cli(["check", `${file}.none`]).status],
    [1, 1],
  );
  const { line, column, error } = JSON.parse(cli(["check", "--json"], "\nipn:1.x").stdout);
  assert.deepEqual([line, column, error.code], [2, 7, "syntax"]);
});

test("--keep-lines keeps a column in step, and classify --json names its EID", () => {
  assert.equal(
    cli(["encode", "--keep-lines"], "ipn:1.2\r\n\r\nbad\r\n \r\ndtn:none\r\n").stdout,
    "8202820102\n\n\n\n820100\n",
  );
  assert.equal(cli(["decode", "--keep-lines"], "\n820100").stdout, "\ndtn:none\n");
  const { text, eid, kind } = JSON.parse(cli(["classify", "--json", "ipn:0.1.2"]).stdout);
  assert.deepEqual([text, eid.node, kind], ["ipn:1.2", 1, "private-use"]);
});

test("scan --strict fails on a repair, and scan hints at --nodes", () => {
  const statuses = (log) =>
    [[], ["--strict"], ["--strict", "--summary"]].map(
      (flags) => cli(["scan", ...flags], log).status,
    );
  assert.deepEqual(statuses("to ipn:1.05"), [0, 1, 1]);
  assert.deepEqual(statuses("to ipn:1.5 by rule ipn:1.*"), [0, 0, 0]);
  assert.match(cli(["scan"], "ipn:7 ipn:8").stderr, /^.*ipn:7.*--nodes\.\n$/);
  assert.equal(cli(["scan"], "ipn:7.x1").stderr, "");
});

test("each command has its own help, with examples", () => {
  for (const command of ["explain", "check", "encode", "decode", "classify", "bundle", "scan"]) {
    const { status, stdout } = cli(["help", command]);
    assert.deepEqual([status, stdout], [0, cli([command, "--help"]).stdout]);
    assert.match(stdout, /Examples:\n {2}ipn-eid /);
    assert.equal(stdout.includes("--match"), command === "scan");
  }
});

test("an EID is answered in its first line, and who refuses it takes one more", () => {
  const lines = cli(["ipn:977000.100.1"]).stdout.trim().split("\n");
  assert.equal(lines[0], "Valid: service 1 on node 100 of allocator 977000.");
  assert.match(lines.at(-1), /^Refused or misread by ION 4\.1\.3.*--verbose/);
  assert.ok(lines.length <= 18);
  assert.match(
    cli(["--verbose", "ipn:977000.100.1"]).stdout,
    /two-element.*Older peers.*Implementations/s,
  );
});

test("several bundles take a line each, with details only for those at fault, and a tally", () => {
  const report = bundle(primary({ flags: 2 }), payload(statusReport(ipn(20009, 1))));
  const log = write("rx.log", `rx ${GOOD}\nidle\nrx ${BAD}\nrx ${GOOD.slice(0, 70)}...\n`);
  const { status, stdout } = cli(["bundle", "--strict", log, report]);
  const lines = stdout.replaceAll(folder, "").trim().split("\n");
  assert.deepEqual(
    [status, lines.pop()],
    [1, "4 bundles: 2 conforming, 1 not conforming, 1 not judged."],
  );
  for (const [index, expected] of [
    /^.rx\.log, line 1: conforms\. From ipn:20002\.1 to ipn:20001\.1\.$/,
    /^.rx\.log, line 3: does not conform/,
    /^ {2}byte 4: breach/,
    /^.rx\.log, line 4: not judged/,
    /^\(argument 2\): conforms.*the bundle from ipn:20009\.1.*was received/,
  ].entries())
    assert.match(lines[index], expected);
  const json = cli(["bundle", "--json", log, report]).stdout.trim().split("\n").map(JSON.parse);
  assert.deepEqual(
    json.map(({ file, line }) => [file, line]),
    [
      [log, 1],
      [log, 3],
      [log, 4],
      ["(argument 2)", undefined],
    ],
  );
  assert.equal(
    cli(["bundle", write("good.hex", GOOD), write("none.txt", "no bundle here")]).status,
    1,
  );
});

test("signatures are spoken of only where there are some", () => {
  const signed = bundle(primary(), block(11, 2, security([1], ipn(20003, 0))), payload());
  assert.deepEqual(
    [signed, GOOD].map((hex) => /Signatures are not verified/.test(cli(["bundle", hex]).stdout)),
    [true, false],
  );
});

test("where wasm cannot start, that is what is said", () => {
  const { status, stderr } = spawnSync(process.execPath, ["--no-expose-wasm", CLI, "ipn:1.2"], {
    encoding: "utf8",
  });
  assert.equal(status, 1);
  assert.match(stderr, /^ipn-eid: WebAssembly could not start/m);
});

test("an option that is given twice adds up, or is wrong usage", () => {
  const { stdout } = cli(["scan", "--match", "1", "--match", "2"], "ipn:1.1 ipn:2.1 ipn:3.1");
  assert.deepEqual(stdout.match(/ipn:\S+/g), ["ipn:1.1", "ipn:2.1"]);
  for (const args of [
    ["encode", "--form=two-element", "--form=three-element"],
    ["check", "--crossing", "domain", "--crossing", "node"],
    ["decode", "--iac-code=4", "--iac-code=5"],
  ]) {
    const { status, stderr } = cli(args, "ipn:1.2");
    assert.deepEqual([status, /given twice/.test(stderr)], [2, true]);
  }
});

test("a short list shows its EIDs", () => {
  const { stdout } = cli(["-"], "8202820102\n8202820304\n");
  assert.deepEqual(stdout.match(/ipn:\S+/g), ["ipn:1.2", "ipn:3.4"]);
  assert.doesNotMatch(cli(["-"], "8202820102\n".repeat(21)).stdout, /ipn:1/);
});

test("a bundle's faulty EID is shown as it was sent", () => {
  for (const [destination, shown] of [
    ["820163475332", "dtn:GS2"],
    ["82028101", "[2, [1]]"],
  ]) {
    const hex = bundle(primary({ destination }), payload());
    for (const args of [[hex], ["bundle", hex, hex]])
      assert.ok(cli(args).stdout.includes(` to ${shown} (invalid).`), shown);
  }
});

test("a log whose only bundle is on line 1 says so", () => {
  const hex = bundle(primary(), payload());
  for (const log of [
    `rx ${hex}\nthe link is down\n`,
    `rx ${hex}\nup ipn:1.2\n`,
    `${hex}\nup ipn:1.2\n`,
  ])
    for (const command of ["-", "bundle"])
      assert.match(cli([command], log).stdout, /line 1\b/, log);
});
