//! Numbers that were stored in single precision.

/// Powers of ten up to this one are doubles, so that dividing by them rounds only once.
const MOST_PLACES: i32 = 22;

/// The number that `single` was stored for: 0.1, and not 0.10000000149.
///
/// That is the decimal that reads back as it, if its last place is coarser than the last bit that
/// `single` uses. So 16384.0625 and whole numbers stay as they are. Order is kept, since each
/// result rounds to its own `single`. A few long decimals, such as 57.3219, are by chance shorter in
/// binary, and stay too.
#[inline]
pub fn widened(single: f32) -> f64 {
    let (exact, bits) = (f64::from(single), single.to_bits());
    let unused = (bits | 1 << 23).trailing_zeros() as i32;
    let binary_places = 150 - (bits >> 23 & 0xff) as i32 - unused;
    let places = (f64::from(binary_places) * std::f64::consts::LOG10_2) as i32;
    if !(1..=MOST_PLACES).contains(&places) {
        return exact;
    }
    let scale = (5_u64.pow(places as u32) as f64) * f64::from(1_u32 << places);
    let decimal = (exact * scale).round() / scale;
    if decimal as f32 == single { decimal } else { exact }
}

#[cfg(test)]
mod tests {
    use super::widened;
    use proptest::prelude::*;

    #[test]
    fn what_is_short_in_binary_stays() {
        for exact in [0.0, -0.0, 16384.0 + 0.0625, 0.5_f32.powi(20), 1_073_741_824.0, f32::INFINITY]
        {
            assert_eq!(widened(exact).to_bits(), f64::from(exact).to_bits());
        }
        assert!(widened(f32::NAN).is_nan());
    }

    proptest! {
        #![proptest_config(crate::seeded(3000))]

        #[test]
        fn short_decimals_come_back_as_they_were_typed(digits in -99_999..=99_999, places in 0..4) {
            let typed = format!("{digits}e-{places}");
            prop_assert_eq!(widened(typed.parse().unwrap()), typed.parse::<f64>().unwrap());
        }

        #[test]
        fn each_rounds_back(single in prop::num::f32::NORMAL | prop::num::f32::SUBNORMAL) {
            prop_assert_eq!(widened(single) as f32, single);
        }
    }
}
