// Unpacks and verifies a gzip file.
import { Gunzip } from "fflate";
import { checkSize } from "../size.js";
import { crc32 } from "./crc.js";
import { damaged, explainingDamage, hasMark, viewOf } from "./member.js";

const PIECE_BYTES = 16384;
/** Each stream ends in the checksum and the size of its contents. */
const TRAILER_BYTES = 8;

/** Where a stream ends, in the file and in its contents. Joined files and bgzip's have several. */
interface End {
  packed: number;
  unpacked: number;
}

export const isGzip = (bytes: Uint8Array): boolean => hasMark(bytes, "\x1f\x8b");

function joined(pieces: Uint8Array[], size: number): Uint8Array {
  const whole = new Uint8Array(size);
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return whole;
}

function verify(bytes: Uint8Array, contents: Uint8Array, ends: End[]): void {
  const view = viewOf(bytes);
  let start = 0;
  for (const { packed, unpacked } of ends) {
    const part = contents.subarray(start, unpacked);
    const checksum = view.getUint32(packed - TRAILER_BYTES, true);
    const size = view.getUint32(packed - TRAILER_BYTES + 4, true);
    if (size !== part.length || checksum !== crc32(part)) throw damaged();
    start = unpacked;
  }
}

/** In pieces, because a gzip file's stated size cannot be trusted. */
export function gunzip(whole: Uint8Array): Uint8Array {
  // bsdtar pads its output with zeros. The last of the stream's own bytes may be zeros too, and are counted back below.
  let filled = whole.length;
  // `findLastIndex` is newer than the oldest browsers that the solver supports.
  while (whole[filled - 1] === 0) filled--;
  const isPadded = whole.length - filled > 2 * TRAILER_BYTES;
  const bytes = isPadded ? whole.subarray(0, filled) : whole;
  const pieces: Uint8Array[] = [];
  const ends: End[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    size += piece.length;
    checkSize(size, "The archive unpacks to");
    pieces.push(piece);
  });
  stream.onmember = (packed) => ends.push({ packed, unpacked: size });
  return explainingDamage(() => {
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      const end = start + PIECE_BYTES;
      stream.push(bytes.subarray(start, end), end >= bytes.length);
    }
    const lastSize = size - (ends.at(-1)?.unpacked ?? 0);
    const ownZeros = isPadded ? Math.clz32(lastSize) >> 3 : 0;
    ends.push({ packed: bytes.length + ownZeros, unpacked: size });
    const contents = joined(pieces, size);
    verify(whole, contents, ends);
    return contents;
  });
}
