// Exit status 0 means that all was read and is well: each command against each kind of bad input.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { block, bundle, ipn, NONE, payload, primary, statusReport } from "../../support/bundles.js";
import { ipv4, pcap, udp } from "../../support/captures.js";
import { CLI, cli, scratch } from "../../support/cli.js";

const { folder, write } = scratch();
const bytes = (hex) => Buffer.from(hex, "hex");
const SOUND = bundle(primary(), payload());
const FAULTY = bundle(primary({ crc: 0 }), payload());

/** For each command: its arguments, sound and faulty content, and what shows a sound file read. */
const COMMANDS = {
  explain: [[], "ipn:7.1\n", "ipn:7.x\n", /8202820701/g],
  check: [["check"], "ipn:7.1\n", "ipn:7.x\n", null],
  scan: [["scan"], "up ipn:7.1\n", "up ipn:7.2x\n", /:4: ipn:7\.1/g],
  bundle: [["bundle", "--strict"], `${SOUND}\n`, `${FAULTY}\n`, /: conforms/g],
  table: [["table"], "EID\nipn:7.1\n", "EID\nipn:7.x\n", null],
};

const packedAs = (signature) => () => bytes(signature.padEnd(80, "5a"));
/** For each kind of bad file: its content, and what must be said of it. */
const BAD_FILES = {
  missing: [null, /no such file/],
  faulty: [(_, faulty) => faulty, /error\[syntax\]|does not conform|error: Expected a digit/],
  "faulty and gzipped": [
    (_, faulty) => gzipSync(faulty),
    /error\[syntax\]|does not conform|error: Expected a digit/,
  ],
  "cut-off gzip": [(sound) => gzipSync(sound).subarray(0, -5), /gzip data is cut off/],
  "gzip with a tail": [
    (sound, faulty) => Buffer.concat([gzipSync(sound), Buffer.from(faulty)]),
    /gzip data/,
  ],
  zstd: [packedAs("28b52ffd"), /zstd/],
  xz: [packedAs("fd377a585a00"), /xz/],
  bzip2: [packedAs("425a6839314159265359"), /bzip2/],
  zip: [packedAs("504b03041400"), /zip/],
  "UTF-32": [() => bytes("fffe00006900000070000000"), /UTF-32/],
};

for (const [command, [args, sound, faulty, soundAnswer]] of Object.entries(COMMANDS)) {
  test(`${command} fails for each kind of bad file, and still reads the others`, () => {
    const good = write(`${command}-good.txt`, sound);
    const takesOneFile = command === "table";
    assert.equal(cli([...args, good, ...(takesOneFile ? [] : [good])]).status, 0);
    for (const [kind, [content, words]] of Object.entries(BAD_FILES)) {
      const bad = content ? write("bad.dat", content(sound, faulty)) : join(folder, "gone.dat");
      const alone = cli([...args, bad]);
      assert.equal(alone.status, 1, kind);
      assert.match(alone.stdout + alone.stderr, words, kind);
      if (takesOneFile) continue;

      const between = cli([...args, good, bad, good]);
      assert.equal(between.status, 1, kind);
      assert.match(between.stdout + between.stderr, words, kind);
      // What came before the damage in a gzipped file may be counted too.
      const read = soundAnswer
        ? between.stdout.match(soundAnswer).length
        : Number(/(\d+) valid/.exec(between.stdout)[1]);
      assert.ok(read >= 2, kind);
    }
  });
}

test("every command unpacks gzip, in several members or with padding too", () => {
  const lines = {
    encode: [["encode"], "ipn:7.1\n"],
    decode: [["decode"], "8202820701\n"],
    classify: [["classify"], "ipn:7.1\n"],
  };
  for (const [args, sound] of Object.values({ ...COMMANDS, ...lines })) {
    const plain = cli(args, sound);
    assert.equal(plain.status, 0);
    const members = Buffer.concat([
      gzipSync(sound.slice(0, 5)),
      gzipSync(sound.slice(5)),
      Buffer.alloc(512),
    ]);
    assert.deepEqual(cli(args, members), plain, args[0]);
    assert.equal(cli(args, gzipSync(sound).subarray(0, -1)).status, 1, args[0]);
  }
  const utf16 = Buffer.from("\ufeffup ipn:7.1\r\n", "utf16le");
  assert.equal(cli(["scan"], gzipSync(utf16)).stdout, "(stdin):1:4: ipn:7.1\n");
});

