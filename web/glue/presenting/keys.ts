// The keys of a keyboard or a clicker, while slides are shown.
import { startAt } from "../browser";
import { scrollProgram, scrollerOf } from "./fields";

const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Escape: 0 };

/** Up and down scroll a long program that only stands beside the slide's subject. Tells whether they did. */
function scrollsProgram(key: string, step: number): boolean {
  const pane = document.querySelector(".presenter .source:not(.leads)");
  const scroller = pane && scrollerOf(pane);
  return scroller !== null && (key === "ArrowUp" || key === "ArrowDown") && scrollProgram(scroller, step);
}

/** Reports the presenter's keys as 1 (on), -1 (back) or 0 (leave). Returns the function that stops. */
export function watchSlideKeys(onStep: (step: number) => void): () => void {
  const onKey = (event: KeyboardEvent) => {
    const step = STEPS[event.key];
    if (step === undefined || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (document.querySelector("dialog[open]")) return;
    // An open menu has Escape and the arrows.
    if (document.querySelector(step === 0 ? ":popover-open" : ".menu:popover-open") && !event.key.startsWith("Page")) return;

    const typing = event.target instanceof Element && event.target.closest("[contenteditable=true], input, select, textarea, .canvas.editing");
    // While typing, the arrows move the cursor and Escape only gives the keys back.
    if (typing && step === 0) return startAt(".presenter");
    if (typing && event.key.startsWith("Arrow")) return;

    event.preventDefault();
    event.stopPropagation();
    if (typing) startAt(".presenter");
    if (!scrollsProgram(event.key, step)) onStep(step);
  };
  window.addEventListener("keydown", onKey, { capture: true });
  return () => window.removeEventListener("keydown", onKey, { capture: true });
}
