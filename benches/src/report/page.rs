//! Rewrites the parts of the page that lie between `<!-- name -->` and `<!-- /name -->`.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::{Table, table};
use crate::{Outcome, ROUNDS};

pub fn rewrite(path: &Path, tables: &[Table]) -> Outcome<()> {
    let mut page = fs::read_to_string(path)?;
    replace_part(&mut page, "machine", &machine()?)?;
    for measured in tables {
        replace_part(&mut page, measured.name, &table::markdown(measured))?;
    }
    Ok(fs::write(path, page)?)
}

fn replace_part(page: &mut String, name: &str, text: &str) -> Outcome<()> {
    let (opening, closing) = (format!("<!-- {name} -->"), format!("<!-- /{name} -->"));
    let missing = || format!("the page needs `{opening}` and then `{closing}`");
    let start = page.find(&opening).ok_or_else(missing)? + opening.len();
    let length = page[start..].find(&closing).ok_or_else(missing)?;
    page.replace_range(start..start + length, &format!("\n\n{text}\n"));
    Ok(())
}

fn machine() -> Outcome<String> {
    let version = String::from_utf8(Command::new("rustc").arg("--version").output()?.stdout)?;
    let version = version.split(" (").next().unwrap_or_default().trim();
    let cpu_info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let value = |key| {
        let line = cpu_info.lines().find(|line| line.starts_with(key))?;
        Some(line.split_once(':')?.1.trim())
    };
    let flags = Vec::from_iter(value("flags").unwrap_or_default().split(' '));
    let vectors = match (flags.contains(&"avx2"), flags.contains(&"avx512bw")) {
        (_, true) => " with AVX-512",
        (true, false) => " with AVX2 but no AVX-512",
        (false, false) => "",
    };
    Ok(format!(
        "Measured in {ROUNDS} rounds on {} cores of {}{vectors}, under {}, with {version}.\n",
        std::thread::available_parallelism()?,
        value("model name").unwrap_or(std::env::consts::ARCH),
        std::env::consts::OS,
    ))
}
