//! Where the outputs go, and what a failure leaves behind.

use crate::sandbox::{Outcome, ROW, ROW_CHOSEN, Sandbox};
use std::fs::{self, OpenOptions, Permissions};
use std::io::Write;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::process::Command;

#[test]
fn a_failed_run_changes_no_file_and_leaves_none() {
    let sandbox = Sandbox::with(&[("in", ROW), ("bad", "x1,y1,x2,y2\n1,1,0,0"), ("out", "old")]);
    sandbox.run("select bad -o out --report new").fails(1, "inverted");
    sandbox.run("select in -o out --svg missing/new").fails(1, "cannot write missing/new");
    sandbox.run("select in -o .").fails(1, "it is a folder");
    sandbox.run("select in -o out --report ./out").fails(2, "two outputs");
    sandbox.run("select in --report in").fails(2, "is an input");
    if cfg!(target_os = "linux") {
        sandbox.run("select in -o out --svg new --report /dev/full").fails(1, "No space left");
    }
    assert_eq!((sandbox.read("out"), sandbox.read("in")), ("old".into(), ROW.into()));
    assert_eq!(sandbox.names(), ["bad", "in", "out"]);
}

#[test]
fn the_input_can_be_replaced_through_a_link_and_keeps_its_mode() {
    let sandbox = Sandbox::with(&[("in", ROW)]);
    fs::set_permissions(sandbox.path("in"), Permissions::from_mode(0o640)).unwrap();
    symlink("in", sandbox.path("link")).unwrap();
    symlink("new", sandbox.path("dangling")).unwrap();
    sandbox.run("select link -o link --report dangling").succeeds();
    assert_eq!(sandbox.read("in"), ROW_CHOSEN);
    assert_eq!(sandbox.json("new")["chosen"], 3);
    assert!(sandbox.path("link").is_symlink() && sandbox.path("dangling").is_symlink());
    assert_eq!(sandbox.path("in").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_name_in_gz_is_compressed_and_reads_back() {
    let sandbox = Sandbox::with(&[("in", ROW)]);
    sandbox.run("select in -o out.gz --certificate c.gz").succeeds();
    sandbox.run("check in out.gz --certificate c.gz").succeeds();
    let compressed = fs::read(sandbox.path("out.gz")).unwrap();
    assert_eq!(compressed[..2], [0x1f, 0x8b]);
    assert_eq!(sandbox.pipe(&compressed, "select -").succeeds().stdout, ROW_CHOSEN);
}

#[test]
fn streams_are_written_and_never_replaced() {
    let sandbox = Sandbox::with(&[("in", ROW), ("log", "earlier\n")]);
    let log = OpenOptions::new().append(true).open(sandbox.path("log")).unwrap();
    Outcome::from(sandbox.command("select in -o /dev/stdout").stdout(log).output().unwrap())
        .succeeds();
    assert_eq!(sandbox.read("log"), format!("earlier\n{ROW_CHOSEN}"));

    assert!(Command::new("mkfifo").arg(sandbox.path("fifo")).status().unwrap().success());
    let child = sandbox.command("select in -o fifo").spawn().unwrap();
    assert_eq!(sandbox.read("fifo"), ROW_CHOSEN);
    Outcome::from(child.wait_with_output().unwrap()).succeeds();
    assert!(sandbox.path("fifo").metadata().unwrap().file_type().is_fifo());
}

#[test]
fn closed_pipes_are_no_failure_and_the_report_is_still_written() {
    let sandbox = Sandbox::with(&[]);
    let mut child = sandbox.command("color - --report report.json").spawn().unwrap();
    drop((child.stdout.take(), child.stderr.take()));
    child.stdin.take().unwrap().write_all(ROW.as_bytes()).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert_eq!(sandbox.json("report.json")["colors"], 2);
}

#[test]
fn no_output_may_replace_another_input_or_the_file_behind_standard_output() {
    let files = [("in", ROW), ("walls", ROW), ("font", "glyphs"), ("old", ROW_CHOSEN), ("f", "")];
    let sandbox = Sandbox::with(&files);
    symlink("walls", sandbox.path("link")).unwrap();
    sandbox.run("select in --obstacles walls -o link").fails(2, "link is an input");
    sandbox.run("label in --text id --font font -o ./font").fails(2, "font is an input");
    let file = |name| OpenOptions::new().read(true).append(true).open(sandbox.path(name)).unwrap();
    let run = |command: &mut Command| Outcome::from(command.output().unwrap());
    run(sandbox.command("select in --obstacles - -o walls").stdin(file("walls")))
        .fails(2, "is an input");
    for command in ["select in --report f", "check in old --certificate font --report f"] {
        run(sandbox.command(command).stdout(file("f"))).fails(2, "f is named for two outputs");
    }
    assert!(files.iter().all(|(name, content)| sandbox.read(name) == *content));

    sandbox.run("select in --prefer old -o old").succeeds();
    run(sandbox.command("select in --report -").stdout(file("f"))).succeeds();
    assert!(sandbox.read("f").starts_with(ROW_CHOSEN) && sandbox.read("f").ends_with("}\n"));
}

#[test]
fn a_failed_rename_takes_the_earlier_ones_back() {
    let sandbox = Sandbox::with(&[("in", ROW), ("proof", "old")]);
    let child = sandbox.held_before_renames("select in --certificate proof --svg new -o out", 3);
    fs::create_dir(sandbox.path("out")).unwrap();
    sandbox.read("fifo");
    Outcome::from(child.wait_with_output().unwrap()).fails(1, "cannot write");
    assert_eq!(sandbox.read("proof"), "old");
    assert_eq!(sandbox.names(), ["fifo", "in", "out", "proof"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_replaced_file_keeps_its_owner_group_and_access_list_and_gains_none() {
    use std::os::unix::fs::{MetadataExt, chown};
    // As Linux stores it: a version, and a tag, rights and an id for each entry.
    let list = |user: u32| {
        let entries = [(1u16, 6u16, !0), (2, 6, user), (4, 0, !0), (16, 6, !0), (32, 0, !0)];
        let bytes = entries.map(|(tag, rights, id)| {
            [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
        });
        [&2u32.to_le_bytes()[..], &bytes.concat()].concat()
    };
    let sandbox = Sandbox::with(&[("in", ROW), ("listed", ""), ("plain", "")]);
    // Only root may give a file away, and not every file system has lists.
    let _ = chown(sandbox.path("listed"), Some(4001), Some(4002));
    let _ = xattr::set(sandbox.path("listed"), "system.posix_acl_access", &list(4003));
    let _ = xattr::set(sandbox.path("."), "system.posix_acl_default", &list(4004));
    let access = |name| {
        let (path, found) = (sandbox.path(name), sandbox.path(name).metadata().unwrap());
        (found.uid(), found.gid(), found.mode(), xattr::get(path, "system.posix_acl_access").ok())
    };
    let before = ["listed", "plain"].map(access);
    sandbox.run("select in -o listed --report plain").succeeds();
    assert_eq!((["listed", "plain"].map(access), &*sandbox.read("listed")), (before, ROW_CHOSEN));
}

#[test]
fn control_codes_in_names_and_cells_are_escaped() {
    let sandbox = Sandbox::with(&[("a\x1b[2J", "x,y,w,h\n0,0,\x07\u{9b}2J,1\n")]);
    let output = sandbox
        .command("select a\x1b[2J")
        .env_remove("NO_COLOR")
        .env("CLICOLOR_FORCE", "1")
        .output();
    let outcome = Outcome::from(output.unwrap());
    assert!(outcome.stderr.contains(r"'\u{7}\u{9b}2J'"), "{}", outcome.stderr);
    outcome.fails(1, r"a\u{1b}[2J: row 1");
}
