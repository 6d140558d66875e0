import assert from "node:assert/strict";
import { test } from "node:test";
import { formatEid, parseEid } from "ipn-eid";
import { scanText } from "ipn-eid/tools";
import { gradesOf, readJson } from "../../support/assertions.js";
import { cli } from "../../support/cli.js";
import { ipnText, seeded } from "../../support/random.js";

/** `#{` stands for a dollar and a brace, which would look like a mistake in a string here. */
const dollars = (text) => text.replaceAll("#{", "$" + "{");

for (const [text, ...expected] of [
  [
    "(ipn:1.0) [ipn:1.1] <ipn:1.2> {ipn:1.3}",
    "eid ipn:1.0",
    "eid ipn:1.1",
    "eid ipn:1.2",
    "eid ipn:1.3",
  ],
  [
    "To ipn:1.2. Then ipn:!.7! Or dtn:none... Or dtn://a/b?",
    "eid ipn:1.2",
    "eid ipn:!.7",
    "eid dtn:none",
    "eid dtn://a/b",
  ],
  [
    `"ipn:1.2",'dtn://a/b',dtn://c/d,iac:1.2.3;imc:0.1`,
    "eid ipn:1.2",
    "eid dtn://a/b",
    "eid dtn://c/d",
    "eid iac:1.2.3",
    "eid imc:0.1",
  ],
  [
    "(dtn://a/f(x)) dtn://a/->dtn://b/ <e>dtn://c/d</e>",
    "eid dtn://a/f(x)",
    "eid dtn://a/",
    "eid dtn://b/",
    "eid dtn://c/d",
  ],
  [
    "ipn:1.0|ipn:2.0 ipn:1.0-7-0 **ipn:3.4**",
    "eid ipn:1.0",
    "eid ipn:2.0",
    "eid ipn:1.0",
    "eid ipn:3.4",
  ],
  [
    "\x1b[1;32mipn:1.2\x1b[0m up\\nipn:3.4 节点ipn:5.6到",
    "eid ipn:1.2",
    "eid ipn:3.4",
    "eid ipn:5.6",
  ],
  ["\x1b[01;31m\x1b[Kipn:7.x \x1b[Kipn:7.2x", "template ipn:7.x", "invalid ipn:7.2x"],
  [String.raw`{"log":"\u001b[32mipn:1.2\u001b[0m"}`, "eid ipn:1.2"],
  ["to#033[1mipn:1.2#011dtn://a/b#015#012ipn:3.4", "eid ipn:1.2", "eid dtn://a/b", "eid ipn:3.4"],
  ["\x1b]8;;http://host/ipn:9.9\x1b\\ipn:1.2\x1b]8;;\x07", "eid ipn:1.2"],
  ["to ipn:974900.8.! now, or ipn:974900.8.~", "invalid ipn:974900.8.!", "invalid ipn:974900.8.~"],
  ["trying ipn:1.2... and ipn:1.2.3.!", "eid ipn:1.2", "eid ipn:1.2.3"],
  ["ipn:1.2\x1b[5C3", "eid ipn:1.2"],
  [
    "ipn:1.* ipn:[2-3].* dtn://**/** *:**",
    "pattern ipn:1.*",
    "pattern ipn:[2-3].*",
    "pattern dtn://**/**",
    "pattern *:**",
  ],
  ["[dtn,7]:**|ipn:0.[1,5+].*|ipn:0.3.4|next", "pattern [dtn,7]:**|ipn:0.[1,5+].*|ipn:0.3.4"],
  [
    "ipn:#{n}.0 ipn:$N.* ipn:%d.%llu ipn:{{ n }}.1",
    "template ipn:#{n}.0",
    "template ipn:$N.*",
    "template ipn:%d.%llu",
    "template ipn:{{ n }}.1",
  ],
  [
    "ipn:x.0 ipn:<node>.<service> dtn://#{host}.test/",
    "template ipn:x.0",
    "template ipn:<node>.<service>",
    "template dtn://#{host}.test/",
  ],
  [
    "(as in ipn:1). ipn:1.2x ipn:1.2.3.4 dtn://nöde/ ipn:1.２",
    "invalid ipn:1",
    "invalid ipn:1.2x",
    "invalid ipn:1.2.3.4",
    "invalid dtn://nöde/",
    "invalid ipn:1.２",
  ],
  ...[
    "ipn:MY_NODE.7",
    "ipn:myNode.1",
    "ipn:N",
    "ipn:$1.1",
    "ipn:1$2.0",
    "ipn:%02d.1",
    "ipn:%1$d.%2$d",
    "ipn:%(node)s.0",
    "ipn:$((n+1)).0",
    "ipn:@NODE@.0",
    "ipn:1.[service]",
    "dtn://node$1/",
    "dtn://node%02d/in",
  ].map((text) => [`(${text})`, `template ${text}`]),
  [`"ipn:1." + n, "ipn:%" PRIu64, "ipn:2."`, "template ipn:1.", "template ipn:%", "invalid ipn:2"],
  ["dtn://a/cost$5 dtn://a/b%2dc", "eid dtn://a/cost$5", "eid dtn://a/b%2dc"],
  [
    "ipn:3.x1 ipn:abc.1 dtn:null dtn:node1 dtn:/a/b",
    ...["ipn:3.x1", "ipn:abc.1", "dtn:null", "dtn:node1", "dtn:/a/b"].map(
      (text) => `invalid ${text}`,
    ),
  ],
  [`"dtn://" ipn:// dtn://... chown dtn:dtn ari:/DTN:bp6.agent image/dtn:latest ipn:scheme`],
  ["xipn:1.2 my_ipn:1.2 9ipn:1.2 éipn:1.2 cardiac:1.2.3 IPN: 5 dtn::Bundle ipn:"],
]) {
  test(`scanning ${JSON.stringify(text)}`, () => {
    const hits = scanText(dollars(text));
    assert.deepEqual(
      hits.map(({ kind, text }) => `${kind} ${text}`),
      expected.map(dollars),
    );
    for (const { kind, problems } of hits)
      assert.equal(
        problems.some(({ severity }) => severity === "error"),
        kind === "invalid",
      );
  });
}

