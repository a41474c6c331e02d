// The keyboard inside a picture, and a picture as a file of its own.
const SVG = "http://www.w3.org/2000/svg";
const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin", "opacity"];
const TYPE = ["font-family", "font-size", "font-style", "font-weight", "text-anchor", "paint-order"];

/** A picture is one tab stop. The arrow keys go through its nodes and then its edges. */
export function onPictureKey(event: KeyboardEvent): void {
  const { target, key } = event;
  const canvas = target instanceof Element && target.closest<HTMLElement>(".canvas");
  if (!canvas || event.altKey || event.ctrlKey || event.metaKey) return;
  const all = [":not(.edge)", ".edge"].flatMap((kind) => [...canvas.querySelectorAll<SVGElement>(`[role=button]${kind}`)]);
  const index = all.findIndex((shape) => shape === target);
  const step = STEPS[key];
  const removes = key === "Delete" || key === "Backspace";
  if (step && all.length) all.at((Math.max(index, -Math.max(step, 0)) + step) % all.length)?.focus();
  else if (index >= 0 && (key === "Enter" || key === " " || (removes && canvas.matches(".editing")))) {
    // What is removed cannot keep the focus.
    if (canvas.matches(".editing") && (removes || target.matches(".edge"))) canvas.focus();
    target.dispatchEvent(new MouseEvent("click", { bubbles: true, shiftKey: removes }));
  } else return;
  event.preventDefault();
}

/** The drawing with its styles written into it, so that it needs no style sheet. */
function standalone(drawing: SVGSVGElement): string {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const originals = drawing.querySelectorAll("*");
  copy.querySelectorAll("*").forEach((element, index) => {
    const style = getComputedStyle(originals[index] ?? element);
    const kept = { path: PAINT, text: [...PAINT, ...TYPE] }[element.localName] ?? [];
    for (const name of kept) element.setAttribute(name, style.getPropertyValue(name));
    for (const name of ["role", "tabindex", "aria-pressed", "aria-label"]) element.removeAttribute(name);
    if (element.matches(".halo")) element.remove();
  });
  const paper = document.createElementNS(SVG, "rect");
  const { width, height } = drawing.viewBox.baseVal;
  for (const element of [copy, paper]) {
    element.setAttribute("width", String(width));
    element.setAttribute("height", String(height));
  }
  paper.setAttribute("fill", getComputedStyle(document.body).backgroundColor);
  copy.prepend(paper);
  copy.removeAttribute("style");
  return new XMLSerializer().serializeToString(copy);
}

/** Downloads the drawing of the figure that holds the clicked button. */
export function downloadPicture(event: MouseEvent, name: string): void {
  const drawing = (event.target as Element).closest("figure")?.querySelector("svg");
  if (!drawing) return;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([standalone(drawing)], { type: "image/svg+xml" }));
  link.download = `${name}.svg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Selects part of the level mapping, in the field that is nearest to the clicked button. */
export function selectInMapping(event: MouseEvent, from: number, to: number): void {
  const field = (event.target as Element).closest(":has(textarea)")?.querySelector("textarea");
  field?.focus();
  field?.setSelectionRange(from, to);
}
