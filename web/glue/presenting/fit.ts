// Keeps a slide whole, whatever is on it. After each change it measures the slide, shrinks it down to a
// size that a room can read, and breaks what is left into pages. The pages of the prose come first, and
// then those of each pane in turn, while the others stay as they are.
import { alignLines, fitProgram, fitTextArea, hasMore, lastPageOfField, scrollerOf, turnField } from "./fields";
import { fitPanes, lastPageOf, pageOf, shrink, turnFlow } from "./flows";

/** The milliseconds after which a field has stopped scrolling. */
const AT_REST = 120;

/** A flow, or a field that scrolls, with the numbers of its first and last page on the slide. */
interface Part {
  element: HTMLElement;
  first: number;
  last: number;
}

const isFlow = (element: HTMLElement): boolean => element.matches(".flow");

export class Fitter {
  private parts: Part[] = [];
  private page = 0;
  /** A field is turned only for a new page, since the user scrolls it too. */
  private readonly fieldPages = new WeakMap<HTMLElement, number>();
  private frame = 0;
  private resting = 0;
  private readonly changes = new MutationObserver(() => this.schedule());
  private readonly sizes = new ResizeObserver(() => this.fit());
  private readonly listening = new AbortController();

  constructor(
    private readonly root: HTMLElement,
    private readonly onPage: (page: number) => void,
  ) {
    this.changes.observe(root, { subtree: true, childList: true, characterData: true, attributeFilter: ["class", "open"] });
    this.sizes.observe(root);

    const options = { capture: true, signal: this.listening.signal };
    for (const event of ["input", "load"]) root.addEventListener(event, () => this.schedule(), options);
    document.fonts.addEventListener("loadingdone", () => this.schedule(), options);
    root.addEventListener("focusin", ({ target }) => this.follow(target as Element), options);
    root.addEventListener("scroll", ({ target }) => this.scrolled(target as HTMLElement), options);
  }

  lastPage(): number {
    if (this.frame) this.fit();
    return this.parts.at(-1)?.last ?? 0;
  }

  lastOfProse(): number {
    if (this.frame) this.fit();
    return this.parts[0]?.last ?? 0;
  }

  /** Turns to a page, or to the last if there are fewer. */
  show(page: number): void {
    this.page = page;
    this.fit();
  }

  /** Presses the button that a view leaves to the clicker, "on" or "back". Tells whether there is one. */
  press(direction: string): boolean {
    const button = this.root.querySelector<HTMLElement>(`[data-clicker="${direction}"]`);
    button?.click();
    return button !== null;
  }

  stop(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.resting);
    this.changes.disconnect();
    this.sizes.disconnect();
    this.listening.abort();
    document.documentElement.style.removeProperty("--fit");
  }

  private all<E extends HTMLElement = HTMLElement>(selector: string): E[] {
    return [...this.root.querySelectorAll<E>(selector)];
  }

  private schedule(): void {
    this.frame ||= requestAnimationFrame(() => this.fit());
  }

  /** In the order in which each part takes room from the next. */
  private fit(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;

    shrink(this.all(".slide-prose > .flow"), this.root, "--prose");
    for (const area of this.all<HTMLTextAreaElement>(".slide-pane textarea")) {
      fitTextArea(area, area.closest(".flow")?.clientHeight ?? 0);
    }
    fitPanes(this.all(".slide-pane > .flow"));
    for (const pane of this.all(".source")) fitProgram(pane);

    let first = 0;
    // A text area is on the first page of its flow.
    const elements = this.all(".flow, .leads .cm-scroller").flatMap((each) => [...each.querySelectorAll("textarea"), each]);
    this.parts = elements.map((element) => {
      const last = first + (isFlow(element) ? lastPageOf(element) : lastPageOfField(element));
      const part = { element, first, last };
      first = last;
      return part;
    });
    this.turn();
  }

  private turn(): void {
    for (const { element, first, last } of this.parts) {
      const page = Math.min(Math.max(this.page, first), last) - first;
      if (isFlow(element)) {
        turnFlow(element, page);
        const cue = `${page + 1} of ${last - first + 1}${first + page < last ? " →" : ""}`;
        element.parentElement?.setAttribute("data-cue", last > first ? cue : "");
      } else if (this.fieldPages.get(element) !== page) {
        this.fieldPages.set(element, page);
        if (!element.contains(document.activeElement)) turnField(element, page);
      }
    }
    this.markProgram();
  }

  /** Says under the program on which sides it goes on. */
  private markProgram(): void {
    for (const pane of this.all(".source")) {
      const scroller = scrollerOf(pane);
      const arrows = scroller ? `${hasMore(scroller, -1) ? "↑" : ""}${hasMore(scroller, 1) ? "↓" : ""}` : "";
      pane.dataset.cue = arrows && `more ${arrows}`;
    }
  }

  /** Turns to the page of what the keyboard has reached. */
  private follow(focused: Element): void {
    const part = this.parts.find(({ element }) => isFlow(element) && element !== focused && element.contains(focused));
    if (!part || !focused.matches(":focus-visible") || focused.closest("[popover]")) return;

    const page = part.first + pageOf(focused, part.element);
    if (page !== Math.min(Math.max(this.page, part.first), part.last)) {
      this.page = page;
      this.onPage(page);
    }
    this.schedule();
  }

  private scrolled(element: HTMLElement): void {
    if (!element.matches(".cm-scroller, textarea")) return;
    this.markProgram();
    clearTimeout(this.resting);
    this.resting = window.setTimeout(() => alignLines(element), AT_REST);
  }
}