test("a colour inside an EID is passed over, and places are those of the text as given", () => {
  const text = "é\x1b[0m\r\x1b[K\n\x1b[1mipn\x1b[m:977000.100.\x1b[7m2\x1b[0m ipn:1.\x1b[7m05";
  const [coloured, repaired] = scanText(text);
  assert.deepEqual(
    [coloured.text, formatEid(coloured.eid), coloured.line, coloured.column],
    ["ipn\x1b[m:977000.100.\x1b[7m2", "ipn:977000.100.2", 3, 5],
  );
  assert.equal(text.slice(repaired.problems[0].start, repaired.problems[0].end), "05");
});

test("a coloured log on one long line has the EIDs of the plain one", () => {
  const random = seeded(48);
  const eids = Array.from({ length: 20_000 }, () => ipnText(random.ipn()));
  const coloured = eids.join(" ").replace(/\./g, () => `.${"\x1b[1m".repeat(random.below(4))}`);
  assert.deepEqual(
    scanText(coloured).map(({ eid }) => formatEid(eid)),
    eids,
  );
  const hidden = `ipn:${`1${"\x1b[1m".repeat(300)}`.repeat(3)}.2`;
  assert.deepEqual(gradesOf(scanText(hidden)[0].problems), ["error too-long"]);
});

test("problems are placed in the whole text", () => {
  const [repaired, invalid] = scanText("😀 ipn:1.05\né ipn:12");
  assert.deepEqual(
    [repaired.eid.service, gradesOf(repaired.problems), repaired.problems[0].start],
    [5, ["warning leading-zero"], 9],
  );
  assert.deepEqual(
    [invalid.line, invalid.column, "eid" in invalid, invalid.problems[0].suggestion],
    [2, 3, false, "ipn:12.0"],
  );
});

test("positions index the JS string, over many windows and every line ending", () => {
  const random = seeded(2);
  for (const filler of [
    [" ", "a ", "12:00 "],
    [" ", "é ", "😀", "節 ", "\ud800 "],
  ]) {
    let text = "";
    let line = 1;
    let lineStart = 0;
    const expected = [];
    while (text.length < 700_000) {
      text += ` ${random.pick(filler).repeat(random.below(500) ? random.below(9) : 30_000)}`;
      const found = random.below(5)
        ? ipnText(random.ipn())
        : `dtn://n${line}/${"x".repeat(random.below(50) ? 3 : 4000)}`;
      const start = text.length;
      expected.push({
        kind: "eid",
        text: found,
        start,
        end: start + found.length,
        line,
        column: start - lineStart + 1,
        eid: parseEid(found),
        problems: [],
      });
      const ending = random.pick(["", "\n", "\r\n", "\r"]);
      text += found + ending;
      if (ending) [line, lineStart] = [line + 1, text.length];
    }
    assert.deepEqual(scanText(text), expected);
  }
});

test("nodes are hits of their own only on request", () => {
  const text = "ipn:7, ipn:4196183048192100. ipn:07 ipn:7x ipn:7.1";
  assert.deepEqual(
    scanText(text, { nodes: true }).map(({ kind, eid, problems }) => [
      kind,
      eid && formatEid(eid),
      problems.length > 0,
    ]),
    [
      ["node", "ipn:7.0", false],
      ["node", "ipn:977000.100.0", false],
      ["invalid", undefined, true],
      ["invalid", undefined, true],
      ["eid", "ipn:7.1", false],
    ],
  );
  assert.equal([text, text].flatMap(scanText).filter(({ kind }) => kind === "invalid").length, 8);
  assert.deepEqual(cli(["scan", "--nodes", "--match", "ipn:0.7.*"], "ipn:7 ipn:8"), {
    status: 0,
    stdout: "(stdin):1:1: ipn:7  (node)\n",
    stderr: "",
  });
});

const summary = (hits) =>
  hits.map(({ kind, text, eid }) => (eid ? [kind, text, formatEid(eid)] : [kind, text]));

for (const { what, scan, options, hits } of readJson("vectors/pastes.json")) {
  if (scan !== undefined)
    test(`scanning: ${what}`, () => assert.deepEqual(summary(scanText(scan, options)), hits));
}

