// Puzzles on grids and with numbers.
import { upTo } from "./writer.js";

/** @type {import("./writer.js").Families} */
export const PUZZLES = {
  queens(w) {
    const listsAll = w.chance(0.3);
    const n = listsAll ? w.between(6, 10) : w.between(8, 24);
    w.models = listsAll ? 0 : 1;
    w.add(`line(1..${n}).`);
    if (w.chance(0.5)) {
      w.assign("queen(R,C)", "line(C)", "line(R)");
    } else {
      w.guess("queen(R,C)", "line(R), line(C)");
      w.exactly(n, { atom: "queen(R,C)" });
      w.atMost(1, { atom: "queen(R,C)", each: "line(R)" });
    }
    w.atMost(1, { atom: "queen(R,C)", each: "line(C)" });
    w.atMost(1, { atom: "queen(R,C)", where: "R+C = D", each: `D = 2..${2 * n}` });
    w.atMost(1, { atom: "queen(R,C)", where: "R-C = D", each: `D = -${n}..${n}` });
  },

  "latin square"(w) {
    const n = w.between(10, 28);
    const [rows, columns] = [w.some(n, n), w.some(n, n)];
    const cells = upTo(n).flatMap((r) => upTo(n).map((c) => [r, c, ((rows[r - 1] + columns[c - 1]) % n) + 1]));
    const share = w.between(20, 55) / 100;
    w.facts("given", cells.filter(() => w.chance(share)));
    w.add(`n(1..${n}).`, ":- given(R,C,V), not at(R,C,V).");
    w.assign("at(R,C,V)", "n(V)", "n(R), n(C)");
    w.atMost(1, { atom: "at(R,C,V)", each: "n(R), n(V)" });
    w[w.oneOf("atMost", "exactly")](1, { atom: "at(R,C,V)", each: "n(C), n(V)" });
  },

  "magic square"(w) {
    const n = w.between(3, 5);
    const sum = (n * (n * n + 1)) / 2;
    w.add(`line(1..${n}). value(1..${n * n}).`);
    w.assign("at(R,C,V)", "value(V)", "line(R), line(C)");
    w.exactly(1, { atom: "at(R,C,V)", each: "value(V)" });
    w.exactly(sum, { atom: "at(R,C,V)", weight: "V", each: "line(R)" });
    w.exactly(sum, { atom: "at(R,C,V)", weight: "V", each: "line(C)" });
    if (w.chance(0.6)) w.exactly(sum, { atom: "at(R,R,V)", weight: "V" });
    w.add(`:- not at(1,2,${w.between(1, n * n)}).`);
  },

  tomography(w) {
    const n = w.between(8, 30);
    const share = w.between(25, 60) / 100;
    const picture = upTo(n).map(() => upTo(n).map(() => w.chance(share)));
    w.facts("row", picture.map((row, at) => [at + 1, row.filter(Boolean).length]));
    w.facts("column", upTo(n).map((c) => [c, picture.filter((row) => row[c - 1]).length]));
    w.guess("black(R,C)", "row(R,_), column(C,_)");
    w.exactly("N", { atom: "black(R,C)", each: "row(R,N)" });
    w.exactly("N", { atom: "black(R,C)", each: "column(C,N)" });
  },

  binairo(w) {
    const n = 2 * w.between(3, 12);
    w.add(`line(1..${n}).`);
    w.guess("one(R,C)", "line(R), line(C)");
    w.facts("given", upTo(n).map((r) => [r, w.between(1, n)]));
    w.add(":- given(R,C), not one(R,C).");
    w.exactly(n / 2, { atom: "one(R,C)", each: "line(R)" });
    w.exactly(n / 2, { atom: "one(R,C)", each: "line(C)" });
    w.add(":- line(R), line(C), line(C+2), not 1 { one(R,C..C+2) } 2.", ":- line(C), line(R), line(R+2), not 1 { one(R..R+2,C) } 2.");
  },

  knights(w) {
    const n = w.between(6, 14);
    w.add(`cell(1..${n},1..${n}). jump(1,2;2,1;1,-2;2,-1).`);
    w.guess("knight(R,C)", "cell(R,C)");
    w.add(":- knight(R,C), jump(X,Y), knight(R+X,C+Y).");
    w[w.oneOf("atLeast", "exactly")](Math.ceil((n * n) / 2) - w.between(0, n), { atom: "knight(R,C)" });
  },

  "word sum"(w) {
    const letters = w.between(4, 6);
    w.add(`letter(1..${letters}). digit(0..9).`);
    w.assign("is(L,D)", "digit(D)", "letter(L)");
    w.atMost(1, { atom: "is(L,D)", each: "digit(D)" });
    for (const word of upTo(3)) {
      const used = w.some([w.between(2, 3), 2, 3][word - 1], letters);
      const value = used.map((letter, at) => `${10 ** at}*D${letter}`).join("+");
      w.add(`word(${word},${value}) :- ${used.map((letter) => `is(${letter},D${letter})`).join(", ")}.`);
    }
    w.add("right :- word(1,X), word(2,Y), word(3,X+Y). :- not right.");
    w.models = w.between(0, 1);
  },
};
