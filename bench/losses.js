// Programs on which a single strategy, or a plain minimality check, loses to clingo. Each has many variants.
import { readFileSync } from "node:fs";
import { Writer, total, upTo } from "./homework/writer.js";

/**
 * @typedef {object} Loss
 * @property {string} name Its rules are in bench/programs/NAME.lp, one a line.
 * @property {(writer: Writer) => void} [instance] Adds random facts.
 * @property {number} [models] 0 is all answer sets.
 * @property {number} [most] The target for its time over clingo's, if that is not 3.
 */

/** @type {Loss[]} */
export const LOSSES = [
  { name: "halves", instance: (w) => w.add(`half(${total(w.values("number", 28, 1, 10_000)) >> 1}).`) },
  { name: "gripper" },
  {
    name: "strategic-companies",
    instance(w) {
      w.facts("make", upTo(900).map(() => w.some(2, 300)));
      w.facts("owned", upTo(900).map(() => w.some(5, 300)));
    },
  },
  {
    name: "exists-for-all",
    instance(w) {
      const variables = () => [...w.some(2, 24), ...w.some(3, 30).map((inner) => 24 + inner)];
      w.facts("term", upTo(260).map(() => variables().map((variable) => variable * w.oneOf(1, -1))));
    },
  },
  { name: "quota" },
  { name: "timetable" },
  { name: "words", models: 0 },
  { name: "count-models", models: 0, most: 1 },
];

/**
 * The program with an instance and an order of its rules that depend on `seed`.
 * @type {(loss: Loss, seed: number) => { name: string, text: string, models: number }}
 */
export function variant({ name, instance, models = 1 }, seed) {
  const rules = readFileSync(new URL(`programs/${name}.lp`, import.meta.url), "utf8").trim().split("\n");
  const writer = new Writer(seed);

  instance?.(writer);
  writer.add(...writer.some(rules.length, rules.length).map((number) => rules[number - 1]));
  return { name, text: writer.lines.join("\n"), models };
}