const everyCharacter = (spell) => (text) =>
  text.slice(0, 3) + [...text.slice(3)].map((c) => spell(c.charCodeAt(0).toString(16))).join("");
const ESCAPES = {
  encodeURIComponent: [encodeURIComponent, "GET /send?dst=", "&ttl=5 HTTP/1.1"],
  "Python's quote": [(text) => encodeURIComponent(text).replaceAll("%2F", "/"), "to=", "+next"],
  "a URL in a URL": [
    (text) => encodeURIComponent(text.replace("&", "")),
    "?back=%2Fsend%3Fdst%3D",
    "%26ttl%3D5",
  ],
  "encoded JSON": [encodeURIComponent, "q=%7B%22to%22%3A%22", "%22%7D"],
  "all percent-encoded": [everyCharacter((hex) => `%${hex}`), " ", " "],
  "PHP's JSON": [(text) => text.replaceAll("/", "\\/"), '{"to":"', '"}'],
  "JSON in JSON": [(text) => text.replaceAll("/", "\\\\/"), '"{\\"to\\":\\"', '\\"}"'],
  "Go's JSON": [(text) => text.replaceAll("&", "\\u0026"), '"\\u003c', '\\u003e"'],
  "all JSON-escaped": [everyCharacter((hex) => `\\u00${hex}`), '"', '"'],
};
for (const [name, [escaped, before, after]] of Object.entries(ESCAPES)) {
  test(`escaped EIDs are found: ${name}`, () => {
    const eids = [
      "ipn:977000.100.1",
      "ipn:!.7",
      "dtn:none",
      "dtn://relay/in",
      "dtn://a.b/c&d",
      `dtn://a/${"b/".repeat(2044)}`,
    ];
    const meant = (eid) => (name === "a URL in a URL" ? eid.replace("&", "") : eid);
    // On one line, and over several windows.
    const text = eids
      .map((eid) => before + escaped(eid) + after)
      .join(" ")
      .repeat(30);
    const expected = eids.map((eid) => ["eid", escaped(eid), meant(eid)]);
    assert.deepEqual(summary(scanText(text)), Array(30).fill(expected).flat());
    const [tooLong] = scanText(before + escaped(`${eids.at(-1)}c`) + after);
    assert.equal(tooLong.problems[0].code, "too-long");
  });
}

test("a problem in an escaped EID is placed in the text as it stands", () => {
  const text = "é ipn%3A1%2E05 dtn%3A%2F%2Fn%C3%B6de%2F";
  assert.deepEqual(
    scanText(text).map(({ problems: [{ start, end }] }) => text.slice(start, end)),
    ["05", "%C3%B6"],
  );
});

test("only a query's value ends at an ampersand, and has its escapes read", () => {
  const text = "to=dtn://a/b&c /?x=1&amp;to=dtn://a/b&amp;y /?to=dtn://a/b%2Fc#top dtn://a/b%2Fc";
  assert.deepEqual(
    scanText(text).map(({ eid }) => eid.demux),
    ["b&c", "b", "b/c", "b%2Fc"],
  );
});

test("what looks like dtn7's bundle ID has a note", () => {
  const text =
    "dtn://node1/-734350088476-0 dtn://n/sms-734350088476-2-1024 dtn://n/-0-7 dtn://n/log-2026-12-20 dtn:none-0-1";
  const hits = scanText(text);
  assert.deepEqual(
    hits.map(({ kind, problems }) => [
      kind,
      ...problems.map(({ start, end }) => text.slice(start, end)),
    ]),
    [
      ["eid", "-734350088476-0"],
      ["eid", "-734350088476-2-1024"],
      ["eid", "-0-7"],
      ["eid"],
      ["eid"],
    ],
  );
  assert.deepEqual(gradesOf(hits[0].problems), ["note bundle-id"]);
});

test("scan --summary counts each EID however it is spelled", () => {
  const log = `dtn://a/b ipn:7 ipn:1.* ${"ipn:7.0 ipn:0.7.0 ipn:07.0 ipn%3A7.0 ".repeat(3)}`;
  const { status, stdout } = cli(["scan", "--summary"], log);
  assert.equal(status, 1);
  assert.match(stdout, /^12 {2}ipn:7\.0\n 1 {2}dtn:\/\/a\/b\n 1 {2}ipn:7 {2}\(invalid\) .*\n$/);
  const json = cli(["scan", "--summary", "--nodes", "--json", "--match", "ipn:**"], log);
  assert.deepEqual(
    [json.status, JSON.parse(json.stdout)],
    [0, { count: 13, kind: "eid", text: "ipn:7.0", eid: parseEid("ipn:7.0") }],
  );
});

test("the advice to unpack a node number says that older peers need it packed", () => {
  const [{ suggestion, message }] = scanText("a plan ipn:4196183048192101.0")[0].problems;
  assert.equal(suggestion, "ipn:977000.101.0");
  assert.match(message, /Keep it so for older peers/);
  assert.throws(() => formatEid({ node: 4196183048192101n, service: 0 }), { message, suggestion });
});
