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

#[test]
fn a_line_takes_the_direction_of_its_first_letter() {
    let font = Font::default();
    let line = |text| font.measure(text, 2048.0);
    assert!(line("12 חיפה Port").right_to_left && !line("Port חיפה").right_to_left);
    // Digits and Latin keep their own order, and so their kerning, in a line that runs the other way.
    assert_eq!(
        line("חיפה AV.").advance,
        line("חיפה").advance + font.word_space(2048.0) + line("AV").advance + line(".").advance
    );
    // The last letter is the leftmost, and its ink overhangs there.
    assert_eq!(line("א Ĩ").indent, line("Ĩ").indent);
}

#[test]
fn wrapping_keeps_breaks_words_and_the_direction() {
    let font = Font::default();
    let lines = |text, width| {
        Vec::from_iter(font.wrap(text, 12.0, width).lines.into_iter().map(|it| it.text))
    };
    assert_eq!(lines(" one two three\r\n\nfour\n", 60.0), ["one two", "three", "", "four"]);
    assert_eq!(lines("St.\u{a0}Gallen Rapperswil", 1.0), ["St. Gallen", "Rapperswil"]);
    assert_eq!(lines("Rappers\u{ad}wil 東京都", 30.0), ["Rappers-", "wil", "東京", "都"]);
    let text = font.wrap("תל אביב Airport\nGate", 12.0, 60.0);
    assert!(text.lines.iter().map(|line| line.right_to_left).eq([true, true, false]));
    assert_eq!(text.size.height, text.lines.iter().map(|line| line.size.height).sum::<f64>());
    assert!(text.size.width <= 60.0);
    assert_eq!(font.wrap("\n \n", 12.0, 60.0).size, Size::default());
    assert_eq!(font.wrap("One line", 12.0, 999.0), font.measure("One line", 12.0).into());
}

/// DejaVu Sans with a weight axis from 100, its default, to 900, where each glyph is 800 units wider.
fn variable_font() -> Vec<u8> {
    let words = |words: &[u16]| Vec::from_iter(words.iter().flat_map(|word| word.to_be_bytes()));
    let axis = [&b"wght"[..], &words(&[100, 0, 100, 0, 900, 0, 0, 256])].concat();
    let fvar = [words(&[1, 0, 16, 2, 1, 20, 0, 8]), axis].concat();
    let header = [1, 0, 0, 26, 0, 20, 0, 0, 0, 0];
    let every_glyph_to_one_delta = [0, 1, 0];
    let store = [1, 0, 12, 1, 0, 22];
    let (region, delta) = ([1, 1, 0, 0x4000, 0x4000], [1, 1, 1, 0, 800]);
    let hvar = words(&[&header[..], &every_glyph_to_one_delta, &store, &region, &delta].concat());

    // They take the entries of two tables that measuring does not read, in the order of their tags.
    let mut bytes = dejavu::sans::regular().to_vec();
    for (old, new, table) in [(b"MATH", b"HVAR", hvar), (b"fpgm", b"fvar", fvar)] {
        let entry = bytes.windows(4).position(|tag| tag == old).unwrap();
        let place = [0, bytes.len() as u32, table.len() as u32].map(u32::to_be_bytes).concat();
        bytes[entry..entry + 16].copy_from_slice(&[&new[..], &place].concat());
        bytes.extend(table);
    }
    bytes
}

#[test]
fn a_variable_font_is_measured_at_regular_weight() {
    let font = Font::from_bytes(variable_font()).unwrap();
    assert_eq!(font.measure("i", 2048.0).advance, 569.0 + 300.0);
}
