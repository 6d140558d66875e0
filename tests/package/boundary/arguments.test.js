import assert from "node:assert/strict";
import { test } from "node:test";
import * as codec from "ipn-eid";
import * as tools from "ipn-eid/tools";
import { refuses } from "../../support/assertions.js";
import { ROOT, run } from "../../support/cli.js";

const {
  classify,
  decodeCbor,
  encodeCbor,
  equals,
  formatEid,
  parseEid,
  parseIpn,
  safeDecodeCbor,
  safeParseEid,
} = codec;

test("a message says what was expected and what was found", () => {
  for (const [call, message] of [
    [() => parseIpn("ipn:1.x"), 'Expected a digit of the service number, found "x"'],
    [() => parseIpn("ipn:42."), "Expected a digit of the service number, found nothing"],
    [
      () => parseIpn("ipn:1.2.3.4"),
      "Expected 2 or 3 numbers, ipn:[allocator.]node.service, found 4",
    ],
    [
      () => parseIpn("ipn:0.4294967296.1"),
      "Expected the node number to be at most 4294967295, found 4294967296",
    ],
    [() => parseIpn("ipn:\x1b.1"), "Expected a digit of the node number, found U+001B"],
    [() => parseIpn("\ufeffipn:1.1"), "Expected nothing around the EID, found a byte-order mark"],
    [() => parseIpn("dtn:none"), "Expected the scheme ipn, found dtn"],
    [
      () => decodeCbor("8202822001"),
      "Expected the node number as an unsigned integer, found a negative integer",
    ],
    [() => encodeCbor({ node: -1, service: 0 }), "Expected node from 0 to 2^64 - 1, found -1"],
  ]) {
    assert.throws(call, { message });
  }
});

test("spans are UTF-16 units in text, and bytes in CBOR", () => {
  refuses(() => parseIpn("ipn:1.😀"), "syntax", { start: 6, end: 8, component: "service" });
  refuses(() => parseIpn("“ipn:1.x”", { lenient: true }), "syntax", { start: 7, end: 8 });
  refuses(() => parseIpn("ipn:\ud800.1"), "syntax", { start: 4, end: 5 });
  // U+0131 has the low byte of "1".
  refuses(() => parseIpn("ipn:\u0131.2"), "syntax", { start: 4, end: 5 });
  refuses(() => parseIpn("ipn:１.２"), "syntax", { suggestion: "ipn:1.2" });
  refuses(() => decodeCbor("82 02 83 1b0000000100000000 01 01"), "out-of-range", {
    start: 3,
    end: 12,
    component: "allocator",
  });
  refuses(() => decodeCbor("82 2 82"), "invalid-hex", { start: 4 });
  refuses(() => decodeCbor("831a000ee868186401"), "component-count", {
    suggestion: "8202831a000ee868186401",
  });
});

test("a suggestion never names another endpoint", () => {
  for (const [text, suggestion] of [
    ...[
      "dtn://relay:4556/in",
      "dtn://user@relay/in",
      "dtn://[::1]/in",
      "dtn://",
      "dtn:/",
      "dtn:1.2",
    ].map((text) => [text]),
    ...[
      "ipn:0.1.2.3",
      "ipn:0.4294967301.1",
      "ipn:977000.100.",
      "ipn:0.7.",
      "iac:2.14.",
      "imc:5.19.",
      "0.5",
    ].map((text) => [text]),
    ["dtn:none.", "dtn:none"],
    ["dtn:none/", "dtn:none"],
    ["dtn:/relay/in", "dtn://relay/in"],
    ["dtn:GS2", "dtn://GS2/"],
    ["ipn:0.!.7", "ipn:!.7"],
    ["ipn:1.2.3.", "ipn:1.2.3"],
    ["ipn:42.", "ipn:42.0"],
  ]) {
    assert.deepEqual([text, safeParseEid(text).error.suggestion], [text, suggestion]);
  }
  // [1, 5]; [2, 1, 2]; a third number after an array of two; a name longer than its length.
  for (const hex of ["820105", "83020102", "820282010203", "8201652f2f612f6263"])
    assert.equal(safeDecodeCbor(hex).error.suggestion, undefined, hex);
  assert.equal(safeDecodeCbor("820905", { lenient: true }).notes[0].suggestion, undefined);
});

