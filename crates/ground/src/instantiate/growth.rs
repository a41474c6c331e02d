//! Which recursive rules may go on making new terms for ever.
//!
//! Values flow from the arguments of recursive body atoms to those of heads. Only a cycle of that
//! flow on which a term is built can be endless, and only if no rule on it advances a bounded
//! counter. In doubt a program counts as finite, since "it passes the limit" is true in any case.

use crate::schema::{Expr, Register, RuleSchema, Subgoal};
use crate::{Components, Lists, Terms};
use fages_syntax::ast::{BinaryOperator, Relation};
use rustc_hash::{FxHashMap, FxHashSet};

/// A predicate, and the number of one of its arguments.
type Position = (u32, usize);

struct Flow {
    from: Position,
    to: Position,
    builds: bool,
}

/// Those of a recursive component's `rules` that build a term on a cycle that nothing bounds.
pub fn endless<'a>(
    rules: &[&'a RuleSchema],
    terms: &Terms,
    is_recursive: &dyn Fn(u32) -> bool,
) -> Vec<&'a RuleSchema> {
    let mut vertices: FxHashMap<Position, u32> = FxHashMap::default();
    let mut edges = Vec::new();
    let mut building = Vec::new();
    for &rule in rules.iter().filter(|rule| rule.has_variables) {
        let variables = Variables::of(rule, terms, is_recursive);
        if variables.advances_a_counter() {
            continue;
        }
        for flow in variables.flows() {
            let [from, to] = [flow.from, flow.to].map(|position| {
                let next = vertices.len() as u32;
                *vertices.entry(position).or_insert(next)
            });
            edges.push((from, to));
            building.extend(flow.builds.then_some((rule, from, to)));
        }
    }

    let components = Components::new(&Lists::new(vertices.len(), &edges));
    building.retain(|&(_, from, to)| components.of[from as usize] == components.of[to as usize]);
    building.into_iter().map(|(rule, ..)| rule).collect()
}

