//! Files that the command writes: a failure leaves the old one, and a success changes only the contents.

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::scratch;

const PLOT: &str = "simulate --field 13 --columns 12 -k 2 --trials 1 --svg";

/// A fresh folder with a file `old` in it.
fn folder(name: &str) -> PathBuf {
    let folder = scratch(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir(&folder).unwrap();
    fs::write(folder.join("old"), "precious").unwrap();
    folder
}

/// Runs a line of the shell, in which `$0` is the command.
fn shell(folder: &Path, line: &str) -> Output {
    Command::new("sh").args(["-c", line, env!("CARGO_BIN_EXE_listdec")]).current_dir(folder).output().unwrap()
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names = Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

fn is_plot(path: PathBuf) -> bool {
    let text = fs::read_to_string(path).unwrap();
    text.starts_with("<svg") && text.trim_end().ends_with("</svg>")
}

#[test]
fn a_failed_write_leaves_the_old_file_and_no_other() {
    let folder = folder("failed");
    symlink("old", folder.join("link")).unwrap();
    fs::write(folder.join("twin"), "precious").unwrap();
    fs::hard_link(folder.join("twin"), folder.join("second-name")).unwrap();
    for arguments in ["demo -o old", "demo -o new", &format!("{PLOT} link"), &format!("{PLOT} twin")] {
        // No file may grow past one block.
        let output = shell(&folder, &format!("trap '' XFSZ; ulimit -f 1; \"$0\" {arguments}"));
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert_eq!(names(&folder), ["link", "old", "second-name", "twin"]);
        assert_eq!(
            ["old", "twin"].map(|name| fs::read_to_string(folder.join(name)).unwrap()),
            ["precious"; 2]
        );
    }
}

#[test]
fn links_and_permissions_stay() {
    let folder = folder("kept");
    let mode = |name| fs::metadata(folder.join(name)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(folder.join("old"), Permissions::from_mode(0o604)).unwrap();
    symlink("old", folder.join("link")).unwrap();
    symlink("absent", folder.join("dangling")).unwrap();
    fs::write(folder.join("twin"), vec![b'x'; 1 << 20]).unwrap();
    fs::hard_link(folder.join("twin"), folder.join("second-name")).unwrap();
    for name in ["link", "dangling", "twin"] {
        assert!(shell(&folder, &format!("umask 027; \"$0\" {PLOT} {name}")).status.success(), "{name}");
    }
    assert!(["link", "dangling"].iter().all(|name| folder.join(name).is_symlink()));
    assert!(["old", "absent", "second-name"].iter().all(|name| is_plot(folder.join(name))));
    assert_eq!((mode("old"), mode("absent")), (0o604, 0o640));

    symlink("circle", folder.join("circle")).unwrap();
    assert_eq!(shell(&folder, &format!("\"$0\" {PLOT} circle")).status.code(), Some(2));
}

#[test]
fn streams_are_written_to_and_not_replaced() {
    let folder = folder("streams");
    let piped = String::from_utf8(shell(&folder, &format!("\"$0\" {PLOT} /dev/stdout")).stdout).unwrap();
    shell(&folder, &format!("\"$0\" {PLOT} /dev/stdout >> old"));
    let appended = fs::read_to_string(folder.join("old")).unwrap();
    assert!(appended.starts_with("precious"));
    assert!([piped, appended].iter().all(|text| text.contains("# radius") && text.contains("\n<svg")));

    shell(&folder, &format!("mkfifo pipe; \"$0\" {PLOT} pipe & cat pipe > copy; wait"));
    assert!(is_plot(folder.join("copy")) && fs::metadata(folder.join("pipe")).unwrap().file_type().is_fifo());
}
