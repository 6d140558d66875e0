import { inspect } from "node:util";

const hex2 = (byte) => byte.toString(16).padStart(2, "0");
const signed = (byte) => (byte << 24) >> 24;
const rows = (bytes, width, spell) =>
  Array.from({ length: Math.ceil(bytes.length / width) }, (_, row) =>
    spell(bytes.slice(row * width, (row + 1) * width), row * width),
  ).join("\n");
const printable = (byte) => (byte > 31 && byte < 127 ? String.fromCharCode(byte) : ".");
const escaped = (byte) => (/\w/.test(printable(byte)) ? printable(byte) : `\\x${hex2(byte)}`);
const xxd = (bytes, group) =>
  rows(bytes, 16, (row, at) => {
    const groups = rows(row, group, (part) => part.map(hex2).join("")).replaceAll("\n", " ");
    return `${hex2(at).padStart(8, "0")}: ${groups.padEnd(31 + 16 / group)}  ${row.map(printable).join("")}`;
  });

/** How programs and debuggers print an array of bytes. */
export const PRINTS = {
  "Node, a typed array": (b) => inspect(Uint8Array.from(b), { maxArrayLength: null }),
  "Node, an ArrayBuffer": (b) => inspect(Uint8Array.from(b).buffer, { maxArrayLength: null }),
  "Chrome's console": (b) =>
    `Uint8Array(${b.length}) [${b.join(", ")}, buffer: ArrayBuffer(${b.length}), byteLength: ${b.length}]`,
  "gdb, a vector with each byte's character": (b) => {
    const character = (n) =>
      n < 32 || n > 126
        ? `\\${n.toString(8).padStart(3, "0")}`
        : String.fromCharCode(n).replace(/['\\]/, "\\$&");
    return `$1 = std::vector of length ${b.length}, capacity 512 = {${b.map((n) => `${n} '${character(n)}'`).join(", ")}}`;
  },
  "PostgreSQL's bytea": (b) => `\\x${b.map(hex2).join("")}`,
  "hex before a word that begins as hex": (b) => `${b.map(hex2).join("")} ; decoded`,
  "JSON of a typed array": (b) => JSON.stringify(Uint8Array.from(b), null, 1),
  "a typed array as a string": (b) => b.join(),
  "a JS constructor": (b) =>
    `const eid = new Uint8Array([${b.map((n) => `0x${hex2(n)}`).join(", ")}]);`,
  "Buffer.from hex": (b) => `Buffer.from("${b.map(hex2).join("")}", "hex")`,
  "Buffer.from base64": (b) => `Buffer.from("${Buffer.from(b).toString("base64")}", "base64")`,
  "Python's fromhex": (b) => `>>> bytes.fromhex('${b.map(hex2).join(" ")}')`,
  "Python's bytes": (b) => `data = bytes([${b.join(", ")}])  # sent`,
  "Rust's vec": (b) => `let eid: Vec<u8> = vec![${b.map((n) => `${n}u8`).join(", ")}];`,
  "Rust's {:#x?}": (b) => `[\n${b.map((n) => `    0x${n.toString(16)},\n`).join("")}]`,
  "Rust's {:X?} in a log": (b) =>
    `[2026-01-02T03:04:05Z DEBUG bpa] rx [${b.map((n) => n.toString(16).toUpperCase()).join(", ")}]`,
  "Rust's Bytes": (b) => `Ok(b"${b.map((n) => `\\x${hex2(n)}`).join("")}")`,
  "C, with a size and comments": (b) =>
    `static const unsigned char pkt[${b.length}] = {\n${rows(b, 8, (row) => `${row.map((n) => `0x${hex2(n)}U, `).join("")}/* ..1..2 */`)}\n};`,
  "Java's casts": (b) =>
    `new byte[] { ${b.map((n) => (n > 127 ? `(byte) 0x${hex2(n)}` : n)).join(", ")} }`,
  "Java's Arrays.toString": (b) => `payload=[${b.map(signed).join(", ")}]`,
  Kotlin: (b) => `byteArrayOf(${b.map((n) => `0x${hex2(n)}.toByte()`).join(", ")})`,
  "Go's % x": (b) => `2026/01/02 03:04:05 eid: ${b.map(hex2).join(" ")} (${b.length} bytes)`,
  "C#'s BitConverter": (b) => `Sent ${b.map(hex2).join("-").toUpperCase()}.`,
  Erlang: (b) => `<<${b.join()}>>`,
  "gdb's print": (b) =>
    `(gdb) p buf\n$1 = "${b.map((n) => `\\${n.toString(8).padStart(3, "0")}`).join("")}"`,
  "gdb's x/d": (b) =>
    `(gdb) x/${b.length}db buf\n${rows(b, 8, (row, at) => `0x7ffe${hex2(at)}:\t${row.map(signed).join("\t")}`)}`,
  "lldb's frame variable": (b) =>
    `(uint8_t[${b.length}]) buf = {\n${b.map((n, at) => `  [${at}] = 0x${hex2(n)}`).join("\n")}\n}`,
  "a dump in a log": (b) =>
    rows(
      b,
      8,
      (row, at) =>
        `12:00:${10 + at} DEBUG tcpcl: ${hex2(at).padStart(4, "0")}  ${row.map(hex2).join(" ")}  |${row.map(printable).join("")}|`,
    ),
  "a log's field": (b) => `level=debug len=${b.length} data=${b.map(hex2).join("")} peer=relay`,
  "a label, on Windows": (b) =>
    `\ufeffEID bytes:\r\n${rows(b, 4, (row) => row.map(hex2).join(" ")).replaceAll("\n", "\r\n")}\r\n\r\n`,
  "plain hex": (b) => b.map(hex2).join(""),
  "spaced hex": (b) => b.map(hex2).join(" "),
  "hex in groups, after a word": (b) => `rx ${b.map(hex2).join("").replace(/.{4}/g, "$& ")}`,
  "a count after the bytes": (b) => `${b.map(hex2).join(" ")}, ${b.length} bytes`,
  "a count in brackets": (b) => `${b.map(hex2).join(" ")} (${b.length})`,
  "a length before the bytes": (b) => `len ${b.length} ${b.map(hex2).join(" ")}`,
  "C, with 0x only where it must be": (b) =>
    `{${b.map((n) => (n > 99 ? `0x${hex2(n)}` : n)).join(", ")}}`,
  "Node, a Buffer": (b) =>
    inspect(Buffer.from(b)).replace(
      / \.\.\..*/,
      `${b
        .slice(50)
        .map((n) => ` ${hex2(n)}`)
        .join("")}>`,
    ),
  "Python's adjacent literals": (b) =>
    `(${rows(b, 4, (row) => ` b'${row.map(escaped).join("")}'`)})`,
  "wrapped base64": (b) => `data:\n${Buffer.from(b).toString("base64").replace(/.{32}/g, "$&\n")}`,
  xxd: (b) => xxd(b, 2),
  "xxd -g0": (b) => xxd(b, 16),
  "xxd -p": (b) => rows(b, 30, (row) => row.map(hex2).join("")),
  "xxd after its command": (b) => `$ xxd sent.bin\n${xxd(b, 2)}\n$ `,
  "a URL's bytes": (b) => b.map((n) => `%${hex2(n)}`).join(""),
};
