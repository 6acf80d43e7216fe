//! Colors for color classes.

/// Far apart in hue or in lightness. The first six are Okabe and Ito's, which readers with
/// color blindness can tell apart.
const FIRST: [u32; 12] = [
    0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x6a3d9a, 0xa6c61a, 0x7a4a1e,
    0xe7298a, 0x30363d, 0x00c9c0,
];

/// Steps of this many degrees keep any run of hues well spread.
const GOLDEN_ANGLE: f64 = 137.507_764;

/// Classes of nearly the same hue get different lightnesses from this cycle.
const LIGHTNESS: [f64; 3] = [0.32, 0.48, 0.64];

/// The color of `class`, as `#rrggbb`.
pub(crate) fn color(class: u32) -> String {
    if let Some(rgb) = FIRST.get(class as usize) {
        return format!("#{rgb:06x}");
    }
    let hue = f64::from(class) * GOLDEN_ANGLE % 360.0;
    let lightness = LIGHTNESS[class as usize % LIGHTNESS.len()];
    let amplitude = 0.7 * lightness.min(1.0 - lightness);
    let [red, green, blue] = [0.0, 8.0, 4.0].map(|phase: f64| {
        let k = (phase + hue / 30.0) % 12.0;
        let level = lightness - amplitude * (k - 3.0).min(9.0 - k).clamp(-1.0, 1.0);
        (level * 255.0).round() as u8
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The [`color`] of `class`, light enough for dark text.
pub(crate) fn tint(class: u32) -> String {
    let rgb = u32::from_str_radix(&color(class)[1..], 16).unwrap_or(0).to_be_bytes();
    let [_, red, green, blue] = rgb.map(|level| 255 - (255 - level) / 3);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
