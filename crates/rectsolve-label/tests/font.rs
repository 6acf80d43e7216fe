//! Boxes fit their text.

use rectsolve_label::{Font, FontError, Size};

#[test]
fn advances_are_the_fonts_own() {
    let font = Font::default();
    // At 2048 pixels to the em, pixels are DejaVu's design units.
    let advance = |text| font.measure(text, 2048.0).advance;
    assert_eq!([advance("i"), advance("W")], [569.0, 2025.0]);
    assert!(advance("AV") < advance("A") + advance("V"), "pairs are kerned");
    assert_eq!(font.family().as_deref(), Some("DejaVu Sans"));
    assert!(font.may_embed());
}

#[test]
fn accents_take_height_and_no_width() {
    let font = Font::default();
    let size = |text| font.measure(text, 100.0).size;
    assert_eq!(size("Zu\u{308}rich"), size("Zürich"));
    assert_eq!(size("Zürich").width, size("Zurich").width);
    assert!(size("Ẳ").height > size("A").height);
    assert!(font.measure("Ĩ", 100.0).indent > font.measure("I", 100.0).indent, "ink overhangs");
}

#[test]
fn each_script_of_a_mixed_line_is_shaped() {
    let font = Font::default();
    let advance = |text| font.measure(text, 2048.0).advance;
    assert!(advance("ببب") < 3.0 * advance("ب"), "Arabic letters join");
    assert_eq!(advance("Cairo/القاهرة"), advance("Cairo/") + advance("القاهرة"));
}

#[test]
fn wide_characters_that_the_font_lacks_get_an_em_each() {
    let font = Font::default();
    for text in ["東京都", "ソウル", "a서울"] {
        let line = font.measure(text, 10.0);
        assert!(line.estimated && line.size.height >= 13.0);
        assert_eq!(line.advance.round(), if text.starts_with('a') { 26.0 } else { 30.0 });
    }
    assert!(!font.measure("Αθήνα Москва", 10.0).estimated);
}

#[test]
fn text_is_one_line_and_blank_text_has_no_size() {
    let font = Font::default();
    assert_eq!(font.measure(" St.\r\n\tGallen\0", 12.0), font.measure("St. Gallen", 12.0));
    for blank in ["", " \n", "\u{200b}"] {
        assert_eq!(font.measure(blank, 12.0).size, Size::default());
    }
}

#[test]
fn a_font_file_gives_its_own_metrics_or_an_error() {
    let bytes = dejavu::sans_mono::regular();
    let mono = Font::from_bytes(bytes.to_vec()).unwrap();
    assert_eq!(mono.measure("iii", 12.0).advance, mono.measure("WWW", 12.0).advance);
    assert_eq!(Font::from_bytes(b"name,x,y\n".to_vec()).unwrap_err(), FontError::Format);
    assert!(matches!(Font::from_bytes(bytes[..2000].to_vec()), Err(FontError::Table(_))));
}
