// Unpacks gzip of any number of members, with any zeros between and after them. Neither Node's zlib
// nor a browser's DecompressionStream tells where a member ends, so this uses pako.

import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from "pako";
import { EidError } from "../error.js";
import type { Problem } from "../types.js";

export type Chunks = AsyncIterable<Uint8Array>;

/** zlib's number for a gzip header and the largest window. */
const GZIP = 16 + 15;
const FIRST_BYTE = 0x1f;
const CHUNK = 1 << 16;

/** All members were whole, so what has been unpacked ends where its writer ended it. */
export class JunkAfterGzip extends EidError {}

function damage(cause: string): Problem {
  const message = `The gzip data is cut off or damaged (${cause}), so it was not read to its end`;
  return { code: "truncated", message, severity: "error" };
}

/** Gives all that can be unpacked before it throws. */
export async function* gunzip(chunks: Chunks): Chunks {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP);
  stream.output = new Uint8Array(CHUNK);
  let isInMember = false;
  for await (const chunk of chunks) {
    stream.input = chunk;
    stream.next_in = 0;
    do {
      if (!isInMember) {
        while (chunk[stream.next_in] === 0) stream.next_in++;
        if (stream.next_in === chunk.length) break;
        if (chunk[stream.next_in] !== FIRST_BYTE)
          throw new JunkAfterGzip(damage("other bytes follow it"));
        zlibInflateReset(stream);
      }
      stream.avail_in = chunk.length - stream.next_in;
      stream.next_out = 0;
      stream.avail_out = CHUNK;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (stream.next_out > 0) yield stream.output.slice(0, stream.next_out);
      isInMember = status !== Z_STREAM_END;
      if (isInMember && status !== Z_OK && status !== Z_BUF_ERROR)
        throw new EidError(damage(stream.msg));
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
  if (isInMember) throw new EidError(damage("unexpected end of file"));
}
