// Text that can be edited does not flow to other pages. It scrolls, and shows only whole lines.
import { SCALES } from "./flows";

/** The part of its pane that a text area may take, so that what is said of its text is in view too. */
const MOST_OF_PANE = 0.58;

const lineHeight = (element: Element): number => parseFloat(getComputedStyle(element).lineHeight);

const hiddenHeight = (scroller: HTMLElement): number => scroller.scrollHeight - scroller.clientHeight;

export const scrollerOf = (within: Element): HTMLElement | null => within.querySelector<HTMLElement>(".cm-scroller");

/** From one page of a field to the next, which repeats a line. */
const stride = (scroller: HTMLElement): number => Math.max(scroller.clientHeight - lineHeight(scroller), lineHeight(scroller));

export function lastPageOfField(scroller: HTMLElement): number {
  const endsEmpty = scroller instanceof HTMLTextAreaElement && scroller.value.endsWith("\n");
  const hidden = hiddenHeight(scroller) - (endsEmpty ? lineHeight(scroller) : 0);
  return hidden > 2 ? Math.ceil((hidden - 2) / stride(scroller)) : 0;
}

export function turnField(scroller: HTMLElement, page: number): void {
  scroller.scrollTop = page * stride(scroller);
}

/** Whether there is more of the program below (1) or above (-1). */
export function hasMore(scroller: HTMLElement, direction: number): boolean {
  return (direction > 0 ? hiddenHeight(scroller) - scroller.scrollTop : scroller.scrollTop) > 2;
}

/** Scrolls the program by a page, and tells whether it moved. */
export function scrollProgram(scroller: HTMLElement, direction: number): boolean {
  if (!hasMore(scroller, direction)) return false;
  scroller.scrollTop += direction * stride(scroller);
  return true;
}

/** Scrolls a field by less than a line, so that none is cut. */
export function alignLines(field: HTMLElement): void {
  // The editor only estimates the height of the lines that it has not drawn.
  const line = field.querySelector(".cm-line");
  const above = line ? field.getBoundingClientRect().top - line.getBoundingClientRect().top : field.scrollTop;
  const height = lineHeight(field);

  const excess = above - Math.round(above / height) * height;
  if (Math.abs(excess) >= 1) field.scrollTop -= excess;
}

function revealCursor(scroller: HTMLElement): void {
  const selection = getSelection();
  if (!selection?.rangeCount || !scroller.contains(document.activeElement)) return;

  const cursor = selection.getRangeAt(0).getBoundingClientRect();
  const below = cursor.bottom - scroller.getBoundingClientRect().bottom;
  const height = lineHeight(scroller);
  if (below > 0) scroller.scrollTop += Math.ceil(below / height) * height;
}

/** Sets the program in the largest size at which it is whole, or else in the least. */
export function fitProgram(pane: HTMLElement): void {
  const editor = pane.querySelector<HTMLElement>(".editor");
  const scroller = scrollerOf(pane);
  if (!editor || !scroller) return;

  const { scrollTop, clientHeight } = scroller;
  for (const size of SCALES) {
    pane.style.setProperty("--code", String(size));
    // Lines of whole pixels do not drift as they scroll.
    const line = Math.round(parseFloat(getComputedStyle(scroller).fontSize) * 1.36);
    const room = editor.clientHeight - (editor.firstElementChild?.clientHeight ?? 0) + scroller.clientHeight - 2;
    pane.style.setProperty("--line", `${line}px`);
    pane.style.setProperty("--lines", String(Math.max(1, Math.floor(room / line))));
    if (hiddenHeight(scroller) <= 2) break;
  }

  if (scroller.scrollTop !== scrollTop) scroller.scrollTop = scrollTop;
  if (scroller.clientHeight < clientHeight) revealCursor(scroller);
}

/** Gives a text area a row for each of its lines, up to a number that no size of text changes. */
export function fitTextArea(area: HTMLTextAreaElement, paneHeight: number): void {
  const { scrollTop } = area;
  const height = lineHeight(area);

  area.style.setProperty("--lines", "1");
  const lines = Math.max(3, Math.round(area.scrollHeight / height));
  area.style.setProperty("--lines", String(Math.min(lines, Math.floor((paneHeight * MOST_OF_PANE) / height))));
  area.scrollTop = scrollTop;
}
