//! The flags that only `color` has, and its pins and earlier answers.

use crate::sandbox::Sandbox;

const EVENTS: &str = "\
id,start,end,room,project
a,0,4,2,
b,1,6,,red
c,5,9,,
d,8,9,,red
";

impl Sandbox {
    /// Colors `in.csv`, has `check` confirm the figures, and gives each row's last `count` cells.
    #[track_caller]
    fn colored(&self, flags: &str, count: usize) -> String {
        self.run(&format!("color in.csv -o out.csv --certificate c.json --report r.json {flags}"))
            .succeeds();
        self.run(&format!("check in.csv out.csv --certificate c.json --report k.json {flags}"))
            .succeeds();
        for field in ["colors", "certified_bound"] {
            assert_eq!(self.json("r.json")[field], self.json("k.json")[field], "{flags}");
        }
        let last = |row: &str| {
            let cells = Vec::from_iter(row.split(','));
            cells[cells.len() - count..].concat()
        };
        Vec::from_iter(self.read("out.csv").lines().skip(1).map(last)).join(" ")
    }
}

#[test]
fn each_rule_changes_the_colors_and_check_holds_the_answer_to_it() {
    let sandbox = Sandbox::with(&[("in.csv", EVENTS)]);
    for (flags, colors, version, doctored, fault) in [
        ("", "0 1 0 1", 1, "a,0,4,2,,1", "overlap, but both have color 1"),
        ("--pin room", "2 0 1 0", 3, "a,0,4,2,,1", "has color 1, but is pinned to 2"),
        ("--together project", "1 0 1 0", 3, "d,8,9,,red,2", "must keep together"),
        ("--keep-order", "0 1 2 3", 3, "d,8,9,,red,0", "the later has the lower color"),
        ("--keep-order --pin room", "2 3 4 5", 3, "b,1,6,,red,1", "the later has the lower"),
    ] {
        assert_eq!(sandbox.colored(flags, 1), colors, "{flags}");
        assert_eq!(sandbox.json("c.json")["format_version"], version, "{flags}");
        assert_eq!(sandbox.json("k.json")["optimal"], true, "{flags}");
        let answer = sandbox.read("out.csv");
        let row = answer.lines().find(|row| row[..2] == doctored[..2]).unwrap();
        sandbox.write("bad.csv", &answer.replace(row, doctored));
        sandbox.run(&format!("check in.csv bad.csv --certificate c.json {flags}")).fails(1, fault);
    }
    sandbox.run("check in.csv out.csv --certificate c.json").fails(1, "made for a kept order");
}

#[test]
fn rules_that_contradict_each_other_name_their_rows() {
    let sandbox = Sandbox::with(&[]);
    for (old, new, flags, cause) in [
        ("1,6,", "1,6,2", "--pin room", "row 1 (line 2) and row 2 (line 3) overlap, but both are"),
        ("8,9,", "8,9,2", "--pin room --together project", "own pins or by --together"),
        (",red", "@,red", "--pin room --together project", "row 4 (line 5) take one color by"),
        ("5,9,", "5,9,3", "--pin room --keep-order", "least color 3, and the later is pinned to 3"),
        ("", "", "--together project --keep-order", "--together ties to them put it below"),
    ] {
        let input = EVENTS.replace(old, new).replacen('@', "0", 1).replace('@', "1");
        sandbox.write("in.csv", &input);
        sandbox.run(&format!("color in.csv {flags}")).fails(1, cause);
    }
    sandbox.run("color in.csv --keep-order --algorithm paper").fails(2, "refuses --keep-order");
    sandbox.run("color in.csv --prefer in.csv --algorithm paper").fails(2, "refuses --prefer");
    sandbox.run("color in.csv --prefer in.csv").fails(1, "there is no column \"color\"");
}

#[test]
fn spans_are_written_and_checked() {
    let day = "start,end\n09:00,10:00\n09:15,10:00\n09:30,11:30\n10:00,11:00\n13:00,14:00\n";
    let sandbox = Sandbox::with(&[("in.csv", day)]);
    assert_eq!(sandbox.colored("--touching allow --spans", 3), "031 131 231 032 011");
    sandbox.write("bad.csv", &sandbox.read("out.csv").replace("0,3,2", "0,3,3"));
    let check = "check in.csv bad.csv --certificate c.json --touching allow --spans";
    sandbox.run(check).fails(1, "\"span\" is 3, but the colors make it 2");
}

#[test]
fn an_earlier_answer_is_kept_within_the_colors_that_each_part_had() {
    // `n` fits among the twins only if a guest moves. `s` has gone, and leaves its suite free.
    let today = "id,type,start,end\na,twin,0,2\nb,twin,4,7\nn,twin,1,5\nt,suite,0,2\nu,suite,4,6\nv,suite,1,5\n";
    let earlier = "id,type,start,end,color\na,twin,0,2,0\nb,twin,4,6,1\ns,suite,0,9,2\nt,suite,0,2,0\nu,suite,4,6,1\n";
    let sandbox = Sandbox::with(&[("in.csv", today), ("old.csv", earlier)]);
    let colors = sandbox.colored("--by type --prefer old.csv --id id", 1);
    assert!(["0 0 1 0 1 2", "1 1 0 0 1 2"].contains(&&*colors), "{colors}");
    assert_eq!(sandbox.json("r.json")["moved"], 1);
    assert_eq!(sandbox.json("c.json")["format_version"], 1);
    sandbox.run("color in.csv --by type --prefer old.csv --id id --svg p.svg").succeeds();
    assert!(sandbox.read("p.svg").contains("1 moved"));
}

#[test]
fn a_skipped_color_counts_and_takes_version_3_unless_that_is_ruled_out() {
    let sandbox =
        Sandbox::with(&[("in.csv", "start,end\n0,1\n"), ("old.csv", "start,end,color\n0,1,4\n")]);
    assert_eq!(sandbox.colored("--prefer old.csv", 1), "4");
    assert_eq!(sandbox.json("k.json")["colors"], 5);
    sandbox
        .run("color in.csv --prefer old.csv --certificate c.json --certificate-version 1")
        .succeeds();
    assert_eq!(sandbox.json("c.json")["format_version"], 1);
}
