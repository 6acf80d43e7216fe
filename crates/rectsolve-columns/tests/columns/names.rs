//! Which columns are taken for the shape.

use crate::{assert_refused, boxes, boxes_with, columns};
use rectsolve_columns::Geometry;

#[test]
fn one_start_and_end_are_an_interval() {
    for header in [
        "start;end",
        "Begin Time (s);End Time (s)",
        "check_in;check_out",
        "plannedStart;plannedFinish",
    ] {
        assert_eq!(boxes(&format!("{header}|2;5")), [[2.0, 0.0, 5.0, 1.0]], "{header}");
    }
    assert_eq!(boxes("from;to;start;end|Bern;Chur;2;5"), [[2.0, 0.0, 5.0, 1.0]]);
    assert_refused("start;end|5;2", "the end '2' is before the start '5'");
}

#[test]
fn a_second_axis_or_a_box_rules_an_interval_out() {
    for pair in ["from_m;to_m", "Low Freq;High Freq", "ymin;ymax", "lane1;lane2", "y;height"] {
        assert_refused(&format!("start;end;{pair}|2;5;1;3"), "no columns are recognized");
    }
    assert_eq!(boxes("start;end;x;y;w;h|2;5;0;0;1;1"), [[0.0, 0.0, 1.0, 1.0]]);
}

#[test]
fn sizes_are_added_in_decimal() {
    assert_eq!(boxes("x;y;w;h|1.1;0.1;2.2;0.2"), [[1.1, 0.1, 3.3, 0.3]]);
    let centered =
        columns(|it| it.geometry = Geometry::CenterAndSize(["a", "b", "c", "d"].map(String::from)));
    assert_eq!(boxes_with("a;b;c;d|0.3;0.7;0.4;0.2", &centered).unwrap(), [[0.1, 0.6, 0.5, 0.8]]);
}

#[test]
fn the_size_of_an_image_is_not_that_of_a_box() {
    assert_eq!(boxes("width;height;cx;cy;box_w;box_h|800;600;5;5;2;4"), [[4.0, 3.0, 6.0, 7.0]]);
    assert_eq!(boxes("x;y;w;h;image_width;image_height|1;1;2;2;800;600"), [[1.0, 1.0, 3.0, 3.0]]);
    assert_refused("x;y;width;height;obj_w;obj_h|1;1;800;600;2;2", "or in x,y,obj_w,obj_h");
}

#[test]
fn a_centroid_is_not_a_corner() {
    assert_eq!(boxes("x;y;bbox_x;bbox_y;bbox_w;bbox_h|2;2;1;1;2;2"), [[1.0, 1.0, 3.0, 3.0]]);
    assert_eq!(boxes("x;y;w;h;mean_x;mean_y|1;1;2;2;2;2"), [[1.0, 1.0, 3.0, 3.0]]);
    assert_refused("x;y;w;h;roi_x;roi_y|2;2;2;2;1;1", "or in roi_x,roi_y,w,h");
    assert_refused("x;y;w;h;box_x;box_y;box_w;box_h|0;0;9;9;1;1;2;2", "or in x,y,w,h");
}

#[test]
fn one_nested_object_can_hold_the_box() {
    let header = "page.width;a.rect.left;a.rect.top;a.rect.width;a.rect.height";
    assert_eq!(boxes(&format!("{header}|90;1;2;3;4")), [[1.0, 2.0, 4.0, 6.0]]);
    assert_refused("a.x;a.y;a.w;a.h;b.x;b.y;b.w;b.h|1;1;1;1;2;2;2;2", "a.x,a.y,a.w,a.h or in b.x,");
}

#[test]
fn only_a_box_in_every_record_is_a_rival() {
    for pair in
        ["minW;minH", "inner_width;inner_height", "text_w;text_h", "vx;vy", "rotation_x;rotation_y"]
    {
        assert_eq!(
            boxes(&format!("x;y;w;h;{pair}|4;4;9;9;1;1")),
            [[4.0, 4.0, 13.0, 13.0]],
            "{pair}"
        );
    }
    assert_eq!(boxes("x;y;w;h;obj_w;obj_h|4;4;9;9;1;1|0;0;1;1;;").len(), 2);
    assert_refused("x;y;w;h;w_obj;h_obj|4;4;9;9;1;1", "or in x,y,w_obj,h_obj");
}

#[test]
fn a_second_axis_may_have_unlike_names() {
    for header in [
        "x_start;x_end;y_pos;height",
        "start_time;end_time;low_freq;max_freq",
        "arrival;departure;position;length",
        "start;end;offset;size",
    ] {
        assert_refused(&format!("{header}|2;5;1;3"), "no columns are recognized");
    }
    for header in
        ["start_pos;end_pos;id;length", "onset;offset;id;length", "start;end;position;pay"]
    {
        assert_eq!(boxes(&format!("{header}|2;5;1;3")), [[2.0, 0.0, 5.0, 1.0]], "{header}");
    }
    assert_eq!(boxes("start;end;position;length|2;5;cook;3").len(), 1);
}

#[test]
fn an_interval_has_one_end() {
    assert_refused("n;start;end;end|a;1;2;3", "columns 3 and 4 are both named 'end'");
    assert_refused("n;start;End;end|a;1;2;3", "columns 3 and 4 are both named");
}
