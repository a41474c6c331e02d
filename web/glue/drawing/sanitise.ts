// A drawing may come from a stranger's link, and Graphviz copies some of its text into the SVG as it is.
// So only shapes, text and gradients are kept, with attributes that can neither run nor fetch anything.
import DOMPurify from "dompurify";

const SVG = "http://www.w3.org/2000/svg";
const TAGS = ["svg", "g", "a", "title", "#text", "path", "polygon", "polyline", "ellipse", "text", "defs", "linearGradient", "radialGradient", "stop"];
const GEOMETRY = ["viewBox", "transform", "d", "points", "x", "y", "x1", "y1", "x2", "y2", "cx", "cy", "fx", "fy", "r", "rx", "ry", "offset", "gradientUnits"];
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray"];
const TYPE = ["font-family", "font-size", "font-stretch", "font-style", "font-weight", "text-anchor", "text-decoration", "baseline-shift", "xml:space"];
/** These are read, and then taken off. */
const BORROWED = ["id", "class", "style", "xlink:title"];
const COLOUR = /^(#[\da-f]+|[a-z]+)$/i;
const PIXELS_A_POINT = 4 / 3;

/** Counts the gradients, so that no two pictures on the page share an id. */
let gradients = 0;

function create(name: string, attributes: Record<string, string | number> = {}): SVGElement {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/** A link becomes a group, and its title a tooltip. */
function unlink(link: Element): void {
  const group = create("g");
  const tooltip = link.getAttribute("xlink:title");
  if (tooltip) group.append(Object.assign(create("title"), { textContent: tooltip }));
  group.append(...link.childNodes);
  link.replaceWith(group);
}

/** Gives the gradients ids of our own. Returns the new paint for each old one. */
function renameGradients(svg: SVGSVGElement): Map<string, string> {
  const paints = new Map<string, string>();
  for (const element of [svg, ...svg.querySelectorAll("[id]")]) {
    const old = `url(#${element.id})`;
    element.removeAttribute("id");
    if (element instanceof SVGGradientElement) {
      element.id = `gradient-${++gradients}`;
      paints.set(old, `url(#${element.id})`);
    }
  }
  return paints;
}

function restrict(element: Element, paints: Map<string, string>): void {
  if (element instanceof SVGStopElement) {
    element.setAttribute("stop-color", element.style.stopColor);
    element.setAttribute("stop-opacity", element.style.stopOpacity);
  }

  for (const name of ["fill", "stroke"]) {
    const paint = element.getAttribute(name);
    if (paint !== null && !COLOUR.test(paint)) element.setAttribute(name, paints.get(paint) ?? "none");
  }

  // A class of the drawing's own could be one of the page's.
  const kind = /^(graph|cluster|node|edge)\b/.exec(element.getAttribute("class") ?? "")?.[0];
  for (const name of ["class", "style", "xlink:title"]) element.removeAttribute(name);
  if (kind) element.setAttribute("class", kind);
}

/** Chromium reports a handler to the page's policy as soon as it is parsed, before DOMPurify takes it off. */
const withoutHandlers = (markup: string): string => markup.replace(/<[^<>]*>/g, (tag) => tag.replace(/(?<=[\s/])on(?=\w+\s*=)/gi, "no"));

/** Graphviz's output as an element that is safe to show, on white paper, with its width as picture.css wants it. */
export function sanitise(markup: string): SVGSVGElement | undefined {
  const fragment = DOMPurify.sanitize(withoutHandlers(markup), {
    ALLOWED_TAGS: TAGS,
    ALLOWED_ATTR: [...GEOMETRY, ...PAINT, ...TYPE, ...BORROWED],
    ADD_URI_SAFE_ATTR: ["xlink:title"],
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    RETURN_DOM_FRAGMENT: true,
  });
  const svg = fragment?.querySelector("svg");
  if (!svg) return undefined;

  svg.querySelectorAll("a").forEach(unlink);
  const paints = renameGradients(svg);
  for (const element of [svg, ...svg.querySelectorAll("*")]) restrict(element, paints);
  // It would move the picture over the page.
  svg.removeAttribute("transform");

  const { x, y, width, height } = svg.viewBox.baseVal;
  svg.prepend(create("rect", { x, y, width, height, fill: "white" }));
  svg.style.setProperty("--width", String(width * PIXELS_A_POINT));
  return svg;
}