test("a gzip member is read after any number of zeros, wherever a chunk ends", () => {
  const [first, second] = [gzipSync("ipn:7.1\n"), gzipSync("ipn:7.2x\n")];
  for (const zeros of [1, 65536 - first.length - 1, 65536 - first.length, 128 << 10]) {
    const file = write("padded.gz", Buffer.concat([first, Buffer.alloc(zeros), second]));
    const { status, stdout, stderr } = cli(["scan", file]);
    assert.deepEqual([status, stdout.match(/ipn:\S+/g), stderr], [1, ["ipn:7.1", "ipn:7.2x"], ""]);
  }
});

test("what stands before junk after gzip is answered, and then comes the error", () => {
  for (const [args, sound] of Object.values(COMMANDS)) {
    for (const junk of ["junk", `${"\0".repeat(70_000)}junk`]) {
      const packed = Buffer.concat([gzipSync(sound.trim()), Buffer.from(junk)]);
      const { status, stdout, stderr } = cli(args, packed);
      assert.equal(status, 1, args[0]);
      assert.ok(stdout.startsWith(cli(args, sound).stdout.trim()), stdout);
      assert.match(stderr, /other bytes follow it/);
    }
  }
});

test("a wrong checksum in gzip is an error, and a token that is cut off is no EID", () => {
  const wrong = gzipSync("ipn:7.1\n");
  wrong[wrong.length - 8] ^= 1;
  assert.match(cli(["scan"], wrong).stderr, /gzip data is cut off or damaged/);
  const cut = cli(["scan"], gzipSync("ipn:7.1\nipn:7.23", { level: 0 }).subarray(0, -9));
  assert.deepEqual([cut.status, cut.stdout], [1, "(stdin):1:1: ipn:7.1\n"]);
});

test("the size limit holds while unpacking", () => {
  const member = gzipSync(Buffer.alloc(1 << 24, "a"));
  // 16 GiB, if it were all unpacked.
  const { status, stderr } = cli(["bundle"], Buffer.concat(Array(1024).fill(member)));
  assert.equal(status, 1);
  assert.match(stderr, /error\[too-long\]/);
});

test("a closed pipe keeps the status reached so far", async () => {
  const many = write("many.txt", "ipn:7.2x\n".repeat(50_000));
  for (const command of ["check", "scan"]) {
    const child = spawn(process.execPath, [CLI, command, many]);
    await once(child.stdout, "data");
    child.stdout.destroy();
    assert.equal((await once(child, "close"))[0], 1, command);
  }
});

/** Runs a shell command in which "$@" is the command line. */
const inShell = (script) =>
  spawnSync("sh", ["-c", script, "sh", process.execPath, CLI], { cwd: folder, encoding: "utf8" });

test("a closed standard error drops the notes, and the work goes on", () => {
  write("repaired.txt", `${"ipn:7.01\n".repeat(50_000)}ipn:7.x\n`);
  inShell('{ "$@" encode --lenient <repaired.txt 2>&1 >out.txt; echo $? >status.txt; } | head -1');
  assert.equal(
    inShell("sort out.txt | uniq -c; cat status.txt").stdout.trim(),
    "50000 8202820701\n1",
  );
});

test("a folder on standard input fails as one that is named does", () => {
  for (const command of ["", "check", "scan --strict", "bundle", "encode", "decode", "classify"]) {
    const { status, stderr } = inShell(`"$@" ${command} < .`);
    assert.deepEqual([status, /\(stdin\): is a folder/.test(stderr)], [1, true], command);
  }
});

