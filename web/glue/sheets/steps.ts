// What ties saved work to the steps of sheets, in the format of docs/links.md.
import * as storage from "../saving/storage";
import { SITE, list } from "../saving/work";

export const STEP = "fages-step:";
export const SHEET = "fages-sheet:";

/** A longer link would take the room that the work needs. */
const LONGEST_ADDRESS = 200_000;

interface Note {
  name?: string;
  sheet?: string;
  step?: string;
}

function noteOf(origin: string): Note {
  try {
    return (JSON.parse(storage.get(STEP + origin) ?? "{}") as Note | null) ?? {};
  } catch {
    return {};
  }
}

/** Keeps the name of the step whose work has this origin, and the way back to it. `id` stands for `address`. */
export function noteStep(origin: string, name: string, id: string, address: string, step: string): void {
  const before = noteOf(origin).sheet;
  storage.set(STEP + origin, JSON.stringify({ name, sheet: id, step }));
  if (address.length <= LONGEST_ADDRESS) storage.set(SHEET + id, address);
  if (before && storage.keys(STEP).every((other) => noteOf(other).sheet !== before)) storage.unset(SHEET + before);
}

export const stepName = (origin: string): string => String(noteOf(origin).name ?? "");

/** The fragment of the step whose work has this origin. */
export function stepAddress(origin: string): string | undefined {
  const { sheet, step } = noteOf(origin);
  const address = storage.get(`${SHEET}${sheet}`);
  return address && `${address}&step=${step}`;
}

/** The latest document that was saved of each origin, or an empty string. */
export function latestOf(origins: string[]): string[] {
  const all = list().filter((work) => work.site === SITE);
  return origins.map((origin) => JSON.stringify(all.find((work) => work.origin === origin)?.document) ?? "");
}

/** A sheet's first heading, as far as it can be told without the reader. */
export const titleOf = (markdown: string): string => /^# +(\S.{0,200})/m.exec(markdown)?.[1]?.trim() ?? "";

/** The id and first heading of each sheet that the user has written, the last edited first. */
export function writtenSheets(): [string, string][] {
  const pieces = new Map<string, [string, string]>();
  for (const { id, piece, site, document } of list()) {
    if (site !== SITE || typeof document.sheet !== "string" || pieces.has(piece)) continue;
    pieces.set(piece, [id, titleOf(document.sheet)]);
  }
  return [...pieces.values()];
}
