// Marks a class of 200 on the Hamiltonian cycle, by the command and on the page.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { fileURLToPath } from "node:url";
import { row, table } from "./measure.js";

/** @type {(relative: string) => string} */
const repository = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const FAGES = process.env.FAGES_COMMAND ?? repository("target/release/fages");
const SOLUTION = repository("tests/round-trip/solution.lp");
const SEEN = ["square", "bow-tie"].map((name) => repository(`tests/round-trip/instances/${name}.lp`));

/** A complete graph, with 120 cycles, and a ring with chords. */
const HIDDEN = {
  "complete.lp": "vertex(1..6). start(1). edge(U,V) :- vertex(U), vertex(V), U != V.",
  "ring.lp": "vertex(0..29). start(0). edge(U,(U+1;U+2) \\ 30) :- vertex(U). edge(U+1,U) :- vertex(U), U \\ 6 = 1.",
};

const CHECKER = `
error((U,"has no edge to",V)) :- in(U,V), not edge(U,V).
error((V,"is not left once")) :- vertex(V), not 1 { in(V,W) } 1.
error((V,"is not entered once")) :- vertex(V), not 1 { in(U,V) } 1.
met(V) :- start(U), in(U,V).
met(V) :- met(U), in(U,V).
error((V,"is not on the tour")) :- vertex(V), not met(V).`;

/**
 * The text of a student's hand-in, with the `right` that it must get. No two texts are the same.
 * @type {(solution: string, student: number, isChecked: boolean) => [string, boolean | null]}
 */
function handIn(solution, student, isChecked) {
  const own = solution.replaceAll("reached", `seen${student}`);
  if (student % 50 === 49) return [`${own} count(0). count(N+1) :- count(N).`, null];
  if (student % 50 === 48) return [`#v1=${"A".repeat(student)}`, null];
  if (student % 10 === 7) return [own.replace(/^:- .*$/m, ""), false];
  if (student % 10 === 6) return [`${own} :- in(U,V), V = U+2, U > 20.`, isChecked];
  if (student % 10 === 5) return [own.replace(").", ")"), false];
  return [student % 2 ? `${own} { spare(V) } :- vertex(V).` : own, true];
}

/** @type {(key: string, files: string[]) => Promise<{ seconds: number, tally: string }>} */
async function onThePage(key, files) {
  const { chromium } = await import("@playwright/test");
  const { serve } = await import("../scripts/lib/serve.js");
  const { launchOptions } = await import(new URL("../tests/browser/launch.js", import.meta.url).href);
  const [server, browser] = await Promise.all([serve(process.env.FAGES_SITE ?? repository("dist"), {}), chromium.launch(launchOptions)]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.getByTestId("model").first().waitFor();
    for (const name of ["Open", "Mark hand-ins…"]) await page.getByRole("button", { name, exact: true }).click();
    const start = performance.now();
    await page.locator("input[type=file]").setInputFiles([key, ...files]);
    await page.getByRole("button", { name: "Export as CSV" }).waitFor({ timeout: 600_000 });
    return { seconds: (performance.now() - start) / 1000, tally: await page.getByTestId("tally").innerText() };
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

/** @type {(isChecked: boolean) => Promise<void>} */
async function markClass(isChecked) {
  const folder = fs.mkdtempSync(path.join(tmpdir(), "fages-class-"));
  /** @type {(name: string, text: string) => string} */
  const write = (name, text) => (fs.writeFileSync(path.join(folder, name), text), path.join(folder, name));
  try {
    const [key, hidden] = [path.join(folder, "key.json"), Object.entries(HIDDEN).map((each) => write(...each))];
    const checker = isChecked ? ["--checker", write("checker.lp", CHECKER)] : [];
    execFileSync(FAGES, ["exercise", "--solution", SOLUTION, "--instance", ...SEEN, "--hidden", ...hidden, "--key", key, ...checker], { stdio: "pipe" });
    const handIns = Array.from({ length: 200 }, (_, student) => handIn(fs.readFileSync(SOLUTION, "utf8"), student, isChecked));
    const files = handIns.map(([text], student) => write(`${student}.lp`, text));
    const start = performance.now();
    /** @type {{ right: boolean | null }[]} */
    const marks = JSON.parse(execFileSync(FAGES, ["mark", "--key", key, "--json", ...files], { encoding: "utf8" }));
    const seconds = (performance.now() - start) / 1000;
    const misjudged = handIns.findIndex(([, right], student) => marks[student].right !== right);
    if (misjudged >= 0) throw new Error(`hand-in ${misjudged} got ${JSON.stringify(marks[misjudged])}`);
    const [right, wrong, open] = [true, false, null].map((mark) => marks.filter((each) => each.right === mark).length);
    const method = isChecked ? "A checker" : "Exact match";
    row(method, "`fages mark`", seconds.toFixed(1), `${right} right, ${wrong} wrong, ${open} not marked.`);
    const page = await onThePage(key, files);
    row(method, "The page, in Chromium", page.seconds.toFixed(1), page.tally);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export async function marking() {
  table("Marking 200 hand-ins on four instances", "By", "Where", "Seconds", "Marks");
  await markClass(false);
  await markClass(true);
}