test("scan warns of a binary file, and a log with zeros in it is none", () => {
  // A certificate's name for ipn:7.1, and the tag 0x30 of the next field, which is the digit 0.
  const certificate = bytes("30820140a003020102860769706e3a372e31300a06082a8648ce3d040302");
  for (const binary of [certificate, pcap([ipv4(udp(SOUND))])]) {
    const { status, stderr } = cli(["scan"], binary);
    assert.equal(status, 0);
    assert.match(stderr, /binary file.*ipn-eid bundle/);
    assert.equal(cli(["scan", "--strict"], binary).status, 1);
  }
  const zeros = "\0".repeat(9000);
  for (const log of [`up ipn:7.1\n${zeros}up ipn:7.2\n`, `${zeros}up ipn:7.1\nup ipn:7.2\n`]) {
    const { status, stdout, stderr } = cli(["scan", "--strict"], log);
    assert.deepEqual([status, stdout.match(/ipn:7\.\d/g), stderr], [0, ["ipn:7.1", "ipn:7.2"], ""]);
  }
});

test("under --strict, a filter hides no invalid hit", () => {
  const statusOf = (...flags) =>
    cli(["scan", ...flags, "--match", "ipn:0.1.*"], "ipn:1.2x\n").status;
  assert.deepEqual([statusOf(), statusOf("--strict")], [0, 1]);
});

test("scan --crossing judges each EID as a destination", () => {
  const { status, stdout } = cli(["scan", "--crossing", "node"], "dest: ipn:!.7\n");
  assert.equal(status, 1);
  assert.match(stdout, /:1:7: ipn:!\.7 .*error\[local-node-leak\]/);
  assert.equal(cli(["scan"], "dest: ipn:!.7\n").status, 0);
  assert.equal(cli(["scan", "--crossing", "node"], "dest: ipn:7.7\n").status, 0);
  assert.equal(cli(["scan", "--crossing", "domain"], "dest: ipn:7.7\n").status, 1);
});

test("whatever sets the status says why", () => {
  for (const [args, input, code] of [
    [["scan", "--strict", "--summary"], "ipn:1.05", "leading-zero"],
    [["scan", "--strict", "--summary"], "ipn:1.5 ipn:1.05", "leading-zero"],
    [["scan", "--crossing", "node", "--summary"], "ipn:!.7", "local-node-leak"],
    [["scan", "--summary"], "ipn:7.2x", "syntax"],
    [[], "to ipn:7.1 and ipn:7.2x", "syntax"],
    [["--crossing", "node"], "to ipn:7.1 and ipn:!.7", "local-node-leak"],
  ]) {
    for (const flags of [[], ["--json"]]) {
      const { status, stdout, stderr } = cli([...args, ...flags], input);
      assert.deepEqual([status, (stdout + stderr).includes(`[${code}]`)], [1, true], input);
    }
  }
});

test("for decode, arguments that are each one byte are one item", () => {
  for (const [args, status, eids, errors] of [
    ["82 02 82 01 02", 0, "ipn:1.2\n", 0],
    ["0x82 0x01 0x00", 0, "dtn:none\n", 0],
    ["82 02 83 1A 000EE868 18 64 01", 0, "ipn:977000.100.1\n", 0],
    ["820100 8202820102", 0, "dtn:none\nipn:1.2\n", 0],
    ["820100 82 02 82 01 02", 0, "dtn:none\nipn:1.2\n", 0],
    ["82 02 82 01", 1, "", 1],
  ]) {
    const { stdout, stderr, ...result } = cli(["decode", ...args.split(" ")]);
    assert.deepEqual(
      [result.status, stdout, stderr.split("error[").length - 1],
      [status, eids, errors],
    );
  }
});

test("the help lists each option once, with the commands that take it", () => {
  const { stdout } = cli(["--help"]);
  const options = stdout.match(/(?<=^ {2})--[a-z-]+/gm);
  assert.deepEqual(options, [...new Set(options)]);
  assert.match(stdout, /--strict .*\n +For bundle, scan and table\n/);
  assert.match(cli(["help", "scan"]).stdout, /--match.*inside the hex.*ipn-eid bundle/s);
});

test("bundle says of a text with no bundle that it has none, and blames no hex", () => {
  for (const text of ["name,data,size", "hello", "ipn:7.1", "link is up\nlink is down"]) {
    const { status, stdout, stderr } = cli(["bundle"], `${text}\n`);
    assert.deepEqual([status, stdout.startsWith("No bundle found."), stderr], [1, true, ""], text);
  }
});

