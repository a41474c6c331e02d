// Compiled against the package's declarations, never run.

import init, { check, explain, solve, type Model } from "../../pkg/fages.js";

await init();
export const model: Model | undefined = explain("p.", { models: 0, constants: { n: 8 } }).models[0];
export const costs: number[] | null = solve("p.", { consequences: "brave" }).costs;
export const closed: boolean = check("p.", ["p"], { limits: { clauses: 10 } }).closed;
// @ts-expect-error There is no such grounding.
explain("p.", { grounding: "all" });
