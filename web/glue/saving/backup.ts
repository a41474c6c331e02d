// All saved work as one file, in the format of docs/links.md. Restoring adds and never overwrites.
import { download } from "../browser";
import { SHEET, STEP } from "../sheets/steps";
import { NAME } from "./pieces";
import { DONE } from "./progress";
import * as storage from "./storage";
import { shownWork } from "./visits";
import { SITE, WORK, type Work, list, newId, parse, pieceOf, write } from "./work";

const FORMAT = "fages-saved-work";
const PREFIXES = [WORK, NAME, DONE, SHEET, STEP];
/** About the longest string that browsers can hold. */
const MOST_BYTES = 500_000_000;

const fingerprint = ({ saved, document }: Work) => JSON.stringify([saved, document]);

/** The value of a key as the file has it: a record whole, with no shared texts. */
function whole(key: string): string | undefined {
  const text = storage.get(key);
  const work = key.startsWith(WORK) ? parse(text) : undefined;
  return work ? JSON.stringify(work) : text;
}

/** Asks the browser to keep the storage, once there is work in it. */
export function protect(): void {
  if (storage.keys(WORK).length > 0) storage.askToPersist();
}

export function saveAll(): void {
  const keys = PREFIXES.flatMap((prefix) => storage.keys(prefix).map((rest) => prefix + rest));
  const items = Object.fromEntries(keys.map((key) => [key, whole(key)]));
  const shown = shownWork();
  if (shown && !list().map(fingerprint).includes(fingerprint(shown))) items[WORK + newId()] = JSON.stringify(shown);
  download(`fages-work-${new Date().toISOString().slice(0, 10)}.json`, JSON.stringify({ format: FORMAT, version: 1, items }, null, 1));
}

/** The file's keys and values, or why it has none. */
function itemsOf(text: string): [string, string][] | string {
  try {
    const { format, version, items } = JSON.parse(text) as { format: unknown; version: unknown; items: object };
    if (format === FORMAT && version !== 1) return "This file needs a later version of Fages.";
    const ours = ([key, value]: [string, unknown]) => typeof value === "string" && PREFIXES.some((prefix) => key.startsWith(prefix));
    if (format === FORMAT) return Object.entries(items).filter(ours);
  } catch {
    // Not JSON, or cut off.
  }
  return "This is not a whole file of saved work.";
}

/** Adds what the text holds and this browser lacks. Returns the kind of notice to show, and its words. */
function restore(text: string): [string, string] {
  const items = itemsOf(text);
  if (typeof items === "string") return ["error", `${items} Nothing was changed.`];
  const known = new Set(list().map(fingerprint));
  const added = new Set<string>();
  let kept = true;
  for (const [key, value] of items) {
    const [id, free] = [key.slice(WORK.length), storage.get(key) === undefined];
    const work = key.startsWith(WORK) ? parse(value) : undefined;
    if (!work) kept = (!free || storage.set(key, value)) && kept;
    else if (!known.has(fingerprint(work))) {
      const piece = pieceOf(id, work);
      kept = write(free ? id : newId(), { ...work, piece, site: SITE }) && kept;
      added.add(piece);
    }
  }
  if (!kept) return ["warning", "This browser’s storage is blocked or full, so some of the work is here only until you leave. Keep the file."];
  storage.askToPersist();
  return ["success", added.size ? `Restored ${added.size} ${added.size === 1 ? "piece" : "pieces"} of work.` : "All the work in the file is here already."];
}

/** Safari drops the events of a picker that nothing refers to. */
let pending: HTMLInputElement | undefined;

/** Lets the user pick a file, and resolves to what `restore` says of it. */
export function restoreAll(): Promise<[string, string]> {
  // Outside the document, so that the page does not take the file for a program.
  const picker = Object.assign(document.createElement("input"), { type: "file", accept: ".json,application/json" });
  pending = picker;
  return new Promise((resolve) => {
    picker.onchange = async () => {
      const file = pending?.files?.[0];
      if (file) resolve(restore(file.size > MOST_BYTES ? "" : await file.text().catch(() => "")));
    };
    picker.click();
  });
}
