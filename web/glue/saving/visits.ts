// Ties saved work to the browser's history, so that nothing typed is lost.
//
// Each history entry writes only to the version that it created. Anything else that it shows
// (a link, an example, work from another tab or day) gets a new version at the first edit. So opening
// something never overwrites anything, and Back and reload find each entry as it was left.
// A look, such as another view or instance, is kept too, but never changes which version is the newest.
import { stepAddress } from "../sheets/steps";
import { pieceFor } from "./pieces";
import { isRefused } from "./storage";
import { SITE, type Version, WORK, type Work, isOverwritten, list, newId, onOverwritten, own, parse, read, workOf, write } from "./work";

interface Entry {
  work?: string;
  own?: boolean;
  /** The work itself, when storage refused it. */
  spare?: string;
  /** How the user looks at a document that this entry may not write to. */
  look?: string;
}

let entry: Entry = {};
let origin = "";
/** The piece that is shown, if it is saved work. */
let piece: string | undefined;
/** The browser has gone to another history entry, and `entry` is still the one before. */
let left = false;
/** The work on screen, even if it has been deleted from the storage. */
let shown: Work | undefined;
let rememberTimer = 0;
/** When the entry was rewritten in the last ten seconds. */
let rewrites: number[] = [];
let visit = (): void => undefined;
/** Versions that moved to a new id because a duplicate of this tab wrote to the old one. */
const moved = new Map<string, string>();
const owned = new Set<string>();

const hasFlag = (flag: string) => location.hash.slice(1).split("&").includes(flag);
const bare = () => location.pathname + location.search;
const documentOf = (work: Work | undefined) => work && JSON.stringify(work.document);

function remember(address?: string): void {
  try {
    if (!left) history.replaceState(entry, "", address);
  } catch {
    // Too large or too often for this browser. The work is still in the list.
  }
}

/** Browsers refuse more than about 100 changes of the history in ten seconds, so a burst waits for its end. */
function rememberSoon(): void {
  clearTimeout(rememberTimer);
  rewrites = rewrites.filter((time) => time > Date.now() - 10_000);
  if (rewrites.length < 40) {
    rewrites.push(Date.now());
    remember();
  } else {
    rememberTimer = window.setTimeout(remember, 250);
  }
}

/** Calls `onVisit` whenever the address or the history entry changes, and `onLeave` at the last moment to save. */
export function watch(onVisit: () => void, onLeave: () => void): void {
  visit = onVisit;
  window.addEventListener("pagehide", onLeave);
  window.addEventListener("popstate", () => {
    left = true;
    onLeave();
    onVisit();
  });
  onOverwritten((id, was) => {
    if (!owned.delete(id)) return;
    const copy = newId();
    write(copy, was);
    owned.add(copy);
    moved.set(id, copy);
    if (entry.work !== id) return;
    entry.work = copy;
    remember();
  });
}

/** Enters the current history entry, whose address names `source`. Returns its edited document, if any. */
export function enter(source: string): string | undefined {
  clearTimeout(rememberTimer);
  left = false;
  entry = { ...(history.state as Entry | null) };
  while (entry.work && moved.has(entry.work)) entry.work = moved.get(entry.work);
  const id = entry.work;
  const kept = id ? read(id) : undefined;
  const spare = parse(entry.spare);
  shown = spare && spare.saved >= (kept?.saved ?? 0) ? spare : kept && workOf(kept);
  if (id && !shown) entry = {};
  if (id && shown && entry.own) {
    owned.add(id);
    // There may be room by now. If not, the list and the backup must still have it.
    if (shown === spare) write(id, spare);
    else own(id, shown);
  }
  origin = shown?.origin ?? source;
  piece = shown?.piece;
  return documentOf(shown);
}

/** Shows a version in this entry, without the right to write to it. */
function show(version: Version | undefined): string | undefined {
  entry = { work: version?.id, look: version?.id === entry.work ? entry.look : undefined };
  shown = version && workOf(version);
  piece = version?.piece;
  // A damaged link keeps its message over a reload.
  if (!location.hash) remember();
  return documentOf(version);
}

