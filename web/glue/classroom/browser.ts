// Small services of the browser: the address, the clipboard, QR codes, lessons, keys and the service worker.

/** Resolves to whether the text reached the clipboard. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** The side and the SVG path of a QR code with its quiet zone. Rejects if the text does not fit. */
export async function qrCode(text: string): Promise<string[]> {
  const { encode } = await import("uqr");
  const { size, data } = encode(text, { ecc: "L", border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return [String(size), squares.join("")];
}

let lessons: Promise<unknown> | undefined;

export function loadLessons(): Promise<unknown> {
  lessons ??= fetch("lessons.json")
    .then((response) => response.json())
    .catch((error: unknown) => {
      lessons = undefined;
      throw error;
    });
  return lessons;
}

/** Stores the site for use offline. Where the browser will not, the page works as before. */
export async function keepOffline(): Promise<void> {
  try {
    const { serviceWorker } = navigator;
    const script = document.querySelector<HTMLScriptElement>("script[type=module]")?.src;
    const announce = () => serviceWorker.controller?.postMessage(script);
    serviceWorker.addEventListener("controllerchange", announce);
    const registration = await serviceWorker.register("sw.js", { updateViaCache: "none" });
    await registration.update();
    announce();
  } catch {
    // Not a secure context, blocked, or offline already.
  }
}

/** The page's address up to its fragment. */
export const pageAddress = (): string => `${location.origin}${location.pathname}#`;

export const fragment = (): string => location.hash.slice(1);

export const go = (fragment: string): void => location.assign(`#${fragment}`);

export const openTab = (address: string): void => void window.open(address, "_blank", "noopener");

export const isLocal = (): boolean => ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);

/** Moves the keyboard's focus, and the view, to the start of what has just opened. */
export function startAt(selector: string): void {
  window.scrollTo(0, 0);
  const element = document.querySelector<HTMLElement>(selector);
  element?.scrollTo(0, 0);
  element?.focus({ preventScroll: true });
}

export function toggleFullscreen(selector: string): void {
  const change = document.fullscreenElement ? document.exitFullscreen() : document.querySelector(selector)?.requestFullscreen?.();
  change?.catch(() => undefined);
}

const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Escape: 0 };

/** Reports the presenter's keys as 1 (on), -1 (back) or 0 (leave). Returns the function that stops. */
export function watchSlideKeys(onStep: (step: number) => void): () => void {
  const onKey = (event: KeyboardEvent) => {
    const step = STEPS[event.key];
    if (step === undefined || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const typing = event.target instanceof Element && event.target.closest("[contenteditable=true], input, select, textarea");
    // While typing, the arrows move the cursor and Escape only gives the keys back.
    if (typing && step === 0) return startAt(".presenter");
    if (typing && event.key.startsWith("Arrow")) return;
    event.preventDefault();
    event.stopPropagation();
    onStep(step);
  };
  window.addEventListener("keydown", onKey, { capture: true });
  return () => window.removeEventListener("keydown", onKey, { capture: true });
}

const drafts = new Map<string, string>();

/** Keeps a form's text for as long as the tab lives. */
export function keepDraft(field: string, text: string): void {
  drafts.set(field, text);
  try {
    sessionStorage.setItem(`fages-draft:${field}`, text);
  } catch {
    // Then it lasts until a reload.
  }
}

export function draft(field: string): string {
  try {
    return drafts.get(field) ?? sessionStorage.getItem(`fages-draft:${field}`) ?? "";
  } catch {
    return "";
  }
}

export const reveal = (selector: string): void => document.querySelector(selector)?.scrollIntoView({ block: "nearest" });
