// Builds BPv7 bundles by hand, as hex, by RFC 9171 §4.

export const hexOf = (bytes) => Buffer.from(bytes).toString("hex");

export function head(major, value) {
  const width = [24, 2 ** 8, 2 ** 16, 2 ** 32, 2 ** 64].findIndex((limit) => value < limit);
  if (width === 0) return hexOf([(major << 5) | value]);
  return hexOf([(major << 5) | (23 + width)]) + value.toString(16).padStart(2 ** width, "0");
}

export const uint = (value) => head(0, value);
export const array = (...items) => head(4, items.length) + items.join("");
export const byteString = (hex) => head(2, hex.length / 2) + hex;
export const ipn = (...numbers) => array("02", array(...numbers.map(uint)));
export const dtn = (text) => array("01", head(3, text.length) + hexOf(Buffer.from(text)));
export const NONE = "820100";

/** X-25 for type 1 and CRC-32C for type 2, a bit at a time. */
export function crcOf(bytes, type) {
  const [polynomial, ones] = type === 1 ? [0x8408, 0xffff] : [0x82f63b78, 0xffffffff];
  let value = ones;
  for (const byte of bytes) {
    value ^= byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? polynomial : 0);
  }
  return (value ^ ones) >>> 0;
}

/** A block of these fields, and a CRC unless `type` is 0. */
export function sealed(type, ...fields) {
  if (type === 0) return array(...fields);
  const blank = array(...fields, byteString("0000".repeat(type)));
  return (
    blank.slice(0, -4 * type) +
    crcOf(Buffer.from(blank, "hex"), type)
      .toString(16)
      .padStart(4 * type, "0")
  );
}

/** By default, one that conforms. */
export function primary(fields = {}) {
  const {
    flags = 0,
    crc = 1,
    destination = ipn(20001, 1),
    source = ipn(20002, 1),
    reportTo = NONE,
  } = fields;
  const {
    timestamp = "820100",
    lifetime = "1864",
    fragment = flags & 1 ? ["00", "1864"] : [],
  } = fields;
  return sealed(
    crc,
    "07",
    uint(flags),
    uint(crc),
    destination,
    source,
    reportTo,
    timestamp,
    lifetime,
    ...fragment,
  );
}

export const block = (type, number, data, flags = type === 12 ? 1 : 0) =>
  array(uint(type), uint(number), uint(flags), "00", byteString(data));
export const payload = (data = "6869") => block(1, 1, data);
/** The data of a BIB or BCB: targets, a negative context id, flags, the source, and results. */
export const security = (targets, source) =>
  `${array(...targets.map(uint))}2000${source}${array(...targets.map(() => "80"))}`;
export const statusReport = (subject) =>
  array("01", array("8481f581f481f481f4", "00", subject, "820000"));
export const bundle = (...blocks) => `9f${blocks.join("")}ff`;
