// Writes a program with drawn sizes, and each bound in one of the ways that people spell it.

/**
 * What a bound is about: the true instances of `atom` for which `where` holds, for each instance of `each`.
 * With a `weight`, they are summed and not counted.
 * @typedef {{ atom: string, where?: string, each?: string, weight?: string }} Counted
 */

/** @typedef {Record<string, (writer: Writer) => void>} Families */

/** @type {(text: string) => string[]} */
const variables = (text) => [...new Set(text.match(/\b[A-Z]\w*/g) ?? [])];

/** @type {(...parts: (string | undefined)[]) => string} */
const all = (...parts) => parts.filter(Boolean).join(", ");

/** @type {(count: number) => number[]} */
export const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);

/** @type {(numbers: number[]) => number} */
export const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

export class Writer {
  /** @type {string[]} */
  lines = [];
  /** How many answer sets are asked for; 0 is all. */
  models = 1;

  /** @param {number} seed */
  constructor(seed) {
    this.state = seed;
  }

  /** A number from 0 up to 1, by hashing a counter. */
  fraction() {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** @type {(least: number, most: number) => number} */
  between(least, most) {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  /** @type {(probability: number) => boolean} */
  chance(probability) {
    return this.fraction() < probability;
  }

  /** @type {<T>(...options: T[]) => T} */
  oneOf(...options) {
    return options[this.between(0, options.length - 1)];
  }

  /**
   * So many different numbers from 1 to `most`, in a random order.
   * @type {(count: number, most: number) => number[]}
   */
  some(count, most) {
    const left = upTo(most);
    return upTo(Math.min(count, most)).map(() => left.splice(this.between(0, left.length - 1), 1)[0]);
  }

  /** @type {(...lines: string[]) => void} */
  add(...lines) {
    this.lines.push(...lines);
  }

  /** @type {(name: string, rows: (string | number)[][]) => void} */
  facts(name, rows) {
    this.add(rows.map((row) => `${name}(${row.join(",")}).`).join(" "));
  }

  /**
   * Facts for `count` random pairs of different numbers up to `most`, the lesser first.
   * @type {(name: string, count: number, most: number) => void}
   */
  pairs(name, count, most) {
    this.facts(name, upTo(count).map(() => this.some(2, most).sort((a, b) => a - b)));
  }

  /**
   * Facts that give each number up to `count` a random value. Returns the values.
   * @type {(name: string, count: number, least: number, most: number) => number[]}
   */
  values(name, count, least, most) {
    const values = upTo(count).map(() => this.between(least, most));
    this.facts(name, values.map((value, at) => [at + 1, value]));
    return values;
  }

  /**
   * Any instances of the atom may be true.
   * @type {(atom: string, domain: string) => void}
   */
  guess(atom, domain) {
    const loop = `${atom} :- ${domain}, not no_${atom}. no_${atom} :- ${domain}, not ${atom}.`;
    const choice = `{ ${atom} } :- ${domain}.`;
    this.add(this.oneOf(choice, choice, `{ ${atom} : ${domain} }.`, loop, `${atom} ; no_${atom} :- ${domain}.`));
  }

  /**
   * For each instance of `each`, exactly one instance of the atom is true.
   * @type {(atom: string, where: string, each: string) => void}
   */
  assign(atom, where, each) {
    if (this.chance(0.7)) {
      this.add(this.oneOf(`{ ${atom} : ${where} } = 1 :- ${each}.`, `1 { ${atom} : ${where} } 1 :- ${each}.`));
    } else {
      this.guess(atom, all(each, where));
      this.exactly(1, { atom, where, each });
    }
  }

  /** @type {(counted: Counted) => string} */
  aggregate({ atom, where, each = "", weight }) {
    const tuple = variables(atom).filter((name) => !variables(each).includes(name));
    const elements = `${tuple.join(",")} : ${all(atom, where)}`;
    if (weight) return `#sum { ${weight},${elements} }`;
    const braces = where ? `{ ${atom} : ${where} }` : `{ ${atom} }`;
    return this.oneOf(`#count { ${elements} }`, `#count { ${elements} }`, `#sum { 1,${elements} }`, braces);
  }

  /**
   * Requires `aggregate holds`, of which `fails` is the opposite.
   * @type {(counted: Counted, holds: string, fails: string) => void}
   */
  require(counted, holds, fails) {
    const { each, weight } = counted;
    const aggregate = this.aggregate(counted);
    const name = `bound(${all(String(this.lines.length), ...variables(each ?? ""))})`;
    const spellings = [
      `:- ${all(each, `${aggregate} ${fails}`)}.`,
      `:- ${all(each, `${aggregate} ${fails}`)}.`,
      `:- ${all(each, `not ${aggregate} ${holds}`)}.`,
      `${name} :- ${all(each, `${aggregate} ${holds}`)}. :- ${all(each, `not ${name}`)}.`,
    ];
    // With weights, a rule for each value would measure the grounder.
    if (!weight) spellings.push(`:- ${all(each, `Value = ${aggregate}`, `Value ${fails}`)}.`);
    this.add(this.oneOf(...spellings));
  }

  /** @type {(bound: number | string, counted: Counted) => void} */
  atMost(bound, counted) {
    this.require(counted, `<= ${bound}`, this.oneOf(`> ${bound}`, `>= ${bound}+1`));
  }

  /** @type {(bound: number | string, counted: Counted) => void} */
  atLeast(bound, counted) {
    this.require(counted, `>= ${bound}`, `< ${bound}`);
  }

  /** @type {(bound: number | string, counted: Counted) => void} */
  exactly(bound, counted) {
    if (this.chance(0.75)) {
      this.require(counted, `= ${bound}`, `!= ${bound}`);
    } else {
      this.atLeast(bound, counted);
      this.atMost(bound, counted);
    }
  }

  /** @type {(elements: string) => void} */
  minimise(elements) {
    const [tuple, condition] = elements.split(" : ");
    this.add(this.oneOf(`#minimize { ${elements} }.`, `:~ ${condition}. [${tuple}]`));
  }
}
