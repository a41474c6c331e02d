// A link to a heading, as Markdown writes it, leads to that step of the sheet.

function follow(event: MouseEvent): void {
  const step = event.target instanceof Element ? event.target.closest<HTMLElement>("a[data-step]")?.dataset.step : undefined;
  if (step === undefined) return;
  event.preventDefault();

  const parts = location.hash.slice(1).split("&");
  const previewed = document.querySelector(`.preview [data-id="${CSS.escape(step)}"]`);
  if (previewed) previewed.scrollIntoView();
  else if (parts.some((part) => part.startsWith("sheet"))) {
    location.hash = [...parts.filter((part) => !part.startsWith("step=")), `step=${encodeURIComponent(step)}`].join("&");
  }
}

/** Adding the same listener again does nothing. */
export const watchStepLinks = (): void => document.addEventListener("click", follow);
