// The host's TextDecoder and TextEncoder, or enough of them where it has none, as under Jest with
// jsdom. The build gives these to wasm-bindgen's glue too.

class PlainDecoder {
  decode(bytes: Uint8Array = new Uint8Array(0)): string {
    // The wasm writes only whole UTF-8.
    return decodeURIComponent(
      Array.from(bytes, (byte) => `%${(256 + byte).toString(16).slice(1)}`).join(""),
    );
  }
}

class PlainEncoder {
  encodeInto(text: string, target: Uint8Array): TextEncoderEncodeIntoResult {
    let read = 0;
    let written = 0;
    for (const character of text) {
      const point = character.codePointAt(0) as number;
      const code = point >> 11 === 27 ? 0xfffd : point;
      const more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
      if (written + more >= target.length) break;
      target[written++] = more ? (0xff80 >> more) | (code >> (6 * more)) : code;
      for (let left = more; left--; ) target[written++] = 0x80 | ((code >> (6 * left)) & 0x3f);
      read += character.length;
    }
    return { read, written };
  }
}

export const Decoder: new () => Pick<PlainDecoder, "decode"> =
  globalThis.TextDecoder ?? PlainDecoder;
export const Encoder: new () => PlainEncoder = globalThis.TextEncoder ?? PlainEncoder;
