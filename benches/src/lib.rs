//! The benchmark's cases. `round.rs` times each once, and `main.rs` reports on several rounds.
//!
//! To add a group: write a file under `groups/`, list it in [`groups::ALL`], and put its pair of
//! markers in `docs/performance.md`.

pub mod case;
mod each;
pub mod groups;
mod inputs;

use case::Case;
use groups::Group;

/// The cases that the command line names: a group, then words that a case's name must contain.
pub fn select(words: &[String]) -> Result<Vec<(&'static Group, Vec<Case>)>, String> {
    let Some((name, words)) = words.split_first() else {
        return Ok(groups::ALL
            .iter()
            .map(|group| (group, (group.cases)()))
            .collect());
    };
    let Some(group) = groups::ALL.iter().find(|group| group.name == name) else {
        let names = Vec::from_iter(groups::ALL.iter().map(|group| group.name));
        return Err(format!(
            "no group is called {name:?}; there are {}",
            names.join(", ")
        ));
    };
    let mut cases = (group.cases)();
    cases.retain(|case| words.iter().all(|word| case.name.contains(word)));
    if cases.is_empty() {
        return Err(format!("no case in {name} has {words:?} in its name"));
    }
    Ok(vec![(group, cases)])
}