/** Shows the user's own latest program in this entry, or failing that their latest edit of anything. */
export function resume(): string | undefined {
  const here = list().filter((work) => work.site === SITE && !work.embedded);
  const work = hasFlag("embed") ? undefined : (here.find((work) => work.origin === "") ?? here[0]);
  origin = work?.origin ?? "";
  return show(work);
}

/** Shows the latest edit of what the address names, if there is one. */
export const resumeSource = (): string | undefined => show(list().find((work) => work.site === SITE && work.origin === origin));

/** Whether this entry shows the user's work, and not an unedited source. */
export const showsWork = (): boolean => entry.work !== undefined;

/** The user's work on screen. */
export const shownWork = (): Work | undefined => shown;

/** Whether the storage has refused the work on screen. */
export const isUnsaved = (): boolean => entry.work !== undefined && isRefused(WORK + entry.work);

/** What `saveLook` last kept in this entry. */
export const look = (): string | undefined => entry.look;

/** The id of saved work to offer beside what is shown: a later piece, or an edit of the same source. */
export function related(): string | undefined {
  const here = list().filter((work) => work.site === SITE);
  const found = entry.work ? here.find((work) => !work.embedded) : here.find((work) => origin && work.origin === origin);
  return found?.piece === piece ? undefined : found?.id;
}

/** The id of the version that this entry may write to. */
const ownId = () => (entry.own && entry.work && !isOverwritten(entry.work) ? entry.work : undefined);

/** Writes `work` as this entry's own version. Returns false if storage refused. */
function keep(id: string, work: Work): boolean {
  const kept = write(id, work);
  const isChanged = !kept || entry.spare !== undefined;
  owned.add(id);
  shown = work;
  entry = { work: id, own: true, spare: kept ? undefined : JSON.stringify(work) };
  if (isChanged) rememberSoon();
  return kept;
}

/** Saves an edit of the document. Returns false if storage refused. */
export function save(json: string): boolean {
  const id = ownId();
  const document = JSON.parse(json) as Work["document"];
  piece ??= pieceFor(origin);
  const work: Work = { version: 1, saved: Date.now(), site: SITE, origin, piece, ...(hasFlag("embed") && { embedded: true }), document };
  const kept = keep(id ?? newId(), work);
  if (id) return kept;

  // The address of a link or an example would now name another program than the one shown.
  const staysTrue = hasFlag("embed") || /[#&](lesson|exercise|practice|sheet\d*)=/.test(location.hash);
  remember(staysTrue ? undefined : bare() + (hasFlag("present") ? "#present" : ""));
  return kept;
}

/** Saves a change that is no edit: the whole document in this entry's own version, or else only `look` in the entry. */
export function saveLook(json: string, look: string): void {
  const id = ownId();
  if (id && shown) {
    keep(id, { ...shown, document: JSON.parse(json) as Work["document"] });
  } else {
    entry.look = look;
    rememberSoon();
  }
}

/** Has the next edit start a version, so that the history keeps what is there now. */
export function closeVersion(): void {
  if (!isUnsaved()) entry.own = false;
}

/** Goes to a new entry that holds this document. Returns false if storage refused. */
export function create(json: string, source: string): boolean {
  history.pushState(null, "", hasFlag("embed") ? "#embed" : bare());
  enter(source);
  const kept = save(json);
  visit();
  return kept;
}

/** Goes to a new entry at the same address, with this document as the next version of the piece shown. */
export function startAgain(json: string): boolean {
  history.pushState(null, "");
  entry = {};
  const kept = save(json);
  visit();
  return kept;
}

/** Goes to a new entry that shows a version of saved work, in its lesson or sheet if it has one. */
export function reopen(id: string): void {
  const source = read(id)?.origin ?? "";
  const route = /^(lesson|exercise|practice)=/.test(source) ? source : stepAddress(source);
  const address = hasFlag("embed") ? location.hash : route ? `#${route}` : bare();
  history.pushState({ work: id }, "", address);
  visit();
}
