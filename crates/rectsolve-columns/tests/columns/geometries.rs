//! Columns of geometries in well-known text and binary.

use crate::{assert_refused, boxes, columns, table};
use geo_types::{Geometry, line_string};
use rectsolve_columns::{Arrays, Cell, Columns, Items, Point, Rect};

/// The line from (1, 2) to (3, 4) after `header`, with a height at each end if it is asked for.
fn binary_line(header: &[u8], height: Option<f64>) -> Vec<u8> {
    let ordinates = [Some(1.0), Some(2.0), height, Some(3.0), Some(4.0), height];
    let ordinates = ordinates.into_iter().flatten().flat_map(f64::to_le_bytes);
    header.iter().copied().chain(2_u32.to_le_bytes()).chain(ordinates).collect()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

#[test]
fn each_spelling_has_the_same_box() {
    let plain = hex(&binary_line(&[1, 2, 0, 0, 0], None));
    let iso_heights = hex(&binary_line(&[1, 0xea, 3, 0, 0], Some(9.0)));
    let extended = hex(&binary_line(&[1, 2, 0, 0, 0xa0, 0xe6, 0x10, 0, 0], Some(9.0)));
    for cell in [
        "LINESTRING(1 2 7 8,3 4 7 8)",
        "LINESTRINGM(1 2 7,3 4 7)",
        "MultiPointZM ((1 2 7 8), (3 4 7 8))",
        "GEOMETRYCOLLECTION(POINT EMPTY,POINT(1 2 7),MULTIPOINT(3 4 7))",
        "BOX(1 2,3 4)",
        "BOX3D(1 2 0,3 4 9)",
        &plain,
        &format!("\\x{}", iso_heights.to_lowercase()),
        &extended,
    ] {
        assert_eq!(
            boxes(&format!("shape|{cell}|NULL|\\N|POLYGON EMPTY")),
            [[1.0, 2.0, 3.0, 4.0]],
            "{cell}"
        );
    }
}

#[test]
fn what_is_damaged_or_curved_is_refused() {
    assert_refused("geom|LINESTRING(0 0 1 1,2 2)", "is not valid WKT");
    assert_refused("geom|BOX(0 0,1 1,2 2)", "a box has two corners");
    assert_refused("at;geom|POINT(1 1);CIRCULARSTRING(0 0,1 1,2 0)", "'geom'");
    assert_refused("at;geom|POINT(1 1);{\"type\":\"Polygon\"}", "'geom'");
    let line = binary_line(&[1, 2, 0, 0, 0], None);
    for length in 9..line.len() {
        assert_refused(&format!("geom|{}", hex(&line[..length])), "is not valid WKB");
    }
    assert_refused(&format!("geom|{}00", hex(&line)), "bytes follow");
}

#[test]
fn an_array_may_hold_the_bytes() {
    let cells = vec![Cell::Bytes(binary_line(&[1, 2, 0, 0, 0], None).into()), Cell::Empty];
    let table = Arrays::default().with("shape", cells).unwrap();
    let items = Items::<Rect>::read(&table, &Columns::default()).unwrap();
    assert_eq!(items.shapes, [Rect::new(1.0, 2.0, 3.0, 4.0)]);
}

#[test]
fn a_line_is_a_point_only_on_request_and_keeps_its_geometry() {
    let table = table("wkt|LINESTRING(1 2,3 4)");
    assert!(Items::<Point>::read(&table, &Columns::default()).is_err());
    let items = Items::<Point>::read(&table, &columns(|it| it.any_geometry = true)).unwrap();
    assert_eq!(items.shapes, [Point::new(2.0, 3.0)]);
    let line = line_string![(x: 1.0, y: 2.0), (x: 3.0, y: 4.0)];
    assert_eq!(items.index.geometries().unwrap(), [Geometry::LineString(line)]);
}

#[test]
fn text_is_not_displaced_by_what_stands_beside_it() {
    let line = hex(&binary_line(&[1, 2, 0, 0, 0], None));
    for text in [
        "shape;parcel|POINT(1 1);000000000100200300",
        "shape;parcel|POINT(1 1);000000000200000000",
        "shape;parcel|POINT(1 1);00000000039999999900",
        &format!("geometry;wkb_geometry|POINT(1 1);{line}"),
        "WKT;bx;by;width;height|POINT(1 1);0;0;9;9",
    ] {
        assert_eq!(boxes(text), [[1.0; 4]], "{text}");
    }
    assert_eq!(boxes("bx;by;width;height|0;0;9;9"), [[0.0, 0.0, 9.0, 9.0]]);
    assert_refused(&format!("at;geom|POINT(1 1);{}", &line[..30]), "is not valid WKB");
}

#[test]
fn each_part_of_a_collection_has_its_own_header() {
    let big_endian = [&[0, 0, 0, 0, 1][..], &1_f64.to_be_bytes(), &2_f64.to_be_bytes()].concat();
    let with_height =
        [&[1, 0xe9, 3, 0, 0][..], &[3.0, 4.0, 9.0].map(f64::to_le_bytes).concat()].concat();
    let points = [&[1, 4, 0, 0, 0, 2, 0, 0, 0], &big_endian[..], &with_height].concat();
    let nested = [&[0, 0, 0, 0, 7, 0, 0, 0, 1], &points[..]].concat();
    for bytes in [&points, &nested] {
        assert_eq!(boxes(&format!("geom|{}", hex(bytes))), [[1.0, 2.0, 3.0, 4.0]]);
    }
    let lines = [&[1, 5, 0, 0, 0, 1, 0, 0, 0], &big_endian[..]].concat();
    assert_refused(&format!("geom|{}", hex(&lines)), "a part is of another kind");
}

#[test]
fn a_binary_id_is_no_geometry() {
    let like_a_point = [1, 1, 0, 0, 0, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7];
    let ids = Vec::from_iter([[0x17; 16], like_a_point].map(|it| Cell::Bytes(it.to_vec().into())));
    let table = table("start;end|0;1|2;3").with("id", ids).unwrap();
    let items = Items::<Rect>::read(&table, &Columns::default()).unwrap();
    assert_eq!(items.description, "intervals from start,end");
}

#[test]
fn corners_give_the_box_around_them() {
    for text in [
        "box|[[1, 2], [3, 4]]",
        "geometry|((3, 4), (1, 2))",
        "dt_polys|[[1, 2], [3, 2.5], [3, 4], [1.5, 4]]",
        "any|array([[1, 2], [3, 2], [3, 4], [1, 4]], dtype=int16)",
        "bbox|[[np.int32(1), np.int32(2)], [np.int32(3), np.int32(4)]]",
        "polygon|[1, 2, 3, 2, 3, 4, 1, 4]",
        r#"vertices|[{"x": 1, "y": 2}, {"x": 3, "y": 4}]"#,
        "x1;y1;x2;y2;x3;y3;x4;y4|2;2;3;3;2;4;1;3",
    ] {
        assert_eq!(boxes(text), [[1.0, 2.0, 3.0, 4.0]], "{text}");
    }
    assert_refused("box|[[1, 2], [3, 4]]|[[1, 2], [3]]", "is not a list of corners");
    // These could be a corner and a size.
    assert_refused("box|[1, 2, 3, 4]", "the columns are");
}
