// Each stated limit, just under and just over, in a process whose memory and time are capped.

import assert from "node:assert/strict";
import { test } from "node:test";
import { ROOT, run } from "../../support/cli.js";

const PRELUDE = `
  import * as codec from "ipn-eid";
  import * as tools from "ipn-eid/tools";
  import { array, block, bundle, head, payload, primary, security } from "./tests/support/bundles.js";
  const MiB = 2 ** 20;
  const sound = ({ problems }) => { if (problems.length) throw problems[0]; };
  const bundleOf = (size) => {
    const bytes = Buffer.alloc(size);
    const start = "9f" + primary() + "8501010000";
    bytes.write(start + head(2, size - start.length / 2 - 6), "hex");
    return bytes.fill(255, size - 1);
  };`;

/** `code` has `over`, which is 0 at the limit and 1 just past it. */
function limit(name, code, refusal = "too-long", wasmMiB = 16) {
  test(`limit: ${name}`, () => {
    const script = `${PRELUDE}
      for (const over of [0, 1, 0]) try { ${code}; console.log("ok"); } catch (error) { console.log(error.code ?? error); }`;
    const caps = ["--max-old-space-size=768", `--wasm-max-mem-pages=${16 * wasmMiB}`];
    const output = run(process.execPath, [...caps, "--input-type=module", "--eval", script], {
      cwd: ROOT,
      timeout: 120_000,
    });
    assert.deepEqual(output.trim().split("\n"), ["ok", refusal, "ok"]);
  });
}

limit("4,096 characters of text", 'codec.parseEid("dtn://a/".padEnd(4096 + over, "x"))');
limit(
  "4,096 characters, not bytes",
  'codec.parseEid("ipn:1.2".padEnd(4096 + over, "\\u3000"), { lenient: true })',
);
limit(
  "4,096 characters in a value",
  'codec.encodeCbor({ scheme: "dtn", nodeName: "a", demux: "x".repeat(4088 + over) })',
);
limit(
  "4,096 characters in CBOR",
  'codec.decodeCbor("8201" + head(3, 4092 + over) + "2f2f612f" + "78".repeat(4088 + over))',
);
limit(
  "4,096 characters in a scan",
  'sound(tools.scanText("dtn://a/".padEnd(4096 + over, "x"))[0])',
);
limit(
  "8,192 bytes",
  'codec.decodeCbor("8209" + head(2, 8187 + over) + "00".repeat(8187 + over), { lenient: true })',
);
limit(
  "8,192 bytes inside other data",
  'codec.decodeFirst(Buffer.from("8209" + head(2, 8187 + over) + "00".repeat(99999), "hex"), { lenient: true })',
);
limit("32,768 characters of hex", 'codec.decodeCbor("820100".padEnd(32768 + over))');
limit("a huge text", 'codec.parseEid("ipn:1.2".padEnd(over * 100 * MiB, "1"))');
limit("huge bytes", 'codec.decodeCbor(over ? new Uint8Array(1024 * MiB) : "820100")');
limit(
  "nesting of 32",
  'codec.decodeCbor("8209" + "81".repeat(31 + over) + "00", { lenient: true })',
  "too-deep",
);
limit(
  "4,096 ranges",
  'codec.classify("ipn:1.1", { allocators: Array.from({ length: 4096 + over }, (_, n) => ({ first: 9999 - n, bits: 0, holder: "" })) })',
);
limit(
  "4,096 groups",
  'codec.anycastAction("iac:0.1.1", { groups: Array(4096 + over).fill({ group: 2 }) })',
);
limit("64 MiB of bundle", "sound(tools.inspectBundle(bundleOf(64 * MiB + over)))", "too-long", 80);
limit(
  "64 MiB of bundle as hex",
  'sound(tools.inspectBundle(bundleOf(64 * MiB + over).toString("hex")))',
  "too-long",
  384,
);
limit(
  "64 MiB of bundle to explain",
  "sound(tools.explain(bundleOf(64 * MiB + over)))",
  "too-long",
  384,
);
limit(
  "256 MiB of pasted text",
  "sound(tools.inspectBundle(bundle(primary(), payload()).padEnd(256 * MiB + over)))",
  "too-long",
  288,
);
limit(
  "131,072 blocks",
  `const blocks = Array.from({ length: 131070 + over }, (_, n) =>
    n % 2 ? block(11, n + 2, security([n + 1], "820100")) : block(192, n + 2, "00"));
  const { problems } = tools.inspectBundle(Buffer.from(bundle(primary(), blocks.join(""), payload()), "hex"));
  sound({ problems: problems.filter(({ code }) => code !== "unknown-block") })`,
  "too-long",
  160,
);
limit(
  "131,072 blocks, each with an EID and two faults",
  `const bytes = Buffer.from(bundle(primary(), block(6, 2, "820100").repeat(131070 + over), payload()), "hex");
  sound({ problems: tools.inspectBundle(bytes).problems.filter(({ code }) => code === "too-long") })`,
  "too-long",
  256,
);
limit(
  "64 MiB of bundle as base64",
  'sound(tools.inspectBundle(bundleOf(64 * MiB + over).toString("base64")))',
  "too-long",
  384,
);
limit(
  "bundles that grow to the limit leave no holes",
  "for (let size = 1; size <= 64; size++) sound(tools.inspectBundle(bundleOf(size * MiB + over)))",
  "too-long",
  160,
);
limit(
  "262,143 EIDs in one paste",
  'sound(tools.explain("to 820100\\n".repeat(262143 + over)))',
  "too-long",
  384,
);
limit(
  "262,143 EIDs in a text that is searched for bundles",
  'tools.findBundles("to 820100\\n".repeat(262143 + over))',
  "too-long",
  384,
);
limit(
  "a log of short records takes little more memory than its text",
  'tools.findBundles("a=1 b=2\\n".repeat(over ? 32 * MiB + 1 : MiB))',
  "too-long",
  40,
);
limit(
  "64 KiB of filter, however many filters there have been",
  `for (let node = 1; node < 100_000; node++) tools.eidFilter(node + ", dtn://relay");
  tools.eidFilter("7".padEnd(65536 + over))`,
  "too-long",
  32,
);
limit("64 KiB of pattern text", 'tools.parsePattern("x".repeat(65533 + over) + ":**")');
limit(
  "64 KiB of pattern CBOR",
  'tools.decodePattern(Buffer.from("8182f6" + head(3, 65530 + over) + "78".repeat(65530 + over), "hex"))',
);
limit(
  "100 million steps of set logic",
  `const size = over ? 2000 : 100;
  const steps = Array.from({ length: size }, (_, n) => "ipn:[0-" + n + "].[0-" + n + "].*");
  const points = "[" + Array.from({ length: size / 2 }, (_, n) => 2 * n) + "]";
  if (!tools.covers(steps.join("|"), "ipn:" + points + "." + points + ".*")) throw "not covered"`,
  "too-complex",
);