test("no number wraps, in any field", () => {
  const cases = [
    ...[-1, -1n, 2 ** 53, 1e30, 2n ** 64n, "18446744073709551616", "9".repeat(1e6)].map((value) => [
      value,
      "out-of-range",
    ]),
    ...[
      1.5,
      Number.NaN,
      Number.POSITIVE_INFINITY,
      "",
      "-1",
      "01",
      "0x1",
      " 1",
      null,
      true,
      [1],
      {},
    ].map((value) => [value, "invalid-argument"]),
  ];
  for (const call of [encodeCbor, formatEid, classify, (eid) => equals("ipn:1.1", eid)]) {
    for (const component of ["allocator", "node", "service"]) {
      const narrow =
        component === "service"
          ? []
          : [2 ** 32, 2n ** 32n + 1n].map((value) => [value, "out-of-range"]);
      for (const [value, code] of [...cases, ...narrow])
        refuses(() => call({ node: 1, service: 1, [component]: value }), code, { component });
    }
    refuses(() => call({ scheme: "iac", group: 2 ** 32, service: 1 }), "out-of-range", {
      component: "group",
    });
    refuses(() => call({ allocatorId: 7, node: 1, service: 1 }), "invalid-argument", {
      component: "allocator",
    });
    refuses(() => call({ scheme: "dtn", nodeName: "a/b", demux: "" }), "syntax");
    refuses(() => call({ scheme: "dtn", nodeName: null, demux: "a" }), "invalid-argument");
    refuses(() => call({ scheme: "http" }), "unknown-scheme");
  }
  for (const byte of [258, -126, 2.5, "2", undefined])
    refuses(() => decodeCbor([0x82, byte, 0x82, 1, 2]), "invalid-argument");
});

test("a mistyped option is refused", () => {
  for (const options of ["lenient", true, { lenient: "false" }])
    refuses(() => parseEid("ipn:1.2", options), "invalid-argument");
  refuses(() => encodeCbor("ipn:1.2", { form: "two" }), "invalid-argument");
  refuses(() => encodeCbor("iac:1.2.3", { schemeCodes: { iac: -1 } }), "out-of-range");
});

test("every function answers any argument with a result or an EidError, and works afterwards", () => {
  const transferred = new Uint8Array(5);
  structuredClone(transferred, { transfer: [transferred.buffer] });
  const odd = [
    undefined,
    null,
    7,
    -1,
    7n,
    true,
    Symbol("s"),
    () => {},
    {},
    [],
    [[]],
    Object.create(null),
    new Date(0),
    new Map(),
  ];
  const plausible = [
    "",
    "\0",
    "ipn:1.2",
    "iac:1.2.3",
    "rfc9171",
    { dialect: "rfc9171" },
    { ipn: [{}], schemes: [] },
    transferred,
    transferred.buffer,
  ];
  const values = [...odd, ...plausible];
  for (const [name, call] of Object.entries({ ...codec, ...tools })) {
    if (typeof call !== "function" || name === "EidError") continue;
    for (const [first, second] of values.flatMap((a) => values.map((b) => [a, b]))) {
      try {
        call(first, second);
      } catch (error) {
        assert.ok(
          error instanceof codec.EidError && !/^(safe|isValid|explain)/.test(name),
          `${name}: ${error.stack}`,
        );
      }
    }
    assert.equal(formatEid(decodeCbor(encodeCbor("dtn://a/b"))), "dtn://a/b");
    assert.equal(tools.explain("820100").text, "dtn:none");
  }
});

