// Wasm as printable ASCII, which no minifier or charset can change, and which gzips as well as the
// bytes themselves: one character for each of the commonest bytes, and two for the rest.

/**
 * The first character that stands for a byte. The two before it choose the second or third table.
 */
const FIRST = 34;
/** None of these needs an escape in any kind of string, or can end a script element. */
const SYMBOLS = Array.from({ length: 127 - FIRST }, (_, index) =>
  String.fromCharCode(FIRST + index),
).filter((symbol) => !"\"'`$<\\".includes(symbol));

/**
 * The source of a module whose default export returns `bytes`.
 * @param {Uint8Array} bytes
 */
export function inlined(bytes) {
  const counts = new Map(Array.from({ length: 256 }, (_, byte) => [byte, 0]));
  for (const byte of bytes) counts.set(byte, (counts.get(byte) ?? 0) + 1);
  const byFrequency = [...counts].sort((a, b) => b[1] - a[1]).map(([byte]) => byte);

  /** @type {string[]} */
  const spellings = [];
  const table = new Uint8Array(3 * 128);
  for (const [rank, byte] of byFrequency.entries()) {
    const shift = Math.floor(rank / SYMBOLS.length);
    const symbol = SYMBOLS[rank % SYMBOLS.length] ?? "";
    spellings[byte] = (shift ? String.fromCharCode(FIRST - shift) : "") + symbol;
    table[128 * shift + symbol.charCodeAt(0)] = byte;
  }
  return `
    const text = "${Array.from(bytes, (byte) => spellings[byte]).join("")}";
    export default function source() {
      const table = [${table}];
      const bytes = new Uint8Array(${bytes.length});
      for (let index = 0, at = 0; index < ${bytes.length}; index++) {
        const unit = text.charCodeAt(at++);
        bytes[index] = table[unit < ${FIRST} ? 128 * (${FIRST} - unit) + text.charCodeAt(at++) : unit];
      }
      return bytes;
    }`;
}