test("a word that is no command is wrong usage before a file too, and a missing file is not", () => {
  write("good.bin", bytes(SOUND));
  write("bad.bin", bytes(FAULTY));
  write("eids.txt", "ipn:7.1\n");
  for (const [args, status, words] of [
    ["verify good.bin", 2, /Try ipn-eid bundle\./],
    ["frobnicate good.bin bad.bin", 2, /Try ipn-eid bundle\./],
    ["verify --strict good.bin", 2, /Try ipn-eid bundle or ipn-eid scan or ipn-eid table\./],
    ["verify eids.txt", 2, /Try ipn-eid check\./],
    ["grep eids.txt", 2, /Try ipn-eid scan\./],
    ["good.bin gone.bin bad.bin", 1, /gone\.bin: no such file/],
    ["gone.bin good.bin", 1, /gone\.bin: no such file/],
    ["check ipn:1.2", 1, /no such file.*echo ipn:1\.2 \| ipn-eid check/s],
  ]) {
    const result = inShell(`"$@" ${args}`);
    assert.equal(result.status, status, args);
    assert.match(result.stderr, words, args);
  }
});

test("of a missing file, no more is said than that", () => {
  for (const name of [
    "nosuch.log",
    "ion.log.1",
    "logs/today",
    "./x",
    String.raw`C:\logs\x.pcap`,
    String.raw`C:\My Logs\x.pcap`,
    String.raw`logs\today`,
  ])
    assert.deepEqual(cli([name]), {
      status: 1,
      stdout: "",
      stderr: `ipn-eid: ${name}: no such file\n`,
    });
});

test("check points to scan for an EID inside a line", () => {
  assert.match(cli(["check"], "node_id: ipn:7.0\n").stderr, /ipn-eid scan/);
  assert.equal(cli(["check"], "ipn:7.x\n").stderr, "");
});

test("with --json, a capture's warnings go to standard error", () => {
  const cutOff = pcap([SOUND, SOUND].map((hex) => ipv4(udp(hex)))).subarray(0, -9);
  const { stdout, stderr } = cli(["bundle", "--json"], cutOff);
  assert.equal(JSON.parse(stdout.split("\n")[0]).conforms, true);
  assert.match(stderr, /warning\[truncated\]/);
});

test("what stops delivery is on each bundle's own line", () => {
  const stopped = [
    [bundle(primary(), block(7, 2, "18ff"), payload()), /expired/],
    [bundle(primary(), block(10, 2, "820203"), payload()), /hop limit/],
    [bundle(primary({ destination: NONE }), payload()), /Null/],
    [
      bundle(primary({ flags: 2 }), payload(statusReport(ipn(7, 1)))),
      /from ipn:7\.1 .* was received/,
    ],
  ];
  const lines = cli(["bundle"], stopped.map(([hex]) => hex).join("\n")).stdout.split("\n");
  for (const [index, [, words]] of stopped.entries()) assert.match(lines[index], words);
});

test("the characters before a fault are shown for text that was given as hex", () => {
  const { stdout } = cli([Buffer.from("ipn:7.x1").toString("hex")]);
  assert.match(stdout, /69706e +ipn .*\n +37 +7 /);
});

test("every command that takes --crossing tells the same problems of it", () => {
  const input = "ipn:0.0\nipn:977000.1.1\n";
  const runs = [[], ["table", "--json"], ["scan"], ["scan", "--json"]].map((command) =>
    cli([...command, "--crossing", "node"], input),
  );
  for (const { status, stdout } of runs) {
    const codes = stdout.match(/null-destination|example-number/g);
    assert.deepEqual([status, codes], [0, ["null-destination", "example-number"]]);
  }
  // table --strict fails on any warning, and scan --strict only on a repair.
  const statusOf = (command, text) => cli([command, "--strict", "--crossing=node"], text).status;
  assert.deepEqual(
    [statusOf("table", input), statusOf("scan", input), statusOf("scan", "ipn:977000.1.01")],
    [1, 0, 1],
  );
  for (const command of [[], ["table"], ["scan"], ["check"]]) {
    const statuses = ["node", "domain"].map(
      (crossing) => cli([...command, "--crossing", crossing], "ipn:1.1\nipn:2.1\n").status,
    );
    assert.deepEqual(statuses, [0, 1], command.join());
  }
});
