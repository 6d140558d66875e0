// The host's TextDecoder and TextEncoder, or enough of them where it has none, as under Jest with
// jsdom. The build gives these to wasm-bindgen's glue too.

class PlainDecoder {
  decode(bytes: Uint8Array = new Uint8Array(0)): string {
    // The wasm writes only whole UTF-8.
    return decodeURIComponent(
      Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, "0")}`).join(""),
    );
  }
}

const FIRST_BYTES = [0x00, 0xc0, 0xe0, 0xf0];

class PlainEncoder {
  encodeInto(text: string, target: Uint8Array): TextEncoderEncodeIntoResult {
    let read = 0;
    let written = 0;
    for (const character of text) {
      const point = character.codePointAt(0) as number;
      const isLoneSurrogate = point >= 0xd800 && point <= 0xdfff;
      const code = isLoneSurrogate ? 0xfffd : point;
      const more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
      if (written + more >= target.length) break;
      // Each further byte holds six bits, and the first byte says how many there are.
      target[written++] = (FIRST_BYTES[more] as number) | (code >> (6 * more));
      for (let left = more - 1; left >= 0; left--)
        target[written++] = 0x80 | ((code >> (6 * left)) & 0x3f);
      read += character.length;
    }
    return { read, written };
  }
}

export const Decoder: new () => Pick<PlainDecoder, "decode"> =
  globalThis.TextDecoder ?? PlainDecoder;
export const Encoder: new () => PlainEncoder = globalThis.TextEncoder ?? PlainEncoder;
