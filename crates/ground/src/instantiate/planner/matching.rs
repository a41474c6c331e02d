//! Plans how an atom is found: the index to use, and how its arguments are taken apart.

use super::Planner;
use crate::instantiate::domain::Path;
use crate::instantiate::plan::{Matcher, Scan, Sees, Step};
use crate::schema::{Expr, Pattern, Register};

impl<'a> Planner<'_, 'a> {
    pub(super) fn scan(&mut self, pattern: &'a Pattern, slot: Register, sees: Sees) -> Step<'a> {
        let (mut paths, mut keys) = (Vec::new(), Vec::new());
        self.find_keys(&pattern.term, &mut Vec::new(), &mut paths, &mut keys);
        let predicate = pattern.predicate;
        let index =
            (!keys.is_empty()).then(|| (self.grounder.domain.index(predicate, paths), keys));
        let arguments =
            pattern.term.operands().iter().map(|argument| self.matcher(argument)).collect();
        Step::Scan(Scan { predicate, slot, sees, index, arguments })
    }

    /// The largest subterms of a function whose values are known.
    fn find_keys(
        &self,
        function: &'a Expr,
        path: &mut Path,
        paths: &mut Vec<Path>,
        keys: &mut Vec<&'a Expr>,
    ) {
        for (at, argument) in function.operands().iter().enumerate() {
            path.push(at as u32);
            if argument.is_bound(&self.bound) {
                paths.push(path.clone());
                keys.push(argument);
            } else if let Expr::Function(..) = argument {
                self.find_keys(argument, path, paths, keys);
            }
            path.pop();
        }
    }

    pub(super) fn matcher(&mut self, expr: &'a Expr) -> Matcher<'a> {
        match expr {
            _ if expr.is_bound(&self.bound) => Matcher::Equal(expr),
            Expr::Const(_) | Expr::Call(..) => Matcher::Equal(expr),
            Expr::Var(variable) => {
                self.bind(*variable);
                Matcher::Bind(*variable)
            }
            Expr::Function(functor, parts) => {
                Matcher::Function(*functor, parts.iter().map(|part| self.matcher(part)).collect())
            }
            Expr::Unary(_, operand, _) => Matcher::Minus(Box::new(self.matcher(operand))),
            Expr::Binary(operator, operands, _) => match &**operands {
                [Expr::Const(constant), inner] | [inner, Expr::Const(constant)] => {
                    Matcher::Linear {
                        operator: *operator,
                        constant: *constant,
                        constant_first: matches!(operands[0], Expr::Const(_)),
                        inner: Box::new(self.matcher(inner)),
                    }
                }
                _ => Matcher::Equal(expr),
            },
        }
    }
}
