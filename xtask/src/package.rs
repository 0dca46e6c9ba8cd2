//! Checks that the last commit works for a stranger, by following the READMEs outside the checkout.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::{cargo, root, succeed};

/// What the README has in place of a URL.
const PLACEHOLDER: &str = "<this repository's URL>";
const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];
/// The libraries that must be usable alone, each with the README that has its program.
const LIBRARIES: [(&str, &str); 2] = [("listdec-gf", "crates/gf/README.md"), ("listdec-frs", "README.md")];

pub(crate) fn run() -> Result<()> {
    let outside = Outside::new()?;
    // The READMEs are read first, so that a missing line fails before any build.
    let readme = outside.read("README.md")?;
    let install = install_arguments(&readme, &outside.url())?;
    let users = LIBRARIES.map(|(library, page)| {
        let source = program(&outside.read(page)?).with_context(|| format!("in {page}"))?;
        outside.new_user(library, &dependency(&readme, library, &outside.url())?, &source)
    });
    let users = users.into_iter().collect::<Result<Vec<_>>>()?;

    outside.check_packages()?;
    println!("ok: every crate packages, with its licences");

    for ((library, page), user) in LIBRARIES.iter().zip(users) {
        succeed(outside.cargo(&user).arg("run"))?;
        println!("ok: the program in {page} runs with {library} alone");
    }

    succeed(outside.cargo(outside.0.path()).args(install))?;
    let command = outside.join("installed").join("bin").join(format!("listdec{EXE_SUFFIX}"));
    succeed(Command::new(command).arg("demo").current_dir(outside.0.path()))?;
    println!("ok: the command installs from a git URL and runs its demo");
    Ok(())
}

/// A temporary folder with a clone of the repository, and everything that is built from it.
///
/// Its target directory is new each time, since cargo takes a packaged version that it has seen to be unchanged.
struct Outside(TempDir);

impl Outside {
    fn new() -> Result<Self> {
        let outside = Self(tempfile::Builder::new().prefix("listdec-package-").tempdir()?);
        succeed(Command::new("git").args(["clone", "--quiet"]).arg(root()).arg(outside.join("clone")))?;
        Ok(outside)
    }

    fn join(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn url(&self) -> String {
        let path = self.join("clone").to_string_lossy().replace('\\', "/");
        format!("file:///{}", path.trim_start_matches('/'))
    }

    fn read(&self, path: &str) -> Result<String> {
        fs::read_to_string(self.join("clone").join(path))
            .with_context(|| format!("the last commit lacks {path}"))
    }

    fn cargo(&self, folder: &Path) -> Command {
        let mut command = cargo();
        command.current_dir(folder);
        command
            .env("CARGO_TARGET_DIR", self.join("target"))
            .env("CARGO_INSTALL_ROOT", self.join("installed"));
        command
    }

    fn check_packages(&self) -> Result<()> {
        let clone = self.join("clone");
        for entry in fs::read_dir(clone.join("crates"))? {
            let folder = entry?.path();
            let listing = self.cargo(&folder).args(["package", "--list"]).output()?;
            ensure!(listing.status.success(), "{}", String::from_utf8_lossy(&listing.stderr));
            let files = String::from_utf8(listing.stdout)?;
            for licence in LICENCES {
                ensure!(
                    files.lines().any(|file| file == licence)
                        && fs::read_to_string(folder.join(licence))? == self.read(licence)?,
                    "the package in {} does not carry {licence}",
                    folder.strip_prefix(&clone)?.display()
                );
            }
        }
        // Packaged together, the crates are built against each other's packages, though none is published.
        succeed(self.cargo(&clone).args(["package", "--locked", "--workspace", "--exclude", "xtask*"]))
    }

    /// Writes a new crate with one dependency, and gives its folder.
    fn new_user(&self, library: &str, dependency: &str, source: &str) -> Result<PathBuf> {
        let name = format!("uses-{library}");
        let folder = self.join(&name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest =
            format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n{dependency}\n");
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("src/main.rs"), source)?;
        Ok(folder)
    }
}

/// The lines of the first fenced block in this language.
fn block<'a>(page: &'a str, language: &str) -> Result<impl Iterator<Item = &'a str> + use<'a>> {
    let mut lines = page.lines();
    lines
        .find(|line| line.strip_prefix("```") == Some(language))
        .with_context(|| format!("no {language} block"))?;
    Ok(lines.take_while(|line| *line != "```"))
}

/// The README's line of a manifest for this library.
fn dependency(readme: &str, library: &str, url: &str) -> Result<String> {
    let line = block(readme, "toml")?
        .find(|line| line.starts_with(&format!("{library} =")) && line.contains(PLACEHOLDER));
    Ok(line
        .with_context(|| format!("the README has no line for {library} at {PLACEHOLDER}"))?
        .replace(PLACEHOLDER, url))
}

/// What follows `cargo` in the README's line that installs the command.
fn install_arguments(readme: &str, url: &str) -> Result<Vec<String>> {
    // The command is a line, perhaps with a comment, or a span of code.
    let mut spans = readme.split(['\n', '`', '#']);
    let line = spans.find(|span| span.starts_with("cargo install") && span.contains(PLACEHOLDER));
    let line = line.with_context(|| format!("the README has no `cargo install` from {PLACEHOLDER}"))?;
    let line = line.replace(PLACEHOLDER, "{url}");
    Ok(line.split_whitespace().skip(1).map(|word| word.replace("{url}", url)).collect())
}

/// A page's first block of Rust, made a program as rustdoc does: hidden lines count, and `main` is implied.
fn program(page: &str) -> Result<String> {
    let lines: Vec<_> = block(page, "rust")?.map(|line| line.strip_prefix("# ").unwrap_or(line)).collect();
    let code = lines.join("\n");
    Ok(if code.contains("fn main") {
        code
    } else {
        format!("fn main() -> impl std::process::Termination {{\n{code}\n}}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_readmes_have_the_lines_that_the_check_follows() -> Result<()> {
        let read = |page| fs::read_to_string(root().join(page));
        let (readme, url) = (read("README.md")?, "file:///a b");
        assert!(install_arguments(&readme, url)?.windows(2).any(|pair| pair == ["--git", url]));
        for (library, page) in LIBRARIES {
            assert!(dependency(&readme, library, url)?.contains(&format!("git = \"{url}\"")));
            assert!(program(&read(page)?)?.contains(&library.replace('-', "_")));
        }
        assert!(dependency(&readme, "listdec-missing", url).is_err());
        Ok(())
    }
}
