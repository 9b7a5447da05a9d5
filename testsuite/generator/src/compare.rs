//! Finds the programs on which a way disagrees with `-O0`.

use std::fmt;

use hsc_testsuite::Result;

use crate::program::Program;
use crate::ways::{Batch, Compiler, Outcome, Way};

#[derive(Clone, Debug)]
pub struct Fault {
    pub way: Way,
    /// What `-O0` did.
    pub expected: Outcome,
    pub found: Outcome,
}

/// What became of one program.
#[derive(Default)]
pub struct Verdict {
    /// The ways that printed what `-O0` did, starting with that one.
    pub agreed: Vec<Way>,
    /// The first way that did not.
    pub fault: Option<Fault>,
}

pub fn compare(compiler: &Compiler, programs: &[Program], ways: &[Way]) -> Result<Vec<Verdict>> {
    let batch = Batch::new(compiler, programs)?;
    let expected = batch.run(Way::Unoptimised, &|_| true)?;
    let mut verdicts: Vec<Verdict> = programs.iter().map(|_| Verdict::default()).collect();
    let mut judge = |way, outcomes: &[Outcome]| {
        for ((verdict, expected), found) in verdicts.iter_mut().zip(&expected).zip(outcomes) {
            match found {
                Outcome::LeftOut => {}
                Outcome::Printed(_) if found == expected => verdict.agreed.push(way),
                _ if verdict.fault.is_some() => {}
                _ => verdict.fault = Some(Fault { way, expected: expected.clone(), found: found.clone() }),
            }
        }
    };
    judge(Way::Unoptimised, &expected);
    let has_run = |index: usize| matches!(expected[index], Outcome::Printed(_));
    for &way in ways.iter().filter(|&&way| way != Way::Unoptimised && (0..programs.len()).any(has_run)) {
        judge(way, &batch.run(way, &has_run)?);
    }
    Ok(verdicts)
}

impl Fault {
    /// Whether this looks like the same fault, so that shrinking does not slide from one to another.
    pub fn resembles(&self, other: &Fault) -> bool {
        let gist = |outcome: &Outcome| match outcome {
            Outcome::Crashed(message) | Outcome::NotBuilt(message) => {
                Some(message.chars().filter(char::is_ascii_alphabetic).take(45).collect::<String>())
            }
            _ => None,
        };
        self.way == other.way && gist(&self.found) == gist(&other.found)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (&self.expected, &self.found) {
            (_, Outcome::Crashed(message) | Outcome::NotBuilt(message)) => {
                write!(f, "{}: {message}", self.way)
            }
            (Outcome::Printed(expected), Outcome::Printed(found)) => {
                write!(f, "O0 printed\n{expected}but {} printed\n{found}", self.way)
            }
            (expected, found) => write!(f, "O0: {expected:?}, but {}: {found:?}", self.way),
        }
    }
}
