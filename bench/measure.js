// Timing and tables.

const LEAST_ROUNDS = 5;
const MOST_ROUNDS = 25;
const ENOUGH_MS = 1500;

/**
 * Runs the jobs in turn, round after round, so that a slow moment of the machine hits all alike.
 * The first round only warms them up. Gives each job's least time, with the result of that run.
 * @template {unknown[]} T
 * @param {{ [K in keyof T]: () => T[K] }} jobs
 * @returns {{ [K in keyof T]: { ms: number, result: T[K] } }}
 */
export function race(...jobs) {
  const best = jobs.map((job) => ({ ms: Infinity, result: job() }));
  const end = performance.now() + ENOUGH_MS;
  for (let round = 0; round < LEAST_ROUNDS || (round < MOST_ROUNDS && performance.now() < end); round++) {
    jobs.forEach((job, at) => {
      const start = performance.now();
      const result = job();
      const ms = performance.now() - start;
      if (ms < best[at].ms) best[at] = { ms, result };
    });
  }
  return /** @type {never} */ (best);
}

/** @type {(values: number[]) => number} */
export const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** @type {(value: number) => string} */
export const ms = (value) => value.toFixed(value < 10 ? 1 : 0);

/** @type {(bytes: number) => string} */
export const megabytes = (bytes) => (bytes / 1e6).toFixed(0);

/** @type {(value: number, base: number) => string} */
export const ratio = (value, base) => (value / base).toFixed(2);

/** @type {(...cells: (string | number)[]) => void} */
export const row = (...cells) => console.log(`| ${cells.map((cell) => cell.toLocaleString("en")).join(" | ")} |`);

/**
 * Starts a Markdown table.
 * @type {(title: string, ...columns: string[]) => void}
 */
export function table(title, ...columns) {
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map((_, at) => (at === 0 ? "---" : "---:")));
}
