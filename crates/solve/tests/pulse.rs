//! The pulse and the logger belong to the process, so this test has one to itself.

use fages_report::SatSolver;
use fages_solve::{Encoding, Lit, Settings, Solver, beat_in_varisat};
use std::sync::atomic::{AtomicUsize, Ordering};

static BEATS: AtomicUsize = AtomicUsize::new(0);

/// Eleven pigeons in five holes for two: few clauses, and one long call of the solver.
fn pigeons() -> Encoding {
    let mut encoding = Encoding::default();
    let cnf = &mut encoding.cnf;
    let pigeons: Vec<Vec<Lit>> = (0..11).map(|_| (0..5).map(|_| cnf.fresh()).collect()).collect();
    for (at, pigeon) in pigeons.iter().enumerate() {
        cnf.clause(pigeon);
        for (at, second) in pigeons[..at].iter().enumerate() {
            for third in &pigeons[..at] {
                (0..5).for_each(|hole| cnf.clause(&[!pigeon[hole], !second[hole], !third[hole]]));
            }
        }
    }
    encoding
}

#[test]
fn both_solvers_beat_in_the_middle_of_a_call() {
    fages_report::pulse::listen(|| _ = BEATS.fetch_add(1, Ordering::Relaxed));
    beat_in_varisat();
    for solver in [SatSolver::Varisat, SatSolver::Batsat] {
        let settings = Settings { solver, ..Settings::default() };
        assert_eq!(Solver::new(pigeons(), &settings, None).solve(&[]).unwrap(), Some(false));
        // One beat comes before the call.
        assert!(BEATS.swap(0, Ordering::Relaxed) > 1, "{solver:?}");
    }
}
