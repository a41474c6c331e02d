// Clicks through a talk and measures every line of text, with no use of the presenter's own measures.
import { expect, settled } from "./helpers.js";

export const PROJECTORS = [
  { width: 1024, height: 768 },
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
];

/** Each line of text and each drawing on the slide, and whether it is in view: "whole", "cut" or "away". Runs in the page. */
export function measure() {
  const presenter = document.querySelector('[data-testid="presenter"]');
  const standing = (box, element) => {
    let [left, top, right, bottom] = [0, 0, innerWidth, innerHeight];
    for (let parent = element; parent; parent = parent.parentElement) {
      if (getComputedStyle(parent).overflow === "visible") continue;
      const clip = parent.getBoundingClientRect();
      [left, top, right, bottom] = [Math.max(left, clip.left), Math.max(top, clip.top), Math.min(right, clip.right), Math.min(bottom, clip.bottom)];
    }
    // A font's box is taller than its letters, and a space may hang over the edge.
    const slack = Math.min(box.height / 5, 8);
    const width = Math.min(right, box.right) - Math.max(left, box.left);
    const height = Math.min(bottom, box.bottom) - Math.max(top, box.top);
    if (width <= 0 || height <= slack) return "away";
    return width >= box.width - 2 * slack && height >= box.height - slack ? "whole" : "cut";
  };

  const pieces = [];
  const texts = document.createTreeWalker(presenter, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement: element } = texts.currentNode;
    if (!/[^\s\u200b]/.test(data) || element.closest("svg, .visually-hidden, .controls, .cm-announced, .katex-mathml")) continue;

    const range = document.createRange();
    range.selectNode(texts.currentNode);
    const style = getComputedStyle(element);
    const row = element.closest(".set");
    // A row of the models may end in an ellipsis, and the program may scroll.
    const mayHide = element.closest(".cm-editor") !== null || (row !== null && getComputedStyle(row).overflow === "hidden");
    for (const box of range.getClientRects()) {
      pieces.push({ text: data, standing: standing(box, element), mayHide, size: parseFloat(style.fontSize) });
    }
  }
  for (const drawing of presenter.querySelectorAll(".canvas > svg")) {
    pieces.push({ text: "a drawing", standing: standing(drawing.getBoundingClientRect(), drawing.parentElement), size: innerHeight });
  }

  const title = presenter.querySelector('.controls [aria-pressed="true"]').textContent;
  const state = [title, ...[...presenter.querySelectorAll(".flow, .cm-scroller")].map((box) => `${box.scrollLeft} ${box.scrollTop} ${box.textContent}`)];
  return { title, pieces, state: state.join("\n") };
}

/** The slide once it has its answers and has stopped changing. */
export async function look(page) {
  await expect(page.getByTestId("presenter")).toBeVisible();

  let before;
  for (;;) {
    await expect(page.locator('[data-state="running"]')).toHaveCount(0);
    await settled(page);
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const now = await page.evaluate(measure);
    if (now.state === before) return now;
    before = now.state;
  }
}

/** The text that can be read. */
export const inView = (view) => view.pieces.filter(({ standing }) => standing === "whole").map(({ text }) => text).join("");

/** Clicks on until the talk ends, or `most` times. Returns what showed before each click, and calls `each` on it. */
export async function clickThrough(page, { most = 40, each = () => undefined } = {}) {
  const views = [];
  while (views.length < most) {
    const view = await look(page);
    if (view.state === views.at(-1)?.state) break;
    views.push(view);
    await each(view);
    await page.keyboard.press("PageDown");
  }
  return views;
}

/** The lines that were cut or too small to read, and those that no click brought into view. */
export function faults(views, { height }) {
  const found = [];
  const lines = new Map();
  for (const { title, pieces } of views) {
    const counts = new Map();
    for (const { text, standing, mayHide, size } of pieces) {
      if (standing === "cut") found.push(`${title}: cut: ${text}`);
      if (standing === "whole" && size < height / 56) found.push(`${title}: ${size}px: ${text}`);

      counts.set(text, (counts.get(text) ?? 0) + 1);
      const name = `${title}: never in view: ${text} (${counts.get(text)})`;
      lines.set(name, lines.get(name) || mayHide || standing === "whole");
    }
  }
  for (const [name, seen] of lines) if (!seen) found.push(name);
  return found;
}
