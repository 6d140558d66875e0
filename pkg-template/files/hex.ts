const DIGITS = /* @__PURE__ */ new TextEncoder().encode("0123456789abcdef");
const decoder = /* @__PURE__ */ new TextDecoder();

export function hexOf(bytes: Uint8Array): string {
  const digits = new Uint8Array(2 * bytes.length);
  bytes.forEach((byte, index) => {
    digits[2 * index] = DIGITS[byte >> 4] as number;
    digits[2 * index + 1] = DIGITS[byte & 15] as number;
  });
  return decoder.decode(digits);
}
