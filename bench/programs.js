// The benchmark's programs.
import { readFileSync } from "node:fs";

/**
 * @typedef {object} Program
 * @property {string} name
 * @property {string} text
 * @property {Record<string, string>} constants
 * @property {0 | 1} models 0 is all answer sets, or all optimal ones.
 */

/** @type {(name: string, models: 0 | 1, files: string[], constants?: Record<string, string>) => Program} */
function program(name, models, files, constants = {}) {
  const text = files.map((file) => readFileSync(new URL(`../${file}.lp`, import.meta.url), "utf8")).join("\n");
  return { name, text, constants, models };
}

/** @type {(instance: string, steps?: number) => Program} */
export const blocks = (instance, steps) =>
  program(instance, 1, ["examples/blocks-world", `examples/${instance}`], steps ? { steps: String(steps) } : {});

/** @type {(name: string, models: 0 | 1) => Program} */
const own = (name, models) => program(name, models, [`bench/programs/${name}`]);

/** @type {(name: string, models: 0 | 1, n: number) => Program} */
const course = (name, models, n) => program(`course: ${name}, n=${n}`, models, [`tests/course/${name}`], { n: String(n) });

/**
 * The flags that make clingo list the optimal answer sets and no others, as we do.
 * @type {(program: Program) => string[]}
 */
export const clingoFlags = ({ text }) => (/#minimize|#maximize|:~/.test(text) ? ["--opt-mode=optN", "--quiet=1"] : []);

/** @type {(name: string, models: 0 | 1) => Program} */
const grounding = (name, models) => program(name, models, [`tests/grounding/programs/${name}`]);

/** The programs of the geometric mean. They stay the same from release to release. */
export const STANDARD = [
  ...["large-a", "large-b", "large-c", "blocks-17", "blocks-19"].map((instance) => blocks(instance)),
  own("closure", 1),
  own("latin-square", 1),
  own("queens", 0),
  own("hamiltonian-complete", 0),
  own("knights-tour", 1),
  own("pigeons", 1),
  own("salesperson", 0),
  course("colouring", 0, 11),
  course("company-control", 0, 20),
  course("defaults", 0, 10000),
  course("hanoi", 1, 6),
  course("knapsack", 0, 26),
  course("knights-and-knaves", 0, 200),
  course("queens", 1, 60),
  course("salesperson", 0, 10),
  course("scheduling", 0, 12),
  course("sudoku", 1, 5),
];

/** Kinds of program on which a grounder or a search easily goes astray. */
const HARD = [
  own("round-trip", 0),
  own("ancestors", 0),
  program("crossing, n=7", 0, ["bench/programs/crossing"], { n: "7" }),
  own("lunch", 1),
  ...["planning", "roads", "rota", "cryptarithm"].map((name) => grounding(name, 1)),
  grounding("crews", 0),
  ...["tiles", "queens-by-count", "cables", "trominoes", "islands", "sliding", "jobshop", "golomb"].map((name) => own(name, 1)),
  ...["nurses", "orders", "snake"].map((name) => own(name, 1)),
];

export const PROGRAMS = [...STANDARD, ...HARD];

/** @type {(count: number, item: (at: number) => string, separator?: string) => string} */
const repeat = (count, item, separator = "\n") => Array.from({ length: count }, (_, at) => item(at)).join(separator);

/**
 * Programs whose ground size is proportional to `n`.
 * @type {Record<string, (n: number) => string>}
 */
export const SHAPES = {
  "A long chain": (n) => `{ p(0) }. :- not p(${n}).\n${repeat(n, (i) => `p(${i + 1}) :- p(${i}).`)}`,
  "One huge loop": (n) => `{ q }. p(0) :- q. p(0) :- p(${n}). :- not p(1).\n${repeat(n, (i) => `p(${i + 1}) :- p(${i}).`)}`,
  "One atom with n rules": (n) => `{ q(1..${n}) }. p :- q(X). :- not p.`,
  "One rule with n literals": (n) => `{ q(0..${n}) }. :- not p. p :- ${repeat(n, (i) => `q(${i})`, ", ")}.`,
  "An aggregate with n values": (n) => `{ q(1..${n}) }. c(N) :- N = #count { X : q(X) }.`,
  "A large aggregate": (n) => `{ q(1..${n}) }. :- not ${n / 4} #count { X : q(X) } ${n / 2}.`,
};
