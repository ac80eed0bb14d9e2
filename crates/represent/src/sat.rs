//! The SAT engine, which can also prove that an instance has no solution.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use comer_search::{Cancelled, Progress};

use crate::Formula;
use crate::instance::{Colouring, Instance};

/// Setting up takes this many steps for each literal.
const STEPS_PER_LITERAL: u64 = 30;

pub enum Outcome {
    Solved(Colouring),
    Refuted,
    Undecided,
}

/// The fewest steps worth giving to this instance.
fn least_steps(instance: &Instance) -> u64 {
    2 * STEPS_PER_LITERAL * Formula::size(instance)
}

/// Spends from `steps`.
pub fn solve(instance: &Instance, steps: &mut u64, progress: Progress) -> Result<Outcome, Cancelled> {
    if *steps < least_steps(instance) {
        return Ok(Outcome::Undecided);
    }
    let formula = Formula::new(instance);
    let set_up = STEPS_PER_LITERAL * formula.literals.len() as u64;
    let budget = Budget {
        steps: steps.saturating_sub(set_up),
        per_conflict: 5000 + formula.literals.len() as u64 / 2,
        progress,
        decisions: Cell::new(0),
        go_on: Cell::new(Ok(())),
    };
    let mut solver = Solver::new(SolverOpts::default(), budget);
    let variables: Vec<_> = (0..formula.variables).map(|_| solver.new_var_default()).collect();
    let literal = |number: i32| Lit::new(variables[number.unsigned_abs() as usize - 1], number > 0);
    let mut clause = Vec::new();
    for (done, numbers) in formula.literals.split_inclusive(|&number| number == 0).enumerate() {
        clause.clear();
        clause.extend(numbers[..numbers.len() - 1].iter().map(|&number| literal(number)));
        solver.add_clause_reuse(&mut clause);
        if done % 16_384 == 0 {
            progress.report(0.0)?;
        }
    }
    let result = solver.solve_limited(&[]);
    *steps = solver.cb().steps;
    solver.cb().go_on.get()?;
    Ok(match () {
        () if result == lbool::TRUE => {
            Outcome::Solved(formula.colouring(|number| solver.value_lit(literal(number)) == lbool::TRUE))
        }
        () if result == lbool::FALSE => Outcome::Refuted,
        () => Outcome::Undecided,
    })
}

/// Counts conflicts rather than seconds, so that the outcome is the same on any machine.
struct Budget<'a> {
    steps: u64,
    per_conflict: u64,
    progress: Progress<'a>,
    decisions: Cell<u64>,
    go_on: Cell<Result<(), Cancelled>>,
}

impl Callbacks for Budget<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.steps = self.steps.saturating_sub(self.per_conflict);
        }
    }

    fn stop(&self) -> bool {
        self.decisions.update(|count| count + 1);
        if self.decisions.get().is_multiple_of(32) {
            self.go_on.update(|go_on| go_on.and_then(|()| self.progress.report(0.0)));
        }
        self.steps == 0 || self.go_on.get().is_err()
    }
}
