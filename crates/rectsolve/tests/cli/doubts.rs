//! Warnings where an input may mean something else, and silence where it is clean.

use crate::sandbox::Sandbox;

/// The warnings of a quiet run on `input`, in which `|` ends a line.
#[track_caller]
fn said(input: &str, arguments: &str) -> String {
    let closed = "Room No,start,end\n1,2031-03-04,2031-03-04\n";
    let sandbox = Sandbox::with(&[("in", &input.replace('|', "\n")), ("closed", closed)]);
    let (job, flags) = arguments.split_once(' ').unwrap_or((arguments, ""));
    sandbox.run(&format!("{job} in -q {flags}")).succeeds().stderr
}

#[test]
fn a_column_that_changes_the_answer_is_named_with_its_cure() {
    for (input, job, cure) in [
        ("seqnames,start,end|I,0,9|II,5,12", "select", "--by seqnames"),
        ("Chr,Start,End|1,0,9|X,5,12", "color", "--by Chr"),
        ("chr2\t0\t9|chr3\t5\t12", "select --interval 2,3", "--by 1"),
        ("sseqid,sstart,send|a,0,9|b,5,12", "select", "--by sseqid"),
        ("Weekday,from,to|Mon,0900,1100|Tue,1000,1200", "color", "--by Weekday"),
        ("Days,Start,End|MWF,800,950|TR,900,1015", "color", "--by Days"),
        ("txStart,txEnd|0,9|9,12", "color", "--touching allow"),
        ("arrival,nights|2031-03-01,2|2031-03-03,1", "color", "--touching allow"),
        (
            "check_in,check_out|2031-03-01,2031-03-03|2031-03-03,2031-03-04",
            "select",
            "--touching allow",
        ),
        ("start,end,Total Price|0,9,70|5,12,90", "select", "--weight 'Total Price'"),
        ("start,end,priority|0,9,1|5,12,2", "select", "--tier priority"),
        ("name,x,y,POP2020|Aa,0,0,5|Bb,0,0,7", "label --text name --at-most 1", "--weight POP2020"),
    ] {
        let warning = said(input, job);
        assert!(warning.contains(cure) && warning.lines().count() == 1, "{input}: {warning}");
        assert_eq!(
            said(input, &format!("{job} {}", cure.replace('\'', "").replace("l P", "lP"))),
            ""
        );
    }
}

#[test]
fn a_value_that_means_something_else_gets_a_warning() {
    let visits = "room,start,end|1,2031-03-04 10:00,2031-03-04 11:00";
    for (input, job, words) in [
        ("start,end,fee|0,9,$70|5,12,$90", "select", "'fee' is not used"),
        ("start,end,hours|8:00,18:00,2|9:00,17:00,3", "select", "'hours' is not used"),
        ("day,nights|1,3", "select --interval day,nights", "'nights' is read as the end"),
        ("start,due,duration|0,10,3|2,20,4", "select", "'duration' is not used"),
        ("start,end,bytes|0,10,3", "color --weight bytes", "--weight changes no color"),
        (visits, "select --obstacles closed", "row 1 ends on a date with no time"),
        (visits, "select --obstacles closed --by room", "--obstacles-by 'Room No'"),
        (&format!("{visits}|1,2031-03-02,2031-03-04"), "color", "row 2 (line 3) ends on a date"),
        ("gene,x,y|NA,0,0|TP53,90,90", "label --text gene", "row 1 (line 2) has 'NA'"),
        ("job,start,end|#N/A,0,1|#N/A,2,3", "select --group job", "has '#N/A'"),
        ("job,start,end|a,0,1|b,2,3|#REF!,2,3", "color --by job", "has '#REF!'"),
        ("job,start,end|a,0,1|b,2,3|#c,4,5", "color", "row 3 (line 4) starts with '#'"),
        (
            "minx,miny,maxx,maxy,geometry|0,0,1,1,\"LINESTRING(0 0,5 5)\"",
            "select",
            "--wkt geometry",
        ),
    ] {
        let warning = said(input, job);
        assert!(warning.contains(words), "{input}: {warning}");
    }
}

#[test]
fn what_changes_no_answer_stays_quiet() {
    for (input, job) in [
        ("chr,start,end|1,0,9|1,5,12", "select"),
        ("chr,start,end|1,0,9|2,15,22", "select"),
        ("chromStart,chromEnd|0,9|10,12", "select"),
        ("chromStart,chromEnd|0,9|9,12", "select --touching conflict"),
        ("start,end,fee|0,9,70|10,12,90", "select"),
        ("start,end,fee|0,9,70|5,12,70", "select"),
        ("start,end,fee|0,9,70|5,12,90", "color"),
        ("start,end,p_value,price_code|0,9,0.1,3|5,12,0.2,4", "select"),
        ("start,end,duration|0,10,10|2,20,18", "select"),
        ("start,end,duration|9:00,10:30,90|10:00,12:00,120", "select"),
        ("start,end,duration|2031-03-02,2031-03-04,3|2031-03-03,2031-03-09,7", "color"),
        ("start,end|2031-03-02,2031-03-05", "select --obstacles closed"),
        ("start,end|2031-03-05 10:00,2031-03-05 11:00", "select --obstacles closed"),
        ("start,end,hours|8:00,16:30,8|9:00,17:00,7.5", "select"),
        ("start,end,days|1,4,3|2,9,7", "color"),
        ("guest,arrival,nights", "color"),
        ("text,box,confidence", "select"),
        ("land,x,y|NA,0,0|ZA,90,90", "label --text land"),
        ("id,start,end|#1,0,1|#2,2,3|7,4,5", "color"),
        ("ink,start,end|#ff0000,0,1|#00ff00,2,3", "color"),
        ("minx,miny,maxx,maxy,geometry|0,0,5,5,\"LINESTRING(0 0,5 5)\"", "select"),
    ] {
        assert_eq!(said(input, job), "", "{input}");
    }
}

#[test]
fn skipping_every_record_is_a_failure() {
    let sandbox = Sandbox::with(&[
        ("bad", "x1,y1,x2,y2,x,y\n3,3,0,0,,1\n"),
        ("good", "x1,y1,x2,y2\n0,0,1,1\n"),
        ("none", "x1,y1,x2,y2\n"),
    ]);
    for job in [
        "select bad",
        "color bad",
        "label bad --text x1 --column-prefix p",
        "select good --obstacles bad",
    ] {
        sandbox
            .run(&format!("{job} --skip-invalid"))
            .fails(1, "bad: --skip-invalid has left no record");
    }
    sandbox.run("select none --skip-invalid").succeeds();
}
