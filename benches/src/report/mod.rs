//! From criterion's samples to figures, and from those to the page and its chart.

pub mod chart;
pub mod page;
pub mod table;
mod times;

use bytevector_benches::case::{Case, OURS, Target, Work};
use bytevector_benches::groups::Group;
pub use times::Times;

use crate::Outcome;

pub struct Table {
    pub name: &'static str,
    pub title: &'static str,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub name: String,
    pub work: Work,
    /// Each contender's best time for one call.
    pub nanoseconds: Vec<(&'static str, f64)>,
    /// The most that one call of ours holds on the heap.
    pub peak_bytes: u64,
    pub targets: Vec<Target>,
    pub tenfold: Option<Box<Row>>,
}

impl Table {
    pub fn new(group: &Group, cases: Vec<Case>, times: &Times) -> Outcome<Self> {
        let rows = cases.into_iter().map(|case| Row::new(group, case, times));
        Ok(Self {
            name: group.name,
            title: group.title,
            rows: rows.collect::<Outcome<_>>()?,
        })
    }

    /// In order of first appearance.
    fn contenders(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        for &(name, _) in self.rows.iter().flat_map(|row| &row.nanoseconds) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }
}

impl Row {
    fn new(group: &Group, mut case: Case, times: &Times) -> Outcome<Self> {
        let nanoseconds = times.of(group.name, &mut case)?;
        let ours = case
            .contenders
            .iter_mut()
            .find(|contender| contender.name == OURS);
        let ours = ours.ok_or_else(|| format!("{}: {OURS} is not entered", case.name))?;
        let tenfold = case
            .tenfold
            .map(|case| Self::new(group, *case, times).map(Box::new));
        Ok(Self {
            name: case.name,
            work: case.work,
            nanoseconds,
            peak_bytes: match case.work {
                Work::Long => 0,
                _ => allocation_counter::measure(|| ours.routine.call()).bytes_max,
            },
            targets: case.targets,
            tenfold: tenfold.transpose()?,
        })
    }

    /// The time of the fastest of these contenders.
    fn best_of(&self, names: &[&str]) -> f64 {
        let named = self
            .nanoseconds
            .iter()
            .filter(|(name, _)| names.contains(name));
        named.map(|&(_, time)| time).fold(f64::INFINITY, f64::min)
    }

    fn ours(&self) -> f64 {
        self.best_of(&[OURS])
    }
}
