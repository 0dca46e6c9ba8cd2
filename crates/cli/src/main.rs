//! The `listdec` command.

fn main() {}
