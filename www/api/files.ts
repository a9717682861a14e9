// Unpacks archives and decides, by name, which file is which. Reading their contents is Rust's job.
import { Gunzip, unzipSync } from "fflate";
import { checkSize } from "./size.js";
import type { Columns, NamedFile, RatingSet, Ratings } from "./types.js";

interface Reader {
  readRatings(bytes: Uint8Array, titles?: Uint8Array, columns?: Uint32Array): Ratings;
}

const TITLES = /^(movies?|titles|items)\.\w+$|\.item$/i;
const WHOLE_SET = /^(u\.data|ratings?\.\w+)$|\.inter$/i;
const HELD_OUT = /(^|[\W_])test([\W_]|$)/i;
const IRRELEVANT =
  /^$|^\.|^readme|^licen[cs]e|\.(pl|sh|md|pdf|user|kg|link|info|genre|occupation)$|^(users|tags|links|genome-.*)\.\w+$/i;

const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);

/** Of these names, the ratings, the held-out ratings and the titles. */
function choose(names: string[]): (string | undefined)[] {
  const relevant = names.filter((name) => names.length === 1 || !IRRELEVANT.test(baseName(name)) || name === "");
  const titles = relevant.find((name) => TITLES.test(baseName(name)));
  const tables = relevant.filter((name) => name !== titles);
  const whole = tables.filter((name) => WHOLE_SET.test(baseName(name)) && !HELD_OUT.test(baseName(name)));
  const test = tables.length === 2 ? tables.find((name) => HELD_OUT.test(baseName(name))) : undefined;
  const [ratings, ...others] = whole.length > 0 ? whole : tables.filter((name) => name !== test);
  if (ratings === undefined) {
    throw new Error(
      titles ? `${titles} holds titles. Choose it together with the ratings.` : "There is no file of ratings.",
    );
  }
  if (others.length > 0) {
    throw new Error(`Both ${ratings} and ${others[0]} could be the ratings. Choose one of them on its own.`);
  }
  return [ratings, test, titles];
}

function unpacking<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    // fflate's own errors carry a code.
    if (!(cause instanceof RangeError || "code" in (cause as Error))) throw cause;
    throw new Error("The archive is damaged, encrypted or cut short. Download it again.", { cause });
  }
}

function unzip(bytes: Uint8Array): NamedFile[] {
  const sizes = new Map<string, number>();
  unzipSync(bytes, { filter: ({ name, originalSize }) => !sizes.set(name, originalSize) });
  if (sizes.has("xl/workbook.xml") || sizes.has("content.xml")) {
    throw new Error("This is a spreadsheet workbook. Save the sheet as CSV first.");
  }
  const wanted = choose([...sizes.keys()]);
  checkSize(
    wanted.reduce((sum, name) => sum + (sizes.get(name ?? "") ?? 0), 0),
    "The archive unpacks to",
  );
  const files = unzipSync(bytes, { filter: ({ name }) => wanted.includes(name) });
  return Object.entries(files).map(([name, bytes]) => ({ name: baseName(name), bytes }));
}

/** In pieces, because a gzip file's stated size cannot be trusted. */
function gunzip(bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    size += piece.length;
    checkSize(size, "The archive unpacks to");
    pieces.push(piece);
  });
  for (let at = 0; at < bytes.length; at += 16384)
    stream.push(bytes.subarray(at, at + 16384), at + 16384 >= bytes.length);
  const whole = new Uint8Array(size);
  for (const piece of pieces.reverse()) {
    size -= piece.length;
    whole.set(piece, size);
  }
  return whole;
}

function unpack({ name, bytes }: NamedFile): NamedFile[] {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError("Ratings are read from the bytes of a file, as a Uint8Array.");
  checkSize(bytes.length, "The file has");
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return unpacking(() => unzip(bytes));
  if (startsWith(bytes, 0x1f, 0x8b))
    return [{ name: name.replace(/\.gz$/, ""), bytes: unpacking(() => gunzip(bytes)) }];
  return [{ name, bytes }];
}

export function readFiles(reader: Reader, given: NamedFile[], columns?: Columns): RatingSet {
  const files = given.flatMap(unpack);
  const [ratings, test, titles] = choose(files.map(({ name }) => name)).map((name) =>
    files.find((file) => file.name === name),
  );
  const places = columns && [columns.user, columns.item, columns.rating];
  if (places && !places.every((place) => Number.isInteger(place) && place >= 0)) {
    throw new Error("columns must be {user, item, rating}, each a position counted from 0.");
  }
  const read = (file: NamedFile | undefined, titleBytes?: Uint8Array): Ratings => {
    try {
      return reader.readRatings(file?.bytes ?? new Uint8Array(), titleBytes, places && Uint32Array.from(places));
    } catch (error) {
      if (file?.name) (error as Error).message = `${file.name}: ${(error as Error).message}`;
      throw error;
    }
  };
  return { name: ratings?.name ?? "", ratings: read(ratings, titles?.bytes), ...(test && { test: read(test) }) };
}