/// What one rule does with its variables.
struct Variables<'a> {
    rule: &'a RuleSchema,
    /// The arguments of its recursive body atoms, and of its heads.
    inputs: Vec<(Position, &'a Expr)>,
    outputs: Vec<(Position, &'a Expr)>,
    /// Those with finitely many values, whatever the recursion derives.
    bounded: FxHashSet<Register>,
}

impl<'a> Variables<'a> {
    fn of(rule: &'a RuleSchema, terms: &Terms, is_recursive: &dyn Fn(u32) -> bool) -> Self {
        let arguments = |pattern: &'a crate::schema::Pattern| {
            let numbered = pattern.term.operands().iter().enumerate();
            numbered.map(move |(at, argument)| ((pattern.predicate, at), argument))
        };
        let outputs = rule.heads().flat_map(arguments).collect();
        let mut found = Self { rule, inputs: Vec::new(), outputs, bounded: FxHashSet::default() };
        for (_, pattern) in rule.positive_body() {
            match is_recursive(pattern.predicate) {
                true => found.inputs.extend(arguments(pattern)),
                false => found.bounded.extend(variables(&pattern.term)),
            }
        }

        let descends = found.descends();
        loop {
            let known = found.bounded.len();
            rule.body.goals.iter().for_each(|goal| found.bound_by(goal, terms, descends));
            if found.bounded.len() == known {
                return found;
            }
        }
    }

    /// Deriving `p(X-1)` counts down, and so does matching `p(X+1)`.
    fn descends(&self) -> bool {
        let has = |wanted, expr: &Expr| matches!(expr, Expr::Binary(it, ..) if *it == wanted);
        let mut made = self.outputs.iter().map(|it| it.1).chain(self.equations().flatten());
        made.any(|expr| has(BinaryOperator::Subtract, expr) && self.is_input(expr))
            || self.inputs.iter().any(|it| has(BinaryOperator::Add, it.1))
    }

    fn equations(&self) -> impl Iterator<Item = [&'a Expr; 2]> + use<'a> {
        self.rule.body.goals.iter().filter_map(|goal| match goal {
            Subgoal::Compare(left, Relation::Equal, right) => Some([left, right]),
            _ => None,
        })
    }

    /// Whether it holds a variable of a recursive atom.
    fn is_input(&self, expr: &Expr) -> bool {
        let own = variables(expr);
        self.inputs.iter().any(|input| variables(input.1).iter().any(|it| own.contains(it)))
    }

    fn is_bounded(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Binary(BinaryOperator::Modulo, operands, _) => self.is_bounded(&operands[1]),
            Expr::Var(variable) => self.bounded.contains(variable),
            _ => expr.operands().iter().all(|operand| self.is_bounded(operand)),
        }
    }

    fn bound_by(&mut self, goal: &Subgoal, terms: &Terms, descends: bool) {
        match goal {
            Subgoal::Range { variable, bounds, .. }
                if bounds.iter().all(|it| self.is_bounded(it)) =>
            {
                self.bounded.insert(*variable);
            }
            Subgoal::Compare(left, relation, right) => {
                for (side, relation, limit) in
                    [(left, *relation, right), (right, relation.flipped(), left)]
                {
                    // Every number is below a name.
                    let is_number =
                        !matches!(limit, Expr::Const(it) if terms.as_number(*it).is_none());
                    let stops = match relation {
                        Relation::Equal => true,
                        Relation::Less | Relation::LessEqual => is_number && !descends,
                        Relation::Greater | Relation::GreaterEqual => descends,
                        Relation::NotEqual => false,
                    };
                    let is_remainder = matches!(side, Expr::Binary(BinaryOperator::Modulo, ..));
                    if stops && !is_remainder && self.is_bounded(limit) {
                        self.bounded.extend(variables(side));
                    }
                }
            }
            _ => {}
        }
    }

    /// Whether a bounded argument steps on from that of a recursive atom, as in `at(X,T+1)`.
    fn advances_a_counter(&self) -> bool {
        let steps = |expr: &Expr| {
            matches!(expr, Expr::Binary(BinaryOperator::Add | BinaryOperator::Subtract, operands, _)
                if operands.iter().any(|it| matches!(it, Expr::Const(_))))
                && self.is_bounded(expr)
        };
        let is_output = |expr: &Expr| {
            let own = variables(expr);
            self.outputs.iter().any(|output| variables(output.1).iter().any(|it| own.contains(it)))
        };
        let links = |left: &Expr, relation, right: &Expr| {
            let is_step = match relation {
                Relation::Equal => steps(left) || steps(right),
                Relation::Less | Relation::Greater => self.is_bounded(left),
                _ => false,
            };
            is_step && is_output(left) && !self.is_input(left) && self.is_input(right)
        };

        self.outputs.iter().any(|it| steps(it.1) && self.is_input(it.1))
            || self.inputs.iter().any(|it| steps(it.1) && is_output(it.1))
            || self.rule.body.goals.iter().any(|goal| match goal {
                Subgoal::Compare(a, relation, b) => {
                    links(a, *relation, b) || links(b, *relation, a)
                }
                _ => false,
            })
    }

    fn flows(&self) -> Vec<Flow> {
        let mut flows = Vec::new();
        for &(to, output) in self.outputs.iter().filter(|it| !self.is_bounded(it.1)) {
            let is_copy = |expr: &Expr| matches!(expr, Expr::Var(_));
            for variable in variables(output).into_iter().filter(|it| !self.bounded.contains(it)) {
                let before = flows.len();
                for &(from, input) in &self.inputs {
                    if variables(input).contains(&variable) {
                        // Matching `f(X)` takes a term apart, but matching `X+1` makes a new one.
                        let builds = !is_copy(output) || input.computes();
                        flows.push(Flow { from, to, builds });
                    }
                }

                // An equation, an interval or an aggregate gives it a value, perhaps from any input.
                if flows.len() == before {
                    let open = self.inputs.iter().filter(|it| !self.is_bounded(it.1));
                    flows.extend(open.map(|&(from, _)| Flow { from, to, builds: true }));
                }
                if flows.len() == before && self.has_compound() {
                    flows.push(Flow { from: to, to, builds: true });
                }
            }
        }
        flows
    }

    fn has_compound(&self) -> bool {
        self.rule.body.goals.iter().any(|goal| matches!(goal, Subgoal::Compound(_)))
    }
}

fn variables(expr: &Expr) -> Vec<Register> {
    let mut all = Vec::new();
    expr.each_variable(&mut |variable| all.push(variable));
    all
}
