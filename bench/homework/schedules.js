// Timetables, rosters and seating.
import { total, upTo } from "./writer.js";

/** @type {import("./writer.js").Families} */
export const SCHEDULES = {
  quota(w) {
    const days = w.between(4, 12);
    const hours = w.between(5, 10);
    const cap = w.between(2, hours - 2);
    w.add(`day(1..${days}). hour(1..${hours}).`);
    w.guess("lesson(D,H)", "day(D), hour(H)");
    w.exactly(days * cap - w.between(0, days), { atom: "lesson(D,H)" });
    w.atMost(cap, { atom: "lesson(D,H)", each: "day(D)" });
    if (w.chance(0.4)) w.atMost(Math.ceil((days * cap) / hours) + w.between(0, 1), { atom: "lesson(D,H)", each: "hour(H)" });
  },

  timetable(w) {
    const days = w.between(5, 7);
    const hours = w.between(6, 9);
    const cap = w.between(2, 4);
    const needs = [days * cap - w.between(0, 4)];
    while (total(needs) < days * hours - w.between(8, 16)) needs.push(w.between(2, 8));
    w.add(`day(1..${days}). hour(1..${hours}).`);
    w.facts("needs", needs.map((need, at) => [at + 1, need]));
    w.add("{ class(D,H,S) : needs(S,_) } 1 :- day(D), hour(H).");
    w.exactly("N", { atom: "class(D,H,S)", each: "needs(S,N)" });
    w.atMost(cap, { atom: "class(D,H,S)", each: "day(D), needs(S,_)" });
    if (cap > 2 && w.chance(0.5)) w.add(":- day(D), needs(S,_), #count { H : class(D,H,S) } = 1.");
  },

  lectures(w) {
    const slots = w.between(5, 20);
    const rooms = w.between(2, 6);
    const courses = slots * rooms - w.between(0, 6);
    w.add(`course(1..${courses}). slot(1..${slots}). room(1..${rooms}).`);
    w.pairs("clash", courses * w.between(1, 4), courses);
    w.values("size", courses, 10, 70);
    w.facts("seats", upTo(rooms).map((room) => [room, 80 - 8 * room]));
    w.assign("at(C,S,R)", "slot(S), room(R)", "course(C)");
    w.atMost(1, { atom: "at(C,S,R)", each: "slot(S), room(R)" });
    w.add(":- clash(C,D), at(C,S,_), at(D,S,_).", ":- at(C,_,R), size(C,N), seats(R,M), N > M.");
  },

  roster(w) {
    const nurses = w.between(6, 20);
    const days = w.oneOf(7, 14, 21, 28);
    const staff = Math.max(1, Math.floor(nurses / 4));
    const share = (days * 3 * staff) / nurses;
    w.add(`nurse(1..${nurses}). day(1..${days}). shift(1..3).`, "{ works(N,D,S) : shift(S) } 1 :- nurse(N), day(D).");
    w.exactly(staff, { atom: "works(N,D,S)", each: "day(D), shift(S)" });
    w.atMost(Math.ceil(share) + w.between(0, 2), { atom: "works(N,D,S)", each: "nurse(N)" });
    w.atLeast(Math.floor(share) - w.between(0, 2), { atom: "works(N,D,S)", each: "nurse(N)" });
    w.atMost(Math.ceil(share / 3) + w.between(0, 2), { atom: "works(N,D,3)", each: "nurse(N)" });
    w.add(":- works(N,D,3), works(N,D+1,1).");
    if (w.chance(0.5)) w.atMost(4, { atom: "works(N,E,S)", where: "D <= E, E < D+5", each: "nurse(N), day(D)" });
  },

  league(w) {
    const teams = 2 * w.between(3, 10);
    w.add(`team(1..${teams}). round(1..${teams - 1}).`);
    w.assign("plays(A,B,R)", "round(R)", "team(A), team(B), A < B");
    w.add("meets(A,B,R) :- plays(A,B,R). meets(B,A,R) :- plays(A,B,R).");
    w.atMost(1, { atom: "meets(A,B,R)", each: "team(A), round(R)" });
    w.add("1 { home(A,R); home(B,R) } 1 :- plays(A,B,R).");
    w.atMost(teams / 2, { atom: "home(A,R)", each: "team(A)" });
    if (w.chance(0.6)) w.add(":- home(A,R), home(A,R+1), home(A,R+2).");
  },

  seating(w) {
    const tables = w.between(3, 12);
    const chairs = w.between(3, 8);
    const guests = tables * chairs - w.between(0, 2);
    w.add(`guest(1..${guests}). table(1..${tables}).`);
    w.pairs("likes", w.between(1, Math.floor(guests / 6)), guests);
    w.pairs("avoids", w.between(guests >> 1, 2 * guests), guests);
    w.assign("sits(G,T)", "table(T)", "guest(G)");
    w.atMost(chairs, { atom: "sits(G,T)", each: "table(T)" });
    w.add(":- likes(G,H), sits(G,T), not sits(H,T).", ":- avoids(G,H), sits(G,T), sits(H,T).");
    if (w.chance(0.5)) w.atMost(Math.ceil(guests / 2 / tables), { atom: "sits(G,T)", where: "G \\ 2 = 0", each: "table(T)" });
  },

  reviewers(w) {
    const papers = w.between(10, 70);
    const members = w.between(6, 16);
    w.add(`paper(1..${papers}). member(1..${members}).`);
    w.facts("barred", upTo(papers).map((paper) => [paper, w.between(1, members)]));
    w.guess("reads(M,P)", "member(M), paper(P), not barred(P,M)");
    w.exactly(3, { atom: "reads(M,P)", each: "paper(P)" });
    w.atMost(Math.ceil((3 * papers) / members) + w.between(0, 1), { atom: "reads(M,P)", each: "member(M)" });
    if (w.chance(0.4)) {
      w.facts("dull", upTo(2 * papers).map(() => [w.between(1, papers), w.between(1, members)]));
      w.minimise("1,M,P : reads(M,P), dull(P,M)");
    }
  },

  machines(w) {
    const jobs = w.between(8, 28);
    const machines = w.between(2, 4);
    const end = Math.ceil(total(w.values("takes", jobs, 1, 6)) / machines) + w.between(0, 3);
    w.add(`time(0..${end}).`);
    w.pairs("before", w.between(2, jobs >> 1), jobs);
    w.assign("start(J,T)", `time(T), T+D <= ${end}`, "takes(J,D)");
    w.add("runs(J,T..T+D-1) :- start(J,T), takes(J,D).", ":- before(I,J), start(I,S), takes(I,D), start(J,T), T < S+D.");
    w.atMost(machines, { atom: "runs(J,T)", each: "time(T)" });
  },
};
