//! Syntax tree to [`Schema`].
//!
//! Pools are not expanded in the tree. A statement, or an element, is lowered again and again, and
//! an odometer picks a member of each pool that it meets.

mod body;
mod constants;
mod head;
mod inequalities;
mod odometer;
mod safety;
mod term;

pub use constants::fold;
pub use safety::bound_by;

use crate::rewrite::Inequation;
use crate::schema::{
    Conjunction, Expr, HeadSchema, Register, RuleSchema, Schema, Subgoal, TableKey, Written,
};
use crate::{Functions, GroundingOptions, Term, Terms};
use fages_report::{Limit, Limits, pulse};
use fages_syntax::ast::{BodyItem, Statement, StatementKind};
use fages_syntax::{Diagnostic, Severity, Span};
use odometer::Odometer;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A limit was passed, and the diagnostic is recorded.
struct Stop;
type Result<T = ()> = std::result::Result<T, Stop>;

struct Lowering<'a> {
    terms: &'a mut Terms,
    limits: &'a Limits,
    functions: Option<Functions>,
    diagnostics: &'a mut Vec<Diagnostic>,
    constants: FxHashMap<&'a str, Term>,
    predicates: FxHashMap<TableKey, u32>,
    schema: Schema,
    /// The size of all that was lowered; pools can make it exponential in the text.
    size: u64,
    next_beat: u64,
    source: usize,
    statement: &'a Statement,
    odometer: Odometer,
    /// For each register, the name and first place of the variable written for it, if any.
    registers: Vec<Option<(&'a str, Span)>>,
    /// The variables in scope.
    names: FxHashMap<&'a str, Register>,
    /// Every occurrence of a named variable, in order.
    mentions: Vec<Register>,
    /// Takes the goals being lowered, and those that their terms need.
    scope: Conjunction,
    unsafe_names: Vec<&'a str>,
    detail: Detail,
    /// The registers that the statement must leave unused.
    reserved: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    Bare,
    /// With the literals and names as written.
    Traced,
}

