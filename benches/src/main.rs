//! Runs the rounds and reports on them.

mod report;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use bytevector_benches::case::Work;
use bytevector_benches::select;
use report::{Table, Times, chart, page, table};

type Outcome<T> = Result<T, Box<dyn Error>>;

const PACKAGE: &str = env!("CARGO_MANIFEST_DIR");
/// On a shared machine, it takes this many for every contender to meet a quiet moment.
const ROUNDS: usize = 60;

fn main() -> ExitCode {
    match run(&Vec::from_iter(std::env::args().skip(1))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(words: &[String]) -> Outcome<()> {
    if let Some(("--check", words)) = words.split_first().map(|(flag, rest)| (&**flag, rest)) {
        // Making a case runs each contender once, and compares its result.
        for (group, cases) in select(words)? {
            let checked = cases.iter().filter(|case| !matches!(case.work, Work::Long));
            match checked.count() {
                0 => println!("{}: checked only when timed", group.name),
                count => println!("{}: the contenders agree in {count} cases", group.name),
            }
        }
        return Ok(());
    }
    let selection = select(words)?;
    let mut times = Times::default();
    for round in 1..=ROUNDS {
        eprintln!("round {round} of {ROUNDS}");
        times.run_round(words)?;
    }
    let mut tables = Vec::new();
    for (group, cases) in selection {
        let measured = Table::new(group, cases, &times)?;
        println!("## {}\n\n{}", group.title, table::markdown(&measured));
        tables.push(measured);
    }
    // The page names one machine and one run, so a part of the cases cannot update it.
    if words.is_empty() {
        let docs = Path::new(PACKAGE).join("../docs");
        page::rewrite(&docs.join("performance.md"), &tables)?;
        std::fs::write(docs.join("performance.svg"), chart::svg(&tables))?;
        eprintln!("wrote docs/performance.md and docs/performance.svg");
    }
    Ok(())
}
