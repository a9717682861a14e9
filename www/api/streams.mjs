// WebAssembly packs 8% smaller if each kind of operand stands apart from the instructions, since like follows like.
// The build sorts the bytes into streams, and the script puts them back.

/** What a byte of the code is. Each of the first six has a stream. */
const [INSTRUCTION, LOCAL, OFFSET, CONSTANT, LABEL, WIDE_CONSTANT, OTHER_OPERAND, ALIGNMENT] = [0, 1, 2, 3, 4, 5, 6, 7];
const STREAMS = 6;
/** The eight bytes of a float have the last roles, from this one on. */
const FLOAT = 8;
const ROLE_COUNT = FLOAT + 8;

/** @type {(role: number) => number} */
const streamOf = (role) => (role < STREAMS ? role : role >= FLOAT ? WIDE_CONSTANT : INSTRUCTION);
/** The lengths of the streams, and where the code begins and ends. */
const HEADER_BYTES = 4 * (STREAMS + 2);

/**
 * What follows this byte. It depends only on the bytes before, so both directions agree even on an instruction that is
 * not known here.
 * @param {number} role
 * @param {number} byte
 * @returns {number}
 */
function roleAfter(role, byte) {
  if (role >= FLOAT) return role + 1 < ROLE_COUNT ? role + 1 : INSTRUCTION;
  // A number goes on for as long as its bytes have their top bit set.
  if (role !== INSTRUCTION) return byte > 127 ? role : role === ALIGNMENT ? OFFSET : INSTRUCTION;
  if (byte >= 0x20 && byte <= 0x22) return LOCAL;
  if (byte >= 0x28 && byte <= 0x3e) return ALIGNMENT;
  if (byte === 0x41) return CONSTANT;
  if (byte === 0x42) return WIDE_CONSTANT;
  if (byte === 0x44) return FLOAT;
  if (byte === 0x0c || byte === 0x0d) return LABEL;
  // A block, a call, a global, or an instruction of two bytes.
  return [0x02, 0x03, 0x04, 0x10, 0x23, 0x24, 0xfc, 0xfd].includes(byte) ? OTHER_OPERAND : INSTRUCTION;
}

const ROLES = new Uint8Array(256 * ROLE_COUNT).map((_, place) => roleAfter(place >> 8, place & 255));
const STREAM_OF_ROLE = new Uint8Array(ROLE_COUNT).map((_, role) => streamOf(role));
const PIECE_BYTES = 4096;

/**
 * Where the section of code begins and ends.
 * @param {Uint8Array} module
 * @returns {[number, number]}
 */
function codeOf(module) {
  for (let at = 8; at < module.length; ) {
    const id = module[at++];
    let size = 0;
    for (let shift = 0; shift === 0 || (module[at - 1] ?? 0) > 127; shift += 7)
      size |= ((module[at++] ?? 0) & 127) << shift;
    if (id === 10) return [at, at + size];
    at += size;
  }
  return [0, 0];
}

/** @param {Uint8Array} module */
export function intoStreams(module) {
  /** @type {number[][]} */
  const streams = Array.from({ length: STREAMS }, () => []);
  const [start, end] = codeOf(module);
  let role = INSTRUCTION;
  for (const [at, byte] of module.entries()) {
    streams[streamOf(role)]?.push(byte);
    role = at >= start && at + 1 < end ? roleAfter(role, byte) : INSTRUCTION;
  }
  const sorted = new Uint8Array(HEADER_BYTES + module.length);
  new Uint32Array(sorted.buffer, 0, STREAMS + 2).set([...streams.map(({ length }) => length), start, end]);
  sorted.set(streams.flat(), HEADER_BYTES);
  return sorted;
}

/**
 * Fills a piece of the code, and returns the role of the byte after it. A reader waits for this loop. Called for one
 * small piece after another, it is soon optimised whole.
 * @param {Uint8Array} sorted
 * @param {Uint32Array} next where each stream goes on
 * @param {Uint8Array} piece
 * @param {number} firstRole
 */
function merge(sorted, next, piece, firstRole) {
  let role = firstRole;
  for (let at = 0; at < piece.length; at++) {
    const stream = STREAM_OF_ROLE[role] ?? 0;
    const place = next[stream] ?? 0;
    const byte = sorted[place] ?? 0;
    next[stream] = place + 1;
    piece[at] = byte;
    role = ROLES[(role << 8) | byte] ?? 0;
  }
  return role;
}

/** @param {Uint8Array} sorted which begins its buffer */
export function fromStreams(sorted) {
  const header = [...new Uint32Array(sorted.buffer, 0, STREAMS + 2)];
  const next = new Uint32Array(STREAMS).map((_, stream) =>
    header.slice(0, stream).reduce((sum, length) => sum + length, HEADER_BYTES),
  );
  const module = new Uint8Array(sorted.length - HEADER_BYTES);
  const [start = 0, end = 0] = header.slice(STREAMS);
  // What comes before and after the code is in the first stream, whole.
  module.set(sorted.subarray(HEADER_BYTES, HEADER_BYTES + start));
  next[INSTRUCTION] = HEADER_BYTES + start;
  let role = INSTRUCTION;
  for (let at = start; at < end; at += PIECE_BYTES)
    role = merge(sorted, next, module.subarray(at, Math.min(at + PIECE_BYTES, end)), role);
  module.set(sorted.subarray(next[INSTRUCTION], (next[INSTRUCTION] ?? 0) + module.length - end), end);
  return module;
}
