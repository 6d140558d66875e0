// Unpacks a gzipped file as it streams, for the command line and the playground.

import { EidError } from "../error.js";
import { isGzipped } from "../tools/for-views.js";
import { checkPasteSize } from "../tools/limits.js";
import { isBinary } from "./binary.js";
import { joined } from "./bytes.js";
import { FileText } from "./file-text.js";
import { type Chunks, gunzip, JunkAfterGzip } from "./gunzip.js";
import { hexOf } from "./hex.js";

/** So many bytes tell how a file is packed. */
const SIGNATURE = 6;
/** A file may be gzipped twice, as by a web server. One made to unpack to itself must still end. */
const MOST_LAYERS = 3;

/**
 * The chunks of a file, unpacked if its first bytes say that it is gzipped.
 * @throws {EidError} for any other packing, which it names.
 */
export async function* unpacked(chunks: Chunks, layers = 0): Chunks {
  const rest = chunks[Symbol.asyncIterator]();
  let start: Uint8Array = new Uint8Array(0);
  // No signature has a line feed in it, and a short line from `tail -f` must not wait for more.
  while (start.length < SIGNATURE && !start.includes(0x0a)) {
    const { done, value } = await rest.next();
    if (done) break;
    start = joined([start, value]);
  }
  async function* all(): Chunks {
    yield start;
    yield* { [Symbol.asyncIterator]: () => rest };
  }

  if (!isGzipped(start)) yield* all();
  else if (layers < MOST_LAYERS) yield* unpacked(gunzip(all()), layers + 1);
  else
    throw new EidError({
      code: "too-deep",
      message: `Expected a file that is gzipped at most ${MOST_LAYERS} times, found more`,
      severity: "error",
    });
}

/** What could be read of a file, and the damage that kept the rest from being read. */
export interface WholeFile {
  /** Its text, or its bytes if it is binary. */
  content: string | Uint8Array;
  damage?: EidError;
  /** Whether its text changes its encoding on the way. */
  isMixed: boolean;
  /** The unpacked file, and the encoding in which it was read. */
  bytes: Uint8Array;
  encoding: string;
}

/** What stands at the place where a file is cut off must not pass for whole, nor be blamed. */
function beforeCut(content: string | Uint8Array): string {
  if (typeof content !== "string") return `${hexOf(content)}...`;
  return content.slice(0, Math.max(content.lastIndexOf("\n"), content.lastIndexOf("\r")) + 1);
}

/** Unpacks and decodes all of a file. It stops as soon as that is past the limit. */
export async function wholeFile(chunks: Chunks): Promise<WholeFile> {
  const all: Uint8Array[] = [];
  let length = 0;
  let damage: EidError | undefined;
  try {
    for await (const chunk of unpacked(chunks)) {
      length += chunk.length;
      checkPasteSize(length);
      all.push(chunk);
    }
  } catch (error) {
    if (!(error instanceof EidError) || error.code !== "truncated") throw error;
    damage = error;
  }
  const bytes = joined(all);
  const decoder = new FileText();
  let content = isBinary(bytes) ? bytes : decoder.decode(bytes, true);
  if (damage && !(damage instanceof JunkAfterGzip)) content = beforeCut(content);
  if (damage && content.length === 0) throw damage;
  return { content, damage, isMixed: decoder.isMixed, bytes, encoding: decoder.encoding };
}
