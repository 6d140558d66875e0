// Builds BPv7 bundles by hand, as hex, by RFC 9171 §4.

export const hexOf = (bytes) => Buffer.from(bytes).toString("hex");

export function head(major, value) {
  const width = [24, 2 ** 8, 2 ** 16, 2 ** 32].findIndex((limit) => value < limit);
  if (width === 0) return hexOf([(major << 5) | value]);
  return hexOf([(major << 5) | (23 + width)]) + value.toString(16).padStart(2 ** width, "0");
}

export const uint = (value) => head(0, value);
export const array = (...items) => head(4, items.length) + items.join("");
export const byteString = (hex) => head(2, hex.length / 2) + hex;
export const ipn = (...numbers) => array("02", array(...numbers.map(uint)));
export const dtn = (text) => array("01", head(3, text.length) + hexOf(Buffer.from(text)));
export const NONE = "820100";

export function primary({ flags = 0, destination = ipn(20001, 1), source = ipn(20002, 1), reportTo = NONE } = {}) {
  const fragment = flags & 1 ? ["00", "1864"] : [];
  return array("07", uint(flags), "00", destination, source, reportTo, "820000", "1864", ...fragment);
}

export const block = (type, number, data) => array(uint(type), uint(number), "00", "00", byteString(data));
export const payload = (data = "6869") => block(1, 1, data);
/** The data of a BIB or BCB: targets, a negative context id, flags, the source, and results. */
export const security = (targets, source) => `${array(...targets.map(uint))}2000${source}8180`;
export const statusReport = (subject) => array("01", array("8481f581f481f481f4", "00", subject, "820000"));
export const bundle = (...blocks) => `9f${blocks.join("")}ff`;
