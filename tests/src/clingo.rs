//! Real clingo 5.8, in one Python process for a whole batch of programs.

use serde::Deserialize;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

/// The shown terms of each answer set, all sorted as text. With costs, only the optimal ones.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
pub struct Answers {
    pub sets: Vec<Vec<String>>,
    pub costs: Vec<i64>,
}

pub struct Clingo {
    process: Child,
    output: BufReader<ChildStdout>,
}

impl Clingo {
    /// Panics where there is no clingo: a test without its oracle must fail.
    pub fn start() -> Self {
        let python = std::env::var_os("FAGES_PYTHON").unwrap_or_else(|| "python3".into());
        let mut process = Command::new(python)
            // Isolated, so that no file in the working folder can stand in for the module.
            .args(["-I", "-c", include_str!("clingo.py")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect(ADVICE);
        let output = BufReader::new(process.stdout.take().unwrap());
        Self { process, output }
    }

    /// All answer sets, or clingo's messages if it refuses the program.
    pub fn solve(&mut self, program: &str) -> Result<Answers, String> {
        self.solve_with(program, &[], 0)
    }

    /// The first `most` answer sets (0: all) under clingo's `flags`.
    pub fn solve_with(
        &mut self,
        program: &str,
        flags: &[&str],
        most: usize,
    ) -> Result<Answers, String> {
        let question = serde_json::json!({ "program": program, "flags": flags, "most": most });
        let input = self.process.stdin.as_mut().unwrap();
        input.write_all(format!("{question}\n").as_bytes()).expect(ADVICE);
        let mut line = String::new();
        self.output.read_line(&mut line).unwrap();
        assert!(!line.is_empty(), "clingo ended on:\n{program}\n{ADVICE}");
        serde_json::from_str(&line).unwrap()
    }
}

impl Drop for Clingo {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

const ADVICE: &str = "FAGES_PYTHON must name a Python that has clingo 5.8; scripts/test sets it";
