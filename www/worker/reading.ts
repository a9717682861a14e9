// Reads files as whatever they hold: ratings, or a table.
import type { Member } from "../api/archives/member.js";
import { hasArrayMark, isArrayFile, readArrayFiles } from "../api/arrays.js";
import { baseName, rolesOf } from "../api/file-roles.js";
import { bytesOf, readFiles, unpack } from "../api/files.js";
import type { Columns, InputError, NamedFile, Survey, Table } from "../api/types.js";
import * as core from "../generated/playground/core.js";
import { isCrash } from "./crash.js";
import { hashOf, refOfRatings } from "./hash.js";
import type { DataKind } from "./protocol.js";
import { type Contents, choicesOf, type FileRef, type Reading, type ReadRequest, type Unread } from "./protocol.js";
import { scalesOf } from "./scales.js";

/** A file is known by this much of it. */
const OPENING_BYTES = 200_000;
const NEWLINE = 10;
const MISPLACED = {
  ratings: "This looks like ratings, which this figure does not take.",
  table: "This looks like a table, which this figure does not take.",
  arrays: "These are NumPy arrays, which only a formula takes.",
};

/** The one that holds the data, rather than titles or a held-out part. Nothing if that is unclear. */
function mainOf(files: Member[]): Member | undefined {
  try {
    const { ratings } = rolesOf(files.map(({ name }) => name));
    return files.find(({ name }) => name === ratings);
  } catch {
    return undefined;
  }
}

function kindOf(bytes: Uint8Array, expected: DataKind | undefined): DataKind {
  const wholeLines = bytes.length > OPENING_BYTES ? bytes.lastIndexOf(NEWLINE, OPENING_BYTES) : bytes.length;
  return core.dataKind(
    bytes.subarray(0, wholeLines > 0 ? wholeLines : OPENING_BYTES),
    expected === "arrays" ? "table" : expected,
  );
}

/** Nothing unless the table can be read with those choices, and then has those columns. */
function readLike(bytes: Uint8Array, like: FileRef): Table | undefined {
  try {
    const table: Table = core.readTable(bytes, choicesOf(like));
    return like.columnsHash === undefined || like.columnsHash === hashOf(table.columns) ? table : undefined;
  } catch (error) {
    if (isCrash(error)) throw error;
    return undefined;
  }
}

function readTable(name: string, [member, other]: Member[], request: ReadRequest): Reading {
  if (!member) throw new Error("There is no table here.");
  if (other)
    throw new Error(`Both ${member.name} and ${other.name} could be the table. Choose one of them on its own.`);
  const bytes = bytesOf(member);
  const like = request.like?.table;
  const inherited = like ? readLike(bytes, like) : undefined;
  const choices = like && inherited ? choicesOf(like) : request.table;
  const data: Table = inherited ?? core.readTable(bytes, choices ?? {});
  if (request.asksForTarget && data.survey.isTargetGuessed) return question(data.survey);
  const target = data.survey.columns.find(({ role }) => role === "target")?.name;
  const file = {
    ...choices,
    target,
    name: name || baseName(member.name),
    hash: hashOf(bytes),
    columnsHash: hashOf(data.columns),
  };
  return { kind: "table", file, isLike: inherited !== undefined, options: { data }, scales: scalesOf(data) };
}

function readRatings(files: Member[], { columns, like }: ReadRequest): Contents {
  const readAt = (places: Columns | undefined): Contents => {
    // Passing all of `core` would keep every binding in the worker's script.
    const { name, ratings, test } = readFiles({ readRatings: core.readRatings }, files, places);
    return { kind: "ratings", file: { ...refOfRatings(name, ratings, test), places }, options: { ratings, test } };
  };
  try {
    return readAt(columns);
  } catch (error) {
    // A link says which columns its file was read by.
    const again = !columns && like?.ratings?.places && readAt(like.ratings.places);
    if (again && again.file.hash === like.ratings?.hash) return again;
    throw error;
  }
}

function question(survey: Survey): Unread {
  return { kind: "table", message: "Which column is to be predicted?", survey, isQuestion: true };
}

function readArrays(given: NamedFile[], files: Member[], { allowed }: ReadRequest): Reading {
  if (allowed && !allowed.includes("arrays")) return { message: MISPLACED.arrays };
  const file = {
    name: given.map(({ name }) => baseName(name)).join(", "),
    hash: hashOf(...given.map(({ bytes }) => bytes)),
  };
  return { kind: "arrays", file, options: { arrays: readArrayFiles(files) } };
}

export function read(given: NamedFile[], request: ReadRequest): Reading {
  const files = unpack(given);
  if (files.length > 0 && (files.every(isArrayFile) || given.every(({ bytes }) => hasArrayMark(bytes))))
    return readArrays(given, files, request);
  const main = mainOf(files);
  const bytes = main && bytesOf(main);
  // So that it is unpacked only once.
  if (main && bytes) main.read = () => bytes;
  let kind = request.kind;
  try {
    kind ??= bytes ? kindOf(bytes, request.expected) : (request.expected ?? "ratings");
    if (request.allowed && !request.allowed.includes(kind)) return { kind, message: MISPLACED[kind] };
    const ownName = given.length === 1 ? given[0]?.name : undefined;
    return kind === "table" ? readTable(ownName ?? "", main ? [main] : files, request) : readRatings(files, request);
  } catch (error) {
    if (isCrash(error)) throw error;
    const { message, preview, survey } = error as InputError;
    if (!kind) return { message: `${baseName(main?.name ?? "")}: ${message}` };
    // A column that the reader never named as the target is no fault of theirs.
    const isUnasked = request.asksForTarget && !request.table?.target && survey && survey.columns.length > 0;
    return isUnasked ? question(survey) : { kind, message, preview, survey };
  }
}