/// `None` if there is an error among the diagnostics.
pub fn lower(
    statements: &[Statement],
    options: &GroundingOptions,
    terms: &mut Terms,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Schema> {
    lower_with(statements, None, Detail::Bare, options, terms, diagnostics)
}

/// A schema that also says how each rule was written. `extra` comes last, and shares no register
/// with another rule.
pub fn traced(
    statements: &[Statement],
    extra: Option<&Statement>,
    options: &GroundingOptions,
    terms: &mut Terms,
) -> Option<Schema> {
    lower_with(statements, extra, Detail::Traced, options, terms, &mut Vec::new())
}

fn lower_with(
    statements: &[Statement],
    extra: Option<&Statement>,
    detail: Detail,
    options: &GroundingOptions,
    terms: &mut Terms,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Schema> {
    let known = diagnostics.len();
    let constants = constants::resolve(statements, options, terms, diagnostics)?;
    let Some(statement) = statements.first().or(extra) else { return Some(Schema::default()) };
    let mut lowering = Lowering {
        terms,
        limits: &options.limits,
        functions: options.functions,
        diagnostics,
        constants,
        predicates: FxHashMap::default(),
        schema: Schema::default(),
        size: 0,
        next_beat: 0,
        source: 0,
        statement,
        odometer: Odometer::default(),
        registers: Vec::new(),
        names: FxHashMap::default(),
        mentions: Vec::new(),
        scope: Conjunction::default(),
        unsafe_names: Vec::new(),
        detail,
        reserved: 0,
    };
    for (source, statement) in statements.iter().chain(extra).enumerate() {
        if source == statements.len() {
            let used = lowering.schema.rules.iter().map(|rule| rule.registers as usize);
            lowering.reserved = used.max().unwrap_or(0);
            lowering.registers.resize(lowering.reserved, None);
        }
        (lowering.source, lowering.statement) = (source, statement);
        lowering.unsafe_names.clear();
        lowering.lower_statement(&statement.kind).ok()?;
    }
    let failed = lowering.diagnostics[known..].iter().any(|each| each.severity == Severity::Error);
    let constants =
        lowering.constants.iter().map(|(&name, &value)| (name.to_owned(), value)).collect();
    (!failed).then_some(Schema { constants, ..lowering.schema })
}

impl<'a> Lowering<'a> {
    fn lower_statement(&mut self, kind: &'a StatementKind) -> Result {
        match kind {
            StatementKind::Rule { head, body } => {
                self.each_version(&mut |this| this.rule(head, body))
            }
            StatementKind::Weak { cost, body } => self.each_version(&mut |this| {
                let head = this.cost(cost);
                this.body(body)?;
                this.finish_rule(head)
            }),
            StatementKind::Optimize { maximize, elements } => {
                elements.iter().try_for_each(|(cost, condition)| {
                    self.each_version(&mut |this| {
                        let head = if *maximize { this.gain(cost) } else { this.cost(cost) };
                        this.condition(condition);
                        this.finish_rule(head)
                    })
                })
            }
            StatementKind::ShowTerm { term, body } => {
                // What is displayed must not change the universe, and with it the models.
                let (written, infinite) = (self.schema.written.len(), self.schema.infinite);
                self.each_version(&mut |this| {
                    let head = HeadSchema::Show(this.term(term));
                    this.body(body)?;
                    this.finish_rule(head)
                })?;
                self.schema.written.truncate(written);
                self.schema.infinite = infinite;
                Ok(())
            }
            StatementKind::External { atom, body, value } => self.each_version(&mut |this| {
                let head =
                    HeadSchema::External(this.atom(atom), this.external_value(value.as_deref()));
                this.body(body)?;
                this.finish_rule(head)
            }),
            StatementKind::ShowNothing => {
                self.schema.shown.get_or_insert_default();
                Ok(())
            }
            StatementKind::ShowSignature(signature) => {
                let functor =
                    self.terms.functor_named(&signature.name).negated_if(signature.negated);
                self.schema.shown.get_or_insert_default().push((functor, signature.arity));
                Ok(())
            }
            StatementKind::Const { .. }
            | StatementKind::Defined(_)
            | StatementKind::Include(_)
            | StatementKind::Incmode
            | StatementKind::Part { .. }
            | StatementKind::ProjectSignature(_)
            | StatementKind::ProjectAtom { .. }
            | StatementKind::Inert(_) => Ok(()),
        }
    }

    /// Lowers the statement once for each way to choose from its pools.
    fn each_version(&mut self, lower: &mut dyn FnMut(&mut Self) -> Result) -> Result {
        self.each_local(&mut |this| {
            lower(this)?;
            this.forget(0, 0);
            this.registers.truncate(this.reserved);
            this.mentions.clear();
            Ok(())
        })
    }

    /// Calls `lower` in a new scope for each way to choose from the pools that it meets.
    fn each_local(&mut self, lower: &mut dyn FnMut(&mut Self) -> Result) -> Result {
        let outer = (std::mem::take(&mut self.odometer), std::mem::take(&mut self.scope));
        loop {
            let (first, mentioned) = (self.registers.len(), self.mentions.len());
            lower(self)?;
            self.charge(1)?;
            self.scope = Conjunction::default();
            self.forget(first, mentioned);
            if !self.odometer.advance() {
                break;
            }
        }
        (self.odometer, self.scope) = outer;
        Ok(())
    }

    /// Ends the scope of the variables from register `first` on.
    fn forget(&mut self, first: usize, mentioned: usize) {
        for &register in &self.mentions[mentioned..] {
            if let Some(Some((name, _))) = self.registers.get(register as usize)
                && register as usize >= first
            {
                self.names.remove(name);
            }
        }
    }

    fn charge(&mut self, size: usize) -> Result {
        // A lowered node takes about this many of the words that the limit counts.
        const WORDS: u64 = 4;
        const SIZE_BETWEEN_BEATS: u64 = 4096;
        self.size += size as u64;
        if self.size >= self.next_beat {
            self.next_beat = self.size + SIZE_BETWEEN_BEATS;
            pulse::beat();
        }
        let passed = if self.size * WORDS > self.limits.get(Limit::GroundSize) {
            Limit::GroundSize
        } else if self.schema.rules.len() as u64 > self.limits.get(Limit::GroundRules) {
            Limit::GroundRules
        } else {
            return Ok(());
        };
        self.diagnostics.push(Diagnostic::limit(
            passed,
            self.limits,
            self.statement.span,
            "this rule",
        ));
        Err(Stop)
    }

    /// Notes that the goals from `first` on are those of `item`.
    fn trace(&mut self, first: usize, item: &dyn Fn() -> BodyItem) {
        if self.detail == Detail::Traced {
            let goals = first..self.scope.goals.len();
            self.scope.written.push(Written { goals, item: Rc::new(item()) });
        }
    }

    fn register(&mut self, written: Option<(&'a str, Span)>) -> Register {
        self.registers.push(written);
        self.registers.len() as Register - 1
    }

    /// A new variable that is equal to `value`.
    fn name_value(&mut self, value: Expr) -> Expr {
        let variable = Expr::Var(self.register(None));
        self.scope.goals.push(Subgoal::Compare(
            variable.clone(),
            fages_syntax::ast::Relation::Equal,
            value,
        ));
        variable
    }

    fn finish_rule(&mut self, mut head: HeadSchema) -> Result {
        let mut body = std::mem::take(&mut self.scope);
        self.make_safe(&mut head, &mut body)?;
        body.goals.shrink_to_fit();
        let registers = self.registers.iter().zip(0..);
        let anonymous = registers.filter(|(written, _)| matches!(written, Some(("_", _))));
        let mut rule = RuleSchema {
            source: self.source as u32,
            span: self.statement.span,
            head,
            body,
            registers: self.registers.len() as u32,
            has_variables: self.registers.iter().any(Option::is_some),
            anonymous: anonymous.map(|(_, register)| register).collect(),
            inequation: None,
            unfolded: None,
        };
        rule.inequation = Inequation::of(&rule, self.terms);
        self.schema.rules.push(rule);
        if self.detail == Detail::Traced {
            let names = self.registers.iter().map(|written| Some(written.as_ref()?.0.to_owned()));
            self.schema.names.push(names.collect());
        }
        self.charge(4)
    }
}
