// Printing, by the page's button or by the browser's own.

/** Tells `onChange` whether the page is being printed. Returns the function that stops. */
export function watchPrinting(onChange: (printing: boolean) => void): () => void {
  const stop = new AbortController();
  const { signal } = stop;
  const media = matchMedia("print");
  window.addEventListener("beforeprint", () => onChange(true), { signal });
  window.addEventListener("afterprint", () => onChange(media.matches), { signal });
  media.addEventListener("change", () => onChange(media.matches), { signal });
  if (media.matches) onChange(true);
  return () => stop.abort();
}

/** After the click that asks for it, so that the page is not redrawn in the middle of its handler. */
export const print = (): void => void setTimeout(() => window.print());
