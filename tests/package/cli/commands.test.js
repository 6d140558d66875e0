import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { scanText } from "ipn-eid/tools";
import { readJson, viaJson } from "../../support/assertions.js";
import { bundle, ipn, payload, primary } from "../../support/bundles.js";
import { CLI, cli, run, scratch } from "../../support/cli.js";

const { folder, write } = scratch();
const jsonLines = (text) => text.trim().split("\n").map(JSON.parse);
const ESCAPE = "\x1b";

/** The same text as people save it. */
function savings(text) {
  const utf16 = Buffer.from(text, "utf16le");
  const marked = Buffer.from(`\ufeff${text}`, "utf16le");
  const endings = ["\r\n", "\r"].map((ending) => text.replaceAll("\n", ending));
  return [
    text,
    `\ufeff${text}`,
    ...endings,
    utf16,
    marked,
    Buffer.from(utf16).swap16(),
    Buffer.from(marked).swap16(),
    Buffer.from(text, "latin1"),
  ];
}

test("an input is explained with annotated bytes", () => {
  const { status, stdout } = cli(["ipn:977000.100.1"]);
  assert.equal(status, 0);
  assert.match(stdout, /1a 00 0e e8 68 +# allocator identifier 977000/);
  assert.equal(JSON.parse(cli(["--json", "82", "02", "82", "01", "02"]).stdout).text, "ipn:1.2");
  assert.match(
    cli([], Buffer.from("820100", "hex")).stdout,
    /the Null EID.*\n.*\n.*could also be ipn:1\.0/,
  );
  const fault = cli(["ipn:1.x"]);
  assert.equal(fault.status, 1);
  assert.match(fault.stdout, /\n {2}ipn:1\.x\n {8}\^\n/);
});

test("--json does not change the exit status, and --crossing judges any EID", () => {
  for (const [status, ...args] of [
    [1, "ipn:1.2 and ipn:3.x1"],
    [0, "ipn:1.2 and ipn:!.7"],
    [1, "--crossing", "node", "ipn:1.2 and ipn:!.7"],
    [0, "ipn:!.7"],
    [1, "--crossing", "node", "ipn:!.7"],
    [1, "--crossing", "domain", "8202820102"],
    [0, "--crossing", "node", "8202820102"],
    [2, "--crossing", "node", "ipn:0.1.*"],
  ]) {
    assert.deepEqual(
      [cli(args).status, cli(["--json", ...args]).status],
      [status, status],
      args.join(" "),
    );
  }
  assert.match(cli(["--crossing", "node", "ipn:!.7"]).stdout, /error\[local-node-leak]/);
});

test("encode, decode and classify take arguments or lines", () => {
  assert.deepEqual(cli(["encode", "ipn:977000.100.1", "dtn:none"]), {
    status: 0,
    stdout: "8202831a000ee868186401\n820100\n",
    stderr: "",
  });
  assert.equal(cli(["encode", "--form", "three-element", "--ssp", "ipn:1.2"]).stdout, "83000102\n");
  assert.equal(
    cli(["decode", "--iac-code", "4"], "820483020e01\n82 01 00").stdout,
    "iac:2.14.1\ndtn:none\n",
  );
  assert.deepEqual(jsonLines(cli(["decode", "--json", "820282011bffffffffffffffff"]).stdout), [
    { scheme: "ipn", allocator: 0, node: 1, service: "18446744073709551615" },
  ]);
  assert.match(
    cli(["classify", "ipn:75.1.0"]).stdout,
    /^ipn:75\.1\.0\tunicast\tscope: global\t.*European Space Agency/,
  );
  assert.equal(JSON.parse(cli(["classify", "--json", "ipn:!.1"]).stdout).kind, "local-node");
});

test("an invalid line exits with 1, after the other lines", () => {
  const input = "ipn:1.2\n\nipn:1.05\nipn:3.4\n";
  const { status, stdout, stderr } = cli(["encode"], input);
  assert.deepEqual([status, stdout], [1, "8202820102\n8202820304\n"]);
  assert.match(stderr, /^line 3: .*error\[leading-zero\].*Try ipn:1\.5\n$/);
  assert.deepEqual(
    jsonLines(cli(["encode", "--json"], input).stdout).map((line) => line.hex ?? line.error.code),
    ["8202820102", "leading-zero", "8202820304"],
  );
  const lenient = cli(["encode", "--lenient"], input);
  assert.deepEqual([lenient.status, lenient.stdout], [0, "8202820102\n8202820105\n8202820304\n"]);
  assert.match(
    cli(["encode"], `${"ipn:1.1".padEnd(1e6, "1")}\nipn:1.2`).stderr,
    /^line 1: .{1,200}too-long/,
  );
});

test("wrong usage exits with 2", () => {
  for (const args of [
    [],
    ["--nope"],
    ["encode", "--match", "x"],
    ["encode", "--form", "x"],
    ["decode", "--iac-code", "2"],
    ["help", "me"],
    ["check", "--strict"],
    ["scan", "--match"],
  ]) {
    const { status, stdout, stderr } = cli(args);
    assert.deepEqual([status, stdout, /--help/.test(stderr)], [2, "", true], args.join(" "));
  }
  assert.match(cli(["scan", "--match", "ipn:1.*"]).stderr, /Try ipn:0\.1\.\*/);
  assert.match(cli(["--help"]).stdout, /^Usage:/);
  assert.equal(cli(["--version"]).stdout, `${readJson("../package.json").version}\n`);
});

test("bundle takes binary or hex, however it was saved", () => {
  const hex = bundle(primary({ source: ipn(1, 1) }), payload());
  const binary = write("bundle.bin", Buffer.from(hex, "hex"));
  const expected = cli(["bundle", binary]);
  assert.equal(expected.status, 0);
  assert.match(
    expected.stdout,
    /^The bundle conforms to RFC 9171\.\nFrom ipn:1\.1 to ipn:20001\.1\.\nCreated .* expires .*\n$/,
  );
  assert.match(
    cli(["bundle", "--verbose", binary]).stdout,
    /^destination +ipn:20001\.1 +block 0, bytes 5-11\n/m,
  );
  for (const args of [["bundle", hex], ["bundle", ...hex.match(/../g)], [binary]])
    assert.deepEqual(cli(args), expected);
  for (const saved of savings(`${hex.replace(/.{32}/g, "$&\n")}\n\n`))
    assert.deepEqual(cli(["bundle"], saved), expected);
  const leaving = cli(["bundle", "--json", "--crossing", "domain", binary]);
  assert.deepEqual(
    [leaving.status, JSON.parse(leaving.stdout).eids[1].problems[0].code],
    [1, "private-use-leak"],
  );
  assert.match(
    cli(["bundle"], Buffer.from("068114", "hex")).stdout,
    /^A BPv6 bundle.*\n.*truncated/,
  );
});

test("bundle begins with the verdict, which --strict makes the exit status", () => {
  for (const [fields, verdict, strictStatus] of [
    [{}, "conforms", 0],
    [{ crc: 0 }, "does not conform", 1],
  ]) {
    const hex = bundle(primary(fields), payload());
    const { status, stdout } = cli(["bundle"], hex);
    assert.ok(stdout.startsWith(`The bundle ${verdict} to RFC 9171.\n`), stdout);
    assert.deepEqual([status, cli(["bundle", "--strict"], hex).status], [0, strictStatus]);
  }
});

test("lines and logs read the same, however they were saved", () => {
  for (const saved of savings("ipn:1.2\n\n  ipn:3.4 \n"))
    assert.equal(cli(["encode"], saved).stdout, "8202820102\n8202820304\n");
  for (const saved of savings("ipn:1.2 à\n\ncafé «ipn:3.4»\n")) {
    assert.deepEqual(cli(["scan"], saved), {
      status: 0,
      stdout: "(stdin):1:1: ipn:1.2\n(stdin):3:7: ipn:3.4\n",
      stderr: "",
    });
  }
  assert.match(cli(["scan"], Buffer.from("fffe000069000000", "hex")).stderr, /UTF-32/);
});

test("scan prints places, filters by pattern, and goes on past a bad file", () => {
  const log = write("a.log", "ipn:1.2 ipn:2.*\n  ipn:2.7 ipn:9\n");
  assert.deepEqual(cli(["scan", "--match", "ipn:0.2.*", log]), {
    status: 0,
    stdout: `${log}:2:3: ipn:2.7\n`,
    stderr: "",
  });
  assert.equal(
    cli(["scan", "--lenient", "--match", "ipn:1.*", log]).stdout,
    `${log}:1:1: ipn:1.2\n`,
  );
  assert.equal(cli(["scan", log]).status, 1);
  const { status, stdout, stderr } = cli(["scan", "--match", "*:**", `${log}.none`, folder, log]);
  assert.deepEqual([status, stdout.split("\n").length], [1, 3]);
  assert.match(stderr, /no such file\n.*is a folder\n$/);
});

test("scan in pieces finds what scanText finds in the whole", () => {
  for (const ending of ["\r\n", " "]) {
    const text = Array.from(
      { length: 20_000 },
      (_, n) => `é😀${"節".repeat(n % 7)} ipn:${n + 1}.1 dtn://n/${n}${ending}`,
    ).join("");
    const expected = viaJson(scanText(text));
    for (const saved of [text, Buffer.from(`\ufeff${text}`, "utf16le")]) {
      assert.deepEqual(
        jsonLines(cli(["scan", "--json", write("big.log", saved)]).stdout).map(
          ({ file, ...hit }) => hit,
        ),
        expected,
      );
    }
  }
});

test("scan answers a line before its input ends, and a closed pipe is no error", async () => {
  const child = spawn(process.execPath, [CLI, "scan"]);
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdin.write("up ipn:1.2\nand ipn:3");
  assert.equal(String((await once(child.stdout, "data"))[0]), "(stdin):1:4: ipn:1.2\n");
  child.stdout.destroy();
  child.stdin.on("error", () => {}).end(`.4\n${"ipn:1.2\n".repeat(100_000)}`);
  assert.deepEqual([(await once(child, "close"))[0], stderr], [0, ""]);
});

test("control characters are escaped, and there is colour only on a terminal", () => {
  const hostile = `ipn:1.${ESCAPE}[31m\x9b\u202e`;
  for (const args of [
    [hostile],
    ["encode", hostile],
    ["encode", "--json", hostile],
    ["scan", write(hostile, "ipn:1.2")],
    [`--${hostile}`],
  ]) {
    const { stdout, stderr } = cli(args);
    assert.match(stdout + stderr, /\\u001b/);
    assert.doesNotMatch((stdout + stderr).replaceAll("\n", ""), /[\p{Cc}\p{Cf}]/u);
  }
  const onTerminal = (env) => {
    const pretend = "data:text/javascript,process.stdout.isTTY = true";
    return run(process.execPath, ["--import", pretend, CLI, "ipn:1.2"], {
      env: { TERM: "xterm", ...env },
    });
  };
  assert.deepEqual(
    [onTerminal({}).includes(ESCAPE), onTerminal({ NO_COLOR: "1" }).includes(ESCAPE)],
    [true, false],
  );
});

test("scan shows progress on a terminal", () => {
  const log = write("slow.log", "no EID here\n".repeat(100_000));
  // A clock that leaps, and a terminal that is standard output.
  const pretend =
    "data:text/javascript,let t = 0; Date.now = () => t += 999; process.stderr.isTTY = true; process.stderr.write = (s) => process.stdout.write(s)";
  assert.match(
    run(process.execPath, ["--import", pretend, CLI, "scan", log]),
    /slow\.log: 1 MB \(100%\)/,
  );
  assert.equal(cli(["scan", log]).stderr, "");
});

test("--json has the notes of encode, decode and classify, where there are any", () => {
  for (const [command, noted, plain] of [
    ["encode", "ipn:0.5", "ipn:1.5"],
    ["decode", "8202820005", "820282011bffffffffffffffff"],
    ["classify", "ipn:0.5", "ipn:1.5"],
  ]) {
    const [first, second] = cli([command, "--json", noted, plain])
      .stdout.trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    assert.deepEqual(
      first.notes.map(({ code }) => code),
      ["zero-node"],
    );
    assert.ok(!("notes" in second));
  }
  const printed = cli(["decode", "--json", "820383020e01"]).stdout;
  assert.equal(JSON.parse(cli(["--json"], printed).stdout).text, "iac:2.14.1");
});