test("the safe calls give plain data, even for an argument that throws", () => {
  const hostile = {
    get lenient() {
      throw new Error("no");
    },
  };
  for (const result of [
    safeParseEid("ipn:1"),
    safeParseEid(7),
    safeDecodeCbor("zz"),
    safeParseEid("ipn:1.2", hostile),
  ]) {
    assert.equal(result.success, false);
    assert.deepEqual(JSON.parse(JSON.stringify(result)), result);
  }
});

test("memory stays flat over a million failing calls, and views survive its growth", () => {
  const script = `
    let memory;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(target, args) {
        const instance = new target(...args);
        memory = instance.exports.memory;
        return instance;
      },
    });
    const { safeParseEid, safeDecodeCbor, encodeCbor, formatEid } = await import("ipn-eid");
    const fail = (rounds) => {
      for (let round = 0; round < rounds; round++) {
        if (safeParseEid("ipn:01." + round).success || safeDecodeCbor([130, 2, 130, 24, 1, round & 15]).success) throw round;
        if (round % 50 === 0) try { encodeCbor({ node: 0, service: round + 1 }); } catch {}
      }
      gc();
      return [memory.buffer.byteLength, process.memoryUsage().heapUsed];
    };
    const [before, after] = [fail(5000), fail(500000)];
    memory.grow(1);
    console.log(JSON.stringify([after[0] - before[0], after[1] - before[1], formatEid("ipn:0.1.2")]));`;
  const [wasm, heap, text] = JSON.parse(
    run(process.execPath, ["--expose-gc", "--input-type=module", "--eval", script], { cwd: ROOT }),
  );
  assert.deepEqual([wasm, text], [0, "ipn:1.2"]);
  assert.ok(heap < 2e6, `the heap grew by ${heap} bytes`);
});

test("init may be awaited, even while a call starts the wasm first", () => {
  const script = `
    import { init, parseEid } from "ipn-eid";
    const started = init();
    const early = parseEid("dtn://a/b").demux;
    await started;
    await init();
    console.log(early, parseEid("dtn://a/c").demux);`;
  assert.equal(
    run(process.execPath, ["--input-type=module", "--eval", script], { cwd: ROOT }),
    "b c\n",
  );
  // An old WebView refuses to compile or instantiate synchronously.
  const oldWebView = `
    import { init, isValid } from "ipn-eid";
    WebAssembly.Module = WebAssembly.Instance = function () { throw new RangeError("too large"); };
    try { isValid("ipn:1.2"); } catch (error) { console.log(error.code); }
    await init();
    console.log(isValid("ipn:1.2"));`;
  assert.equal(
    run(process.execPath, ["--input-type=module", "--eval", oldWebView], { cwd: ROOT }),
    "wasm-unavailable\ntrue\n",
  );
});

test("bytes in the place of an EID are sent to decodeCbor", () => {
  const bytes = codec.encodeCbor("ipn:1.2");
  for (const call of [codec.classify, codec.encodeCbor, codec.formatEid, codec.parseIpn])
    for (const given of [bytes, bytes.buffer, Buffer.from(bytes), [...bytes]])
      assert.throws(() => call(given), { code: "invalid-argument", message: /decodeCbor/ });
});

test("another scheme code is advised only for a part that would then be right", () => {
  for (const [hex, isAdvised] of [
    ["8201820102", true],
    ["82019f010203ff", true],
    ["8201848481f581f481f481f400820282181f04821b000000bd0ef8b80003", false],
    ["820182016161", false],
    ["8202642f2f612f", true],
    ["820263312e32", false],
  ])
    assert.throws(
      () => decodeCbor(hex),
      ({ code, message }) =>
        code === "unexpected-type" && /scheme code is/.test(message) === isAdvised,
      hex,
    );
});

test("a Blob is named, with the way to get bytes from a WebSocket", () => {
  assert.throws(() => codec.decodeCbor(new Blob([])), /found a Blob: .*binaryType = "arraybuffer"/);
});
