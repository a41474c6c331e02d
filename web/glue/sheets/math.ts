// Typesets a sheet's TeX with KaTeX. Without `trust`, KaTeX makes no link, image or markup of the sheet's own.
import katex from "katex";
import styles from "katex/dist/katex.min.css?url";
import { loadStyles } from "../loading";
import type { Sheet } from "./reader";

/** Past this much TeX in one sheet, the page would stand still. */
const MOST_CHARACTERS = 200_000;
const MOST_MISTAKES = 100;

export async function typeset(sheet: Sheet): Promise<void> {
  await loadStyles(styles);
  // A macro holds for the rest of the sheet.
  const macros = {};
  let room = MOST_CHARACTERS;

  function formula(span: HTMLElement): void {
    const tex = span.textContent;
    room -= tex.length + 20;
    if (room < 0) return;
    try {
      const displayMode = span.classList.contains("display");
      span.innerHTML = katex.renderToString(tex, { displayMode, macros, globalGroup: true, strict: "ignore", maxSize: 30 });
    } catch (error) {
      span.classList.add("faulty");
      const reason = error instanceof katex.ParseError ? error.rawMessage : "it is nested too deeply";
      const mistake = { line: Number(span.dataset.line), severity: "warning", message: `This formula cannot be read: ${reason}` };
      if (sheet.mistakes.length < MOST_MISTAKES) sheet.mistakes.push(mistake);
    }
  }

  function inHtml(html: string): string {
    if (!html.includes('<span class="tex')) return html;
    const template = document.createElement("template");
    template.innerHTML = html;
    for (const span of template.content.querySelectorAll<HTMLElement>("span.tex")) formula(span);
    return template.innerHTML;
  }

  for (const block of sheet.intro) block.html = inHtml(block.html);
  for (const step of sheet.steps) {
    step.heading = inHtml(step.heading);
    for (const block of step.blocks) block.html = inHtml(block.html);
  }
  sheet.mistakes.sort((a, b) => a.line - b.line);
}
