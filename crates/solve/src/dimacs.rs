//! Clauses in the DIMACS format that other SAT solvers read.

use crate::counting::Circuits;
use crate::pulse::beat_at;
use crate::{Encoding, Lit};
use fages_ground::Program;
use std::fmt::Write;

impl Encoding {
    /// Variable `n` is the `n`-th atom, named in a comment. The variables after the atoms are
    /// determined by them, so the models of the clauses are those of the encoding, one for one.
    pub fn dimacs(&self, program: &Program) -> String {
        let mut cnf = self.cnf.clone();
        Circuits::default().encode(&mut cnf, u64::MAX);
        // An atom that is a variable of its own lends it its number; the others are tied to theirs.
        let mut numbers = vec![0i64; cnf.variables()];
        let mut ties = Vec::new();
        let mut text = String::new();
        for (atom, number) in program.atoms().zip(1..) {
            let lit = self.atom(atom);
            if lit.variable() != 0 && numbers[lit.variable()] == 0 {
                numbers[lit.variable()] = if lit.is_negated() { -number } else { number };
            } else {
                ties.push((number, lit));
            }
            let name = program.display_atom(atom).to_string().replace(char::is_control, " ");
            let _ = writeln!(text, "c {number} {name}");
        }
        let mut variables = program.atom_count() as i64;
        for number in numbers[1..].iter_mut().filter(|number| **number == 0) {
            variables += 1;
            *number = variables;
        }
        let signed = |lit: Lit| numbers[lit.variable()] * if lit.is_negated() { -1 } else { 1 };
        let (mut body, mut count) = (String::new(), 0);
        let mut clause = |numbers: &mut dyn Iterator<Item = i64>| {
            numbers.for_each(|number| body.push_str(&format!("{number} ")));
            body.push_str("0\n");
            count += 1;
            beat_at(count);
        };
        for (number, lit) in ties {
            for (own, other) in
                [(number, !lit), (-number, lit)].into_iter().filter(|tie| tie.1 != Lit::TRUE)
            {
                clause(&mut [own, signed(other)].into_iter().filter(|&number| number != 0));
            }
        }
        cnf.clauses.iter().for_each(|lits| clause(&mut lits.iter().map(|&lit| signed(lit))));
        format!("{text}p cnf {variables} {count}\n{body}")
    }
}
