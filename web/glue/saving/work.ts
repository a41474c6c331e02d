// Saved work: one storage key for each version of a piece, in the format of docs/links.md.
//
// A record of another format, or one that cannot be read, is never changed or removed.
import * as storage from "./storage";
import { TEXT, pack, unpack } from "./texts";

export const WORK = "fages-work:";

/** The folder of this deployment. Several on one host share the storage. */
export const SITE = new URL(".", location.href).pathname;

export interface Work {
  version: 1;
  /** Milliseconds since 1970. */
  saved: number;
  site: string;
  /** What it is an edit of, such as `example=hamiltonian`. Empty for the user's own program. */
  origin: string;
  /** The piece that it is a version of. */
  piece?: string;
  embedded?: true;
  document: { program: string; sheet?: unknown; exercise?: unknown; files?: { name?: unknown; text?: unknown }[] };
}

/** A record as read from the storage. */
export type Version = Work & { id: string; piece: string };

/** A record that shares texts has these two keys in place of `document`. */
interface Shared {
  packed?: unknown;
  texts?: string[];
}

/** The versions that this page writes to, each as it last left it. A duplicate of the tab may have overwritten it since. */
const written = new Map<string, { text: string | undefined; work: Work }>();

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

export function parse(text: string | null | undefined): Work | undefined {
  try {
    const { packed, texts, ...work } = JSON.parse(text ?? "") as Partial<Work> & Shared;
    if (texts) work.document = unpack(packed, texts) as Work["document"];
    const whole = typeof work.document?.program === "string" && typeof work.origin === "string" && typeof work.saved === "number";
    return work.version === 1 && whole ? (work as Work) : undefined;
  } catch {
    return undefined;
  }
}

/** Records that name no piece belong together if they are edits of the same thing. */
export const pieceOf = (id: string, { piece, origin }: Work): string =>
  typeof piece === "string" ? piece : origin.includes("=") ? origin : id;

export function read(id: string): Version | undefined {
  const work = parse(storage.get(WORK + id));
  return work && { ...work, id, piece: pieceOf(id, work) };
}

/** The keys of the texts that the stored record `id` shares with no other, but for those in `needed`. */
function textsOnlyOf(id: string, needed: string[]): string[] {
  let held: string[];
  try {
    held = ((JSON.parse(storage.stored(WORK + id) ?? "{}") as Shared).texts ?? []).filter((text) => !needed.includes(text));
  } catch {
    return [];
  }
  if (held.length === 0) return [];
  // By their text, so that a record of a later format counts too.
  const others = storage.keys(WORK).flatMap((other) => (other === id ? [] : (storage.stored(WORK + other) ?? [])));
  return held.filter((text) => !others.some((record) => record.includes(text))).map((text) => TEXT + text);
}

const removals = (keys: string[]) => keys.map((key): [string, undefined] => [key, undefined]);

/** Returns whether it reached the storage. If not, what was stored under `id` is still whole. */
export function write(id: string, work: Work): boolean {
  const { document, ...about } = work;
  const { packed, texts } = pack(document);
  const ids = [...texts.keys()];
  const record = ids.length > 0 ? { ...about, packed, texts: ids } : { ...about, document };
  const kept = storage.change([
    ...removals(textsOnlyOf(id, ids)),
    ...[...texts].map(([name, text]): [string, string] => [TEXT + name, text]),
    [WORK + id, JSON.stringify(record)],
  ]);
  if (!kept) storage.hold(WORK + id, JSON.stringify(work));
  own(id, work);
  return kept;
}

/** Takes note that this page goes on writing to the record `id`, which now holds `work`. */
export const own = (id: string, work: Work): void => void written.set(id, { text: storage.get(WORK + id), work });

/** Whether a record was deleted, or written to by another tab, since this one did. A tab that was asleep hears no event of it. */
export const isOverwritten = (id: string): boolean => written.get(id)?.text !== storage.get(WORK + id);

export function remove(id: string): void {
  if (read(id)) storage.change(removals([WORK + id, ...textsOnlyOf(id, [])]));
}

/** A version as it is stored. */
export function workOf(version: Version): Work {
  const work: Work & { id?: string } = { ...version };
  delete work.id;
  return work;
}

/** The newest first. */
export const list = (): Version[] =>
  storage
    .keys(WORK)
    .flatMap((id) => read(id) ?? [])
    .sort((a, b) => b.saved - a.saved);

/** Reports each record of this page's that another tab overwrites with another text, and what it was. */
export function onOverwritten(report: (id: string, was: Work) => void): void {
  window.addEventListener("storage", ({ key, oldValue, newValue }) => {
    if (!key?.startsWith(WORK) || oldValue === null || newValue === null) return;
    const id = key.slice(WORK.length);
    const was = written.get(id)?.work;
    if (was && isOverwritten(id)) report(id, was);
  });
}
