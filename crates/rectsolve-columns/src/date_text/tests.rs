use super::*;
use crate::TimeUnit;
use proptest::prelude::*;

fn read(text: &str) -> Option<String> {
    parse(text, Some(DateOrder::DayFirst)).map(|moment| moment.to_string())
}

#[test]
fn each_spelling_has_its_value() {
    for (expected, spellings) in [
        (
            "2026-03-02",
            "2026-03-02|2026/3/2|2.3.2026|2. 3. 2026|02/03/26|02-03-2026|2026-03-01 24:00",
        ),
        (
            "2026-03-02",
            "2 March 2026|02-Mar-26|Mar 2, 2026|Monday, March 2nd, 2026|Mon 2/3/26|2026-Mar-02",
        ),
        ("2026-03-01", "2026-03|1st Mar 2026"),
        ("1970-01-02", "2/1/70"),
        ("2026-03-02 21:05:00", "2026-03-02T21:05|2026-03-02 21:05:00.000000|20260302T2105"),
        (
            "2026-03-02 21:05:00",
            "2/3/2026 9:05 PM|2/3/2026, 9:05:00\u{202f}pm|2026-03-02 09:05 p.m.",
        ),
        (
            "2026-03-02T08:00:00Z",
            "2026-03-02T08:00Z|2026-03-02 09:00:00+01:00|2026-03-02 03:00:00-05",
        ),
        (
            "2026-03-02T08:00:00Z",
            "2026-03-02 08:00:00 UTC|2026-03-02 13:30:00 +0530|2/3/2026 9am GMT+1",
        ),
        (
            "2026-03-02T08:00:00Z",
            "Mon, 02 Mar 2026 08:00:00 GMT|2026-03-02T09:00+01:00[Europe/Zurich]",
        ),
        ("00:30:00", "0:30|12:30 AM|0 days 00:30:00"),
        ("12:00:00", "12 pm|12:00:00"),
        ("26:00:00.25", "26:00:00.25|1 day, 2:00:00,250"),
        ("48:00:00", "2 days"),
    ] {
        for text in spellings.split('|') {
            assert_eq!(read(text).as_deref(), Some(expected), "{text}");
        }
    }
}

#[test]
fn what_is_unclear_or_impossible_is_no_time() {
    let texts = "|9|20260302|2026.03|1e5|1.234.567|2026-02-30|31/31/2026|26-03-02|2/3|2/3-2026|9:60|9:5|\
                 13:00 PM|01:30.5|9:00+01:00|2026-03-02 25:00|2026-03-02 09:00 CET|May|9 a|\
                 2026-03-02T09:00[Europe/Zurich]|2026-03-02 9|2026-03-02x";
    for text in texts.split('|') {
        assert!(!is_time(text), "{text}");
    }
    assert!(is_time("12/31/2026"));
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    fn what_jiff_writes_reads_back(minutes in -50_000_000..200_000_000_i64) {
        let civil = Offset::UTC.to_datetime(jiff::Timestamp::from_second(60 * minutes).unwrap());
        for (format, order) in [
            ("%F %T", DateOrder::DayFirst),
            ("%d.%m.%Y %H:%M", DateOrder::DayFirst),
            ("%-m/%-d/%Y %-I:%M %p", DateOrder::MonthFirst),
            ("%a, %-d %B %Y %R", DateOrder::MonthFirst),
        ] {
            let expected = Moment::new(minutes, TimeUnit::Minute, Clock::Local);
            prop_assert_eq!(parse(&civil.strftime(format).to_string(), Some(order)), Some(expected));
        }
    }

    #[test]
    fn no_number_is_a_time(text in "[-+]?[0-9]{1,10}([-.,:/ eT][0-9]{1,10}){0,4}") {
        prop_assert!(!(is_time(&text) && crate::number::is_number(&text)));
    }
}
