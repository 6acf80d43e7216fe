//! Dates and times as coordinates.

use crate::{assert_refused, boxes, boxes_with, columns};
use rectsolve_columns::{Array, Arrays, Clock, Columns, DateOrder, Items, Rect, TimeUnit};

const DAY: f64 = 86_400.0;

fn days(boxes: Vec<[f64; 4]>) -> Vec<[f64; 2]> {
    boxes.iter().map(|it| [it[0] / DAY, it[2] / DAY]).collect()
}

#[test]
fn any_coordinate_may_be_a_time() {
    assert_eq!(boxes("x1;y1;x2;y2|1;8:00;2;1:30 PM"), [[1.0, 28_800.0, 2.0, 48_600.0]]);
    assert_eq!(boxes("x;y;w;h|1970-01-02;0;0:01;1")[0][2], DAY + 60.0);
    assert_eq!(boxes("x;y;w;h|0:00:08.3;0;0.3;1"), [[8.3, 0.0, 8.6, 1.0]]);
    assert_eq!(days(boxes("start;end|1970-01-02T01:00+01:00;1970-01-02T12:00Z")), [[1.0, 1.5]]);
}

#[test]
fn the_order_of_dates_needs_evidence() {
    assert_eq!(days(boxes("start;end|1/2/1970;3/2/1970|1/1/1970;13/1/1970"))[0], [31.0, 33.0]);
    assert_eq!(days(boxes("start;end|1/2/1970;3/2/1970|1/1/1970;1/13/1970"))[0], [1.0, 60.0]);
    let late = format!("start;end{}|1/2/1970;13/2/1970", "|1/1/1970;1/1/1970".repeat(300));
    assert_eq!(days(boxes(&late))[300], [31.0, 43.0]);
    assert_refused(
        "start;end|1/1/1970;3/2/1970",
        "'3/2/1970' could have the day or the month first",
    );
    let given = columns(|it| it.date_order = Some(DateOrder::MonthFirst));
    assert_eq!(days(boxes_with("start;end|1/1/1970;3/2/1970", &given).unwrap()), [[0.0, 60.0]]);
}

#[test]
fn evidence_for_both_orders_cannot_be_skipped() {
    let text = "start;end|1/1/1970;13/1/1970|1/1/1970;1/14/1970";
    let mut lenient = columns(|it| it.skip_invalid = true);
    assert!(
        boxes_with(text, &lenient).unwrap_err().starts_with("row 1, column 'end': '1/14/1970'")
    );
    lenient.date_order = Some(DateOrder::DayFirst);
    assert_eq!(days(boxes_with(text, &lenient).unwrap()), [[0.0, 12.0]]);
}

#[test]
fn the_odd_one_of_a_mixture_is_refused() {
    for odd in ["2026-05-04T09:00Z", "9:00", "46146"] {
        let text = format!("start;end|{odd};2026-05-05|2026-05-04;2026-05-04 10:00");
        assert_refused(
            &text,
            &format!("row 0, column 'start': '{odd}' stands among dates with no"),
        );
    }
    assert_refused("start;end|2026-02-27;2026-02-30", "'2026-02-30' is not a date");
    assert_refused("start;end|9:00 CET;10:00 CET", "is not a number, a date or a time");
    assert_refused("start;end|2026-02-27;NaT", "missing");
}

#[test]
fn a_bare_time_does_not_wrap_around() {
    assert_refused("start;end|23:00;05:00", "if it is past midnight");
    assert_eq!(days(boxes("start;end|18:00;0:00|18:00;30:00")), [[0.75, 1.0], [0.75, 1.25]]);
}

#[test]
fn arrays_of_times_count_seconds_in_any_unit() {
    let times = |counts: Vec<i64>, unit| Array::Times(counts.into(), unit, Clock::Utc);
    let table = Arrays::default()
        .with("start", times(vec![-1500, 0], TimeUnit::Millisecond))
        .and_then(|it| it.with("end", times(vec![2, i64::MIN], TimeUnit::Day)))
        .unwrap();
    let error = Items::<Rect>::read(&table, &Columns::default()).unwrap_err();
    assert_eq!(error.to_string(), "row 1, column 'end': the value is missing");
    let items = Items::<Rect>::read(&table, &columns(|it| it.skip_invalid = true)).unwrap();
    assert_eq!(items.shapes, [Rect::new(-1.5, 0.0, 2.0 * DAY, 1.0)]);
    assert_eq!(items.index.axes().clocks, [Some(Clock::Utc), None]);
}

#[test]
fn midnight_to_midnight_reads_both_ways() {
    assert_refused("start;end|00:00;00:00", "write 24:00");
    assert_refused("x1;y1;x2;y2|0;12:00 AM;1;12:00 AM", "write 24:00");
    assert_eq!(days(boxes("start;end|00:00;24:00|6:00;6:00")), [[0.0, 1.0], [0.25, 0.25]]);
}

#[test]
fn a_short_year_that_may_be_first_is_no_day() {
    let text = "start;end|26/03/02;26/03/05|26/04/01;26/04/20";
    assert_refused(text, "'26/03/02' could have the year first");
    assert_refused("start;end|25/12/22;26/01/05|26/01/07;26/01/20", "could have the year first");
    let late = format!("start;end{}|26.03.02;26.03.05", "|26.03.02;26.03.02".repeat(300));
    assert_refused(&late, "could have the year first");
    let length = |boxes| Vec::from_iter(days(boxes).iter().map(|[start, end]| end - start));
    let given = columns(|it| it.date_order = Some(DateOrder::DayFirst));
    assert_eq!(length(boxes_with(text, &given).unwrap())[0], 1096.0);
    for (dates, days) in [
        ("26/03/25;27/03/26", 366.0),
        ("26/03/26;26/04/26", 31.0),
        ("26/03/2025;26/03/2026", 365.0),
        ("12/31/25;12/31/26", 365.0),
    ] {
        assert_eq!(length(boxes(&format!("start;end|{dates}"))), [days], "{dates}");
    }
}

#[test]
fn a_start_and_a_length_are_an_interval_if_the_unit_is_clear() {
    for (text, start, end) in [
        ("Arrival;No. of nights|1970-01-02;2", 86_400.0, 259_200.0),
        ("start;duration_min|1:00;90", 3600.0, 9000.0),
        ("start;hours|1:00;0.1", 3600.0, 3960.0),
        ("begin;duration|1970-01-01 01:00;1:30", 3600.0, 9000.0),
        ("date;nights|1970-01-01;1", 0.0, 86_400.0),
        ("onset;duration|8.3;0.3", 8.3, 8.6),
    ] {
        assert_eq!(boxes(text), [[start, 0.0, end, 1.0]], "{text}");
    }
    for unclear in
        ["start;duration|2031-01-01;2", "start;minutes|0830;45", "arrival;lead_days|2031-01-01;2"]
    {
        assert_refused(unclear, "the columns are");
    }
}

#[test]
fn a_length_of_zero_is_not_midnight() {
    use rectsolve_columns::{Array, Arrays, Clock, Columns, Items, Rect, TimeUnit};
    let zero = || Array::Times(vec![0].into(), TimeUnit::Second, Clock::Elapsed);
    let table = Arrays::default().with("start", zero()).unwrap().with("end", zero()).unwrap();
    let items = Items::<Rect>::read(&table, &Columns::default()).unwrap();
    assert_eq!(items.shapes, [Rect::new(0.0, 0.0, 0.0, 1.0)]);
    assert_eq!(boxes("start;end|0 days 00:00:00;0 days 00:00:00"), [[0.0, 0.0, 0.0, 1.0]]);
}
