// A flow is a box of CSS columns, each as wide as the box. The browser breaks its content between
// lines, and each column is a page.

/** The sizes of text to try, as parts of the full size. The last is the least that a room can read. */
export const SCALES = [1, 0.92, 0.85, 0.78];
/** A figure shrinks to no less than this part of its flow's height, and then goes to the next page. */
const LEAST_FIGURE = 0.42;

/** From one page to the next, in pixels. */
const stride = (flow: HTMLElement): number => flow.getBoundingClientRect().width + (parseFloat(getComputedStyle(flow).columnGap) || 0);

export function lastPageOf(flow: HTMLElement): number {
  const hidden = flow.scrollWidth - flow.clientWidth;
  return hidden > 2 ? Math.ceil(hidden / stride(flow) - 0.02) : 0;
}

export function turnFlow(flow: HTMLElement, page: number): void {
  flow.scrollLeft = page * stride(flow);
}

/** The page of its flow on which an element starts. */
export function pageOf(element: Element, flow: HTMLElement): number {
  const left = element.getBoundingClientRect().left - flow.getBoundingClientRect().left + flow.scrollLeft;
  return Math.floor((left + 2) / stride(flow));
}

/** Whether it has something that cannot break and is taller than a page. */
const isTooTall = (flow: HTMLElement): boolean => flow.scrollHeight > flow.clientHeight + 2;

const burden = (flow: HTMLElement): number => lastPageOf(flow) + (isTooTall(flow) ? 100 : 0);

const sizeFigures = (flow: HTMLElement, height: number): void => flow.style.setProperty("--figure", `${Math.floor(height)}px`);

/** Makes the figures as tall as they can be without another page. */
function growFigures(flow: HTMLElement): void {
  const allowed = burden(flow);
  let fits = flow.clientHeight * LEAST_FIGURE;
  let tooTall = flow.clientHeight;

  while (tooTall - fits > 6) {
    const height = (fits + tooTall) / 2;
    sizeFigures(flow, height);
    if (burden(flow) <= allowed) fits = height;
    else tooTall = height;
  }
  sizeFigures(flow, fits);
}

/** Sets the custom property `scale` of `owner` to the largest size at which the flows take the fewest pages. */
export function shrink(flows: HTMLElement[], owner: HTMLElement, scale: string): void {
  for (const flow of flows) delete flow.dataset.tall;

  let best = { size: 1, burden: Infinity };
  for (const size of SCALES) {
    owner.style.setProperty(scale, String(size));
    const total = flows.reduce((sum, flow) => sum + burden(flow), 0);
    if (total < best.burden) best = { size, burden: total };
    if (total === 0) break;
  }
  owner.style.setProperty(scale, String(best.size));

  // The style sheet lets more things break in a flow that is marked so.
  for (const flow of flows.filter(isTooTall)) flow.dataset.tall = "";
}

/** Sizes the text and the figures of the slide's panes, whose lengths are all in rem. */
export function fitPanes(flows: HTMLElement[]): void {
  for (const flow of flows) sizeFigures(flow, flow.clientHeight * LEAST_FIGURE);
  shrink(flows, document.documentElement, "--fit");
  for (const flow of flows.filter((each) => each.querySelector(".canvas"))) growFigures(flow);
}
