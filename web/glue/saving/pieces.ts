// A piece of work: a name, and the versions that visits and tabs have left of it.
import { stepName, titleOf } from "../sheets/steps";
import * as storage from "./storage";
import { SITE, type Version, list, newId, remove, workOf, write } from "./work";

/** A name has a key of its own, so that renaming writes to no tab's version. */
export const NAME = "fages-name:";

interface Row {
  id: string;
  time: string;
  /** The start of its program, or in the history a line that sets it apart. */
  opening: string;
  deleted: boolean;
}

interface Piece {
  id: string;
  /** The user's name for it, or else that of its file, sheet or step, or empty. */
  name: string;
  origin: string;
  /** The day of its first version. */
  started: string;
  /** The newest first. */
  versions: Row[];
  /** It is the text of a sheet. */
  sheet: boolean;
  /** A document with only its exercise, as JSON. */
  exercise: string;
}

/** What was deleted while this page has been open, and can still be brought back. */
const deleted = new Map<string, Version>();
const deletedNames = new Map<string, string>();

const textOf = ({ document }: Version) => (typeof document.sheet === "string" ? document.sheet : document.program);

function linesOf(version: Version): string[] {
  const { document } = version;
  const others = Array.isArray(document.files) ? document.files.slice(1).map((file) => file?.text) : [];
  return [textOf(version), ...others].join("\n").split("\n");
}

/** A line that the next version no longer has, or else one that the one before lacked. */
function difference(version: Version, newer: Version, older: Version | undefined): string | undefined {
  const lacking = (other: Version) => {
    const known = new Set(linesOf(other));
    return linesOf(version).find((line) => line.trim() && !known.has(line));
  };
  return lacking(newer) ?? (older && lacking(older));
}

function row(version: Version, index: number, all: Version[]): Row {
  const newer = all[index - 1];
  const text = (newer && difference(version, newer, all[index + 1])) ?? textOf(version);
  return {
    id: version.id,
    time: new Date(version.saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
    opening: [...text.trim().slice(0, 400).replace(/\s+/g, " ")].slice(0, 120).join(""),
    deleted: deleted.has(version.id),
  };
}

function givenName({ origin, document }: Version): string {
  if (typeof document.sheet === "string") return titleOf(document.sheet);
  if (origin.startsWith("step=")) return stepName(origin);
  const name = document.files?.[0]?.name;
  return origin === "" && typeof name === "string" && name !== "program.lp" ? name : "";
}

/** The last edited first. What was deleted keeps its place, so that no other row moves under the pointer. */
export function pieces(): Piece[] {
  const versions = [...list(), ...deleted.values()].sort((a, b) => b.saved - a.saved);
  const latest = versions.filter((version) => versions.find(({ piece }) => piece === version.piece) === version);
  return latest.map((version) => {
    const own = versions.filter(({ piece }) => piece === version.piece);
    return {
      id: version.piece,
      name: storage.get(NAME + version.piece) ?? deletedNames.get(version.piece) ?? givenName(version),
      sheet: typeof version.document.sheet === "string",
      exercise: JSON.stringify({ program: "", exercise: version.document.exercise }),
      origin: version.origin,
      started: new Date((own.at(-1) ?? version).saved).toLocaleDateString(undefined, { month: "short", day: "numeric" }),
      versions: own.map(row),
    };
  });
}

/** The piece for a fresh edit of `origin`: that of the earlier edits, unless a name has set it apart. */
export function pieceFor(origin: string): string {
  const joins = (work: Version) => work.origin === origin && work.site === SITE && storage.get(NAME + work.piece) === undefined;
  return (origin.includes("=") ? list().find(joins)?.piece : undefined) ?? newId();
}

export function rename(piece: string, name: string): void {
  if (name.trim()) storage.set(NAME + piece, name.trim());
  else storage.unset(NAME + piece);
}

/** Deletes the versions with these ids, and the piece's name with its last version. */
export function removeVersions(piece: string, ids: string[]): void {
  const versions = list().filter((version) => version.piece === piece);
  for (const version of versions.filter(({ id }) => ids.includes(id))) {
    deleted.set(version.id, version);
    remove(version.id);
  }

  const name = storage.get(NAME + piece);
  if (name === undefined || versions.some(({ id }) => !ids.includes(id))) return;
  deletedNames.set(piece, name);
  storage.unset(NAME + piece);
}

/** Undoes `removeVersions`. Returns false if storage refused. */
export function bringBack(piece: string, ids: string[]): boolean {
  let kept = true;
  for (const id of ids) {
    const version = deleted.get(id);
    if (version) kept = write(id, workOf(version)) && kept;
    deleted.delete(id);
  }

  const name = deletedNames.get(piece);
  if (name !== undefined && storage.get(NAME + piece) === undefined) rename(piece, name);
  deletedNames.delete(piece);
  return kept;
}
