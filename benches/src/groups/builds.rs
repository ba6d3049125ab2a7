//! Builds of a program that reads and writes each of 100 records of 10 integers.

use std::fs;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use super::Group;
use crate::case::{Case, Contest, OURS, Work};
use crate::inputs::{Random, random_bytes};

pub const GROUP: Group = Group {
    name: "builds",
    title: "Build time",
    cases,
};

const PACKAGE: &str = env!("CARGO_MANIFEST_DIR");
const RECORDS: usize = 100;
const FIELDS: usize = 10;

/// The lines in which the programs differ.
struct Library {
    name: &'static str,
    dependency: &'static str,
    imports: &'static str,
    attributes: &'static str,
    /// Reads `record`, a `T`, from `input`.
    read: &'static str,
    /// Writes `record` to `output`.
    write: &'static str,
}

const LIBRARIES: [Library; 2] = [
    Library {
        name: OURS,
        dependency: r#"bytevector = { path = "../../../.." }"#,
        imports: "use bytevector::{Error, Record};",
        attributes: "#[derive(Record)]\n#[bv(endianness = big)]",
        read: "let record = T::decode(input)?;",
        write: "record.encode_into(output)?;",
    },
    Library {
        name: "binrw",
        dependency: r#"binrw = "0.15""#,
        imports: "use binrw::{BinRead, BinWrite, Error, io::Cursor};",
        attributes: "#[derive(BinRead, BinWrite)]\n#[brw(big)]",
        read: "let record = T::read(&mut Cursor::new(input))?;",
        write: "record.write(&mut Cursor::new(output))?;",
    },
];

#[derive(Clone, Copy, PartialEq)]
enum Build {
    Clean,
    Debug,
    Release,
}

impl Library {
    /// A program that copies its input to its output, record by record, and the input's size.
    fn program(&self) -> (String, usize) {
        let Self {
            imports,
            attributes,
            read,
            write,
            ..
        } = self;
        let mut source = format!("use std::io::{{Read, Write}};\n{imports}\n");
        let (mut random, mut calls, mut size) = (Random::new(), String::new(), 0);
        for record in 0..RECORDS {
            calls +=
                &format!("    copy_{record}(&input[{size}..], &mut output[{size}..]).unwrap();\n");
            source += &format!("\n{attributes}\nstruct Record{record} {{\n");
            for field in 0..FIELDS {
                let (sign, bytes) = (["u", "i"][random.below(2) as usize], 1 << random.below(4));
                source += &format!("    field_{field}: {sign}{},\n", 8 * bytes);
                size += bytes;
            }
            let read = read.replace("T::", &format!("Record{record}::"));
            source += &format!(
                "}}

#[inline(never)]
fn copy_{record}(input: &[u8], output: &mut [u8]) -> Result<(), Error> {{
    {read}
    let record = std::hint::black_box(record);
    {write}
    Ok(())
}}
"
            );
        }
        source += &format!(
            "
fn main() {{
    let mut input = Vec::new();
    std::io::stdin().read_to_end(&mut input).unwrap();
    let mut output = vec![0; input.len()];
{calls}    std::io::stdout().write_all(&output).unwrap();
}}
"
        );
        (source, size)
    }

    /// Writes the package, which makes Cargo build the program again, and checks what it builds.
    fn build(&self, build: Build) -> std::io::Result<()> {
        let (source, size) = self.program();
        let folder = self.package()?;
        fs::write(folder.join("src/main.rs"), source)?;
        let profile = if build == Build::Release {
            "release"
        } else {
            "debug"
        };
        let built = folder.join("target").join(profile);
        if build == Build::Clean {
            match fs::remove_dir_all(&built) {
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                _ => {}
            }
        }
        let cargo = Command::new(env!("CARGO"))
            .args(["build", "--quiet", "--offline", "--target-dir", "target"])
            .args((build == Build::Release).then_some("--release"))
            .env("CARGO_INCREMENTAL", "0")
            .current_dir(&folder)
            .output()?;
        self.succeeded(cargo);

        let input = random_bytes(size);
        let mut program = Command::new(built.join("records"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        program.stdin.take().expect("a pipe").write_all(input)?;
        let copy = self.succeeded(program.wait_with_output()?);
        assert!(
            copy == input,
            "{}'s program writes other bytes than it reads",
            self.name
        );
        Ok(())
    }

    fn package(&self) -> std::io::Result<PathBuf> {
        let folder = Path::new(PACKAGE).join("target/builds").join(self.name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"records\"\nedition = \"2024\"\n\n[dependencies]\n{}\n\n[workspace]\n",
            self.dependency
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(
            Path::new(PACKAGE).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )?;
        Ok(folder)
    }

    fn succeeded(&self, output: Output) -> Vec<u8> {
        let cause = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{}: {cause}", self.name);
        output.stdout
    }
}

/// A rebuild whose dependencies are not yet built is slow only once, and the fastest run counts.
fn cases() -> Vec<Case> {
    let builds = [
        ("clean debug build", &Build::Clean),
        ("debug rebuild", &Build::Debug),
        ("release rebuild", &Build::Release),
    ];
    Vec::from_iter(builds.map(|(name, build)| {
        let mut contest = Contest::new(name, Work::Long, build, ());
        for library in LIBRARIES {
            contest = contest.yardstick(library.name, move |&build| library.build(build).unwrap());
        }
        contest.target(1.0, &["binrw"]).finish()
    }))
}
