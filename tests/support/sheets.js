// Draws tables of EIDs as people keep and save them, with the right answer for each cell.

import { head } from "./bundles.js";
import { seeded } from "./random.js";

const TITLES = [
  "EID",
  "eid",
  "Endpoint ID",
  "ipn EID",
  "Source",
  "dtn.dst",
  "bpv7.primary.dst_uri",
  "Endpoint\nID",
];
const OTHER_COLUMNS = {
  Name: [
    "relay",
    "Rover 2",
    'the "old" lander',
    "Cebreros, Spain",
    "Kiruna; north",
    "Müller-Station",
  ],
  Node: ["alpha", "beta", "gw-1"],
  Port: ["4556", "1113", "8202"],
  Latitude: ["-35.4", "40.43", "12,5"],
  Notes: ["", "", "two\nlines", "=1+1", "since 2027-01-15"],
};
const TEXT_SLIPS = [
  "inp:7.1",
  "ipn7.1",
  "977000.106.1",
  "ipn:977000,103.1",
  "ipn:3.O",
  "ipn:l.2",
  "ipn:7.1 (old)",
  "ipn:7.1, ipn:8.1",
  "ipn 7 1",
  "ipn:7",
  "42",
  "dtn//relay/in",
  "ipn:7.x",
];
const HEX_SLIPS = [
  "8302820102",
  "82O2820102",
  "82028201",
  "8.20282E+09",
  "8,20282E+11",
  "820282010",
  "8202820102ff",
];
const NOTATIONS = {
  text: ({ text }) => text,
  hex: ({ hex }) => hex,
  prefixed: ({ hex }) => `0x${hex}`,
  spaced: ({ hex }) => hex.toUpperCase().match(/../g).join(" "),
  base64: ({ hex }) => Buffer.from(hex, "hex").toString("base64"),
  diagnostic: ({ diagnostic }) => diagnostic,
};

export function sheets(seed, count) {
  const { below, pick } = seeded(seed);

  function drawEid(dtnInTen) {
    if (below(10) < dtnInTen) {
      const part = `//${pick(["relay", "gs-1", "moon"])}/${pick(["", "in", "a/b"])}`;
      return {
        text: `dtn:${part}`,
        hex: `8201${head(3, part.length)}${Buffer.from(part).toString("hex")}`,
        diagnostic: `[1, "${part}"]`,
      };
    }
    // No service is 0 in hex of 16 digits or more, which would look rounded.
    const numbers = [
      ...(below(3) ? [] : [pick([1, 75, 977000])]),
      1 + below(pick([20, 300, 70000])),
      pick([1, 2, 3, 7, 65]),
    ];
    return {
      text: `ipn:${numbers.join(".")}`,
      hex: `8202${head(4, numbers.length)}${numbers.map((n) => head(0, n)).join("")}`,
      diagnostic: `[2, [${numbers.join(", ")}]]`,
    };
  }

  function drawColumn(height) {
    const notation = below(2) ? "text" : pick(Object.keys(NOTATIONS));
    const dtnInTen = pick([0, 0, 2, 10]);
    let spare = Math.floor((height - 1) / 3);
    const cells = Array.from({ length: height }, (_, row) => {
      const eid = drawEid(dtnInTen);
      const odd = spare > 0 && below(4) === 0 ? below(5) : -1;
      if (odd >= 0) spare--;
      if (odd === 0) return { input: "" };
      if (odd === 1 && row > 2)
        return { input: pick(["n/a", "TBD"]), level: "warning", text: null, hex: null };
      if (odd > 1)
        return {
          input: pick(notation === "text" ? TEXT_SLIPS : HEX_SLIPS),
          level: "error",
          text: null,
          hex: null,
        };
      return { input: NOTATIONS[notation](eid), level: "none", text: eid.text, hex: eid.hex };
    });
    return { title: pick(TITLES), cells };
  }

  return Array.from({ length: count }, (_, index) => {
    const height = pick([2, 3, 5, 12, 30]);
    const others = Object.entries(OTHER_COLUMNS).filter(() => index % 4 && below(2));
    const columns = others.map(([title, values]) => ({
      title,
      cells: Array.from({ length: height }, () => ({ input: pick(values) })),
    }));
    for (let n = index % 4 && !below(4) ? 2 : 1; n > 0; n--)
      columns.splice(below(columns.length + 1), 0, drawColumn(height));

    const rows = Array.from({ length: height }, (_, row) => columns.map(({ cells }) => cells[row]));
    if (!below(3))
      rows.splice(1 + below(height), 0, below(2) ? [] : columns.map(() => ({ input: "" })));
    if (below(4)) {
      rows.unshift(columns.map(({ title }) => ({ input: title })));
      if (!below(4)) rows.unshift([{ input: "Node plan, 2027" }], []);
    }

    const separator = columns.length > 1 ? pick([",", ";", "\t"]) : "\t";
    const quotesAll = !below(5);
    const quoted = (cell) =>
      quotesAll || cell.includes(separator) || /["\n]/.test(cell)
        ? `"${cell.replaceAll('"', '""')}"`
        : cell;
    const lineEnd = pick(["\n", "\r\n"]);
    let text = separator === ";" && !below(6) ? `sep=;${lineEnd}` : "";
    const cells = [];
    for (const row of rows) {
      const line = text.split("\n").length;
      cells.push(
        ...row
          .map((cell, column) => ({ line, column: column + 1, ...cell }))
          .filter(({ level }) => level),
      );
      text += row.map(({ input }) => quoted(input)).join(separator) + lineEnd;
    }
    const bytes = pick([
      () => Buffer.from(text),
      () => Buffer.from(text),
      () => Buffer.from(`\ufeff${text}`),
      () => Buffer.from(`\ufeff${text}`, "utf16le"),
    ])();
    return { text, bytes, cells };
  });
}

const levelOf = ({ problems }) =>
  ["error", "warning"].find((level) => problems.some(({ severity }) => severity === level)) ??
  "none";

/** What is wrong with `answers`, which are the lines of `table --json`. A cell's `line` is that on which its row begins. */
export function faultsOf({ cells }, answers) {
  const placeOf = ({ line, column }) => `${line}:${column}`;
  const given = new Map(answers.map((answer) => [placeOf(answer), answer]));
  const faults = [];
  for (const cell of cells) {
    const answer = given.get(placeOf(cell));
    given.delete(placeOf(cell));
    const got = answer ? [levelOf(answer), answer.text, answer.hex].join(" ") : "nothing";
    const wanted = [cell.level, cell.text, cell.hex].join(" ");
    if (got !== wanted)
      faults.push(`${placeOf(cell)} ${JSON.stringify(cell.input)}: wanted ${wanted}, got ${got}`);
  }
  return [
    ...faults,
    ...[...given.keys()].map((place) => `${place}: no cell of an EID stands here`),
  ];
}
