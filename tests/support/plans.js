// Draws half-finished node plans: faults and placeholders in any row and any share, sparse columns,
// look-alike columns and legacy encodings.

import { seeded } from "./random.js";

const EID_TITLES = ["EID", "Endpoint ID", "Admin EID", "source_eid", "dstEID", "Backup endpoint"];
const PLAIN_TITLES = ["Source", "Dst", "IPN/DTN address", "ipn:node.service", "Backup"];
const PLACEHOLDERS = ["TBD", "n/a", "#N/A", "#REF!", "#NV", "unknown", "none yet"];
const NEAR_MISSES = [
  "inp:7.1",
  "dnt://gw/in",
  "ipn7.1",
  "ipn:7.x",
  "ipn:5001",
  "inp:1.2 (old)",
  "ipn:7.20/21",
];
const OTHER_FAULTS = ["5.6", "977000.106.1", "42", "8302820102"];
const OTHER_COLUMNS = {
  Tag: ["#A12", "#ops", "C", "B7"],
  MAC: ["82:02:82:01:02:11", "82:02:11:01:02:11", "00:1b:44:11:3a:b7"],
  Host: ["10.0.0.1:4556", "ip:10.0.0.2", "gw.example.org"],
  Loss: ["-5%", "-", "-3.5", "0"],
  "EID owner": ["ops", "ground team"],
};
/** Names as their bytes, one character a byte. The legacy ones are Windows-1252, Windows-1251 and Shift JIS. */
const NAMES = {
  utf8: ["Café", "O’Neil – 5 €", "臼田", "สถานีชลบุรี"].map((name) =>
    Buffer.from(name).toString("latin1"),
  ),
  western: ["Caf\xe9", "O\x92Neil \x96 5 \x80", "\x93old\x94", "\x8aibenik"],
  cyrillic: ["\xcc\xee\xf1\xea\xe2\xe0", "\xce\xe7\xb8\xf0\xe0"],
  japanese: ["\x89\x50\x93\x63", "\x82\xc2\x82\xad\x82\xce"],
};

export function plans(seed, count) {
  const { below, pick } = seeded(seed);
  const fault = (input, level) => ({ input, level, text: null, hex: null });
  const byte = (n) => n.toString(16).padStart(2, "0");

  function sound() {
    const [node, service] = [1 + below(23), 1 + below(9)];
    const text = `ipn:${node}.${service}`;
    return { input: text, level: "none", text, hex: `820282${byte(node)}${byte(service)}` };
  }

  /** Under a title that says EID, any mix will do. Under another, at least half of the distinct cells are EIDs or near misses. */
  function drawColumn(height, titles) {
    const isTitled = below(3) > 0;
    const title = pick((isTitled ? EID_TITLES : PLAIN_TITLES).filter((it) => !titles.includes(it)));
    titles.push(title);
    const [oddInTen, blankInTen] = [pick([0, 2, 5, 8]), pick([0, 0, 3, 8])];
    const placeholder = pick(PLACEHOLDERS);
    const odd = () =>
      [
        () => fault(isTitled ? pick(PLACEHOLDERS) : placeholder, "warning"),
        () => fault(pick(NEAR_MISSES), "error"),
        () => fault(pick(isTitled ? OTHER_FAULTS : NEAR_MISSES), "error"),
      ][below(3)]();
    const cells = Array.from({ length: height }, () => {
      if (below(10) < blankInTen) return { input: "" };
      return below(10) < oddInTen ? odd() : sound();
    });
    cells[below(height)] = sound();
    return { title, cells };
  }

  return Array.from({ length: count }, () => {
    const isLate = below(20) === 0;
    const height = pick([1, 2, 3, 5, 12, 30]);
    const encoding = pick(["utf8", "utf8", "western", "western", "cyrillic", "japanese"]);
    const filledWith = (title, values) => ({
      title,
      cells: Array.from({ length: height }, () => ({ input: pick(values) })),
    });
    const columns = Object.entries(OTHER_COLUMNS).flatMap(([title, values]) =>
      below(3) ? [] : [filledWith(title, values)],
    );
    columns.splice(below(columns.length + 1), 0, filledWith("Name", ["Rover", ...NAMES[encoding]]));
    const titles = [];
    for (let n = 1 + below(2); n > 0; n--)
      columns.splice(below(columns.length + 1), 0, drawColumn(height, titles));

    const rows = Array.from({ length: height }, (_, row) => columns.map(({ cells }) => cells[row]));
    const unassigned = columns.map(({ title }) => ({
      input: title === "Name" ? "a spare that has no address" : "",
    }));
    if (isLate) rows.unshift(...Array(2000).fill(unassigned));
    rows.unshift(columns.map(({ title }) => ({ input: title })));

    const separator = pick([",", ",", ";", "\t", ...(encoding === "utf8" ? ["|"] : [])]);
    const padded = (...inputs) => columns.map((_, at) => ({ input: inputs[at] ?? "" }));
    if (separator === "|")
      rows.splice(
        1,
        0,
        columns.map(() => ({ input: "---" })),
      );
    else
      rows.unshift(
        ...pick([
          [],
          [],
          [padded("EID plan"), padded()],
          [padded("Owner", "Ground team"), padded()],
        ]),
      );

    const lineOf = (row) => {
      const inputs = row.map(({ input }) => input);
      return separator === "|" ? `| ${inputs.join(" | ")} |` : inputs.join(separator);
    };
    const lineEnd = pick(["\n", "\r\n"]);
    const mark = encoding === "utf8" && below(2) ? "\xef\xbb\xbf" : "";
    const raw = mark + rows.map(lineOf).join(lineEnd) + lineEnd;
    const cells = rows.flatMap((row, at) =>
      row.map((cell, column) => ({ line: at + 1, column: column + 1, ...cell })),
    );
    return {
      raw,
      bytes: Buffer.from(raw, "latin1"),
      separator,
      cells: cells.filter(({ level }) => level),
    };
  });
}
