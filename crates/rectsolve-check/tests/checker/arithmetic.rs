use crate::cases::{big, config, finite};
use num_bigint::BigInt;
use proptest::collection::vec;
use proptest::prelude::*;
use rectsolve_check::exact::{ExactSum, Quantum, Rounding, sum};

/// Asserts that `round` gives the two floats around `exact`, and the nearer or even one of them.
fn assert_rounds(exact: &BigInt, round: impl Fn(Rounding) -> f64) {
    let [down, up, nearest] = [Rounding::Down, Rounding::Up, Rounding::Nearest].map(round);
    assert!(down == f64::NEG_INFINITY || big(down) <= *exact);
    assert!(up == f64::INFINITY || big(up) >= *exact);
    assert!(down == up || down.next_up() == up);
    if down != up && down.is_finite() && up.is_finite() {
        let (below, above) = (exact - big(down), big(up) - exact);
        assert!(below > BigInt::ZERO && above > BigInt::ZERO);
        let down_wins = below < above || (below == above && down.to_bits() % 2 == 0);
        assert_eq!(nearest, if down_wins { down } else { up });
    }
}

fn term() -> impl Strategy<Value = f64> {
    let near_ties = (-4..5, 0..3).prop_map(|(m, e)| f64::from(m) * 2f64.powi(-53 * e));
    prop_oneof![finite(), near_ties, Just(f64::MAX), Just(f64::MIN)]
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn sums_are_rounded_once(terms in vec(term(), 0..6), cancelled in finite()) {
        let total: ExactSum = [cancelled].iter().chain(&terms).chain(&[-cancelled]).copied().collect();
        assert_rounds(&terms.iter().map(|&term| big(term)).sum(), |way| total.to_f64(way));
    }

    #[test]
    fn a_sum_of_two_is_what_the_processor_gives(a in term(), b in term()) {
        prop_assert_eq!(sum([a, b]), a + b);
    }

    #[test]
    fn floor_goes_down(value in prop_oneof![finite(), -9.0..9.0]) {
        let mut total = ExactSum::from_iter([value]);
        total.floor();
        prop_assert_eq!(total.to_f64(Rounding::Up), value.floor());
    }

    #[test]
    fn quanta_bracket_a_value(total in finite(), share in -1.0..1.0, bits in 1..127u32) {
        let (quantum, value) = (Quantum::for_total(total, bits), total * share);
        let unit = big(quantum.to_f64(1, Rounding::Nearest));
        prop_assert!(big(total.abs()) < &unit << bits);
        prop_assert!(unit == 1.into() || big(total.abs()) >= &unit << (bits - 1));
        let (down, up) = (quantum.down(value), quantum.up(value));
        prop_assert!(&unit * down <= big(value) && big(value) < &unit * (down + 1));
        prop_assert!(&unit * (up - 1) < big(value) && big(value) <= &unit * up);
        prop_assert_eq!(quantum.is_exact(value), down == up);
    }

    #[test]
    fn quanta_convert_back(total in finite(), quanta in any::<i128>(), shift in 0..127u32) {
        let (quantum, quanta) = (Quantum::for_total(total, 100), quanta >> shift);
        let exact = big(quantum.to_f64(1, Rounding::Nearest)) * quanta;
        assert_rounds(&exact, |way| quantum.to_f64(quanta, way));
    }
}

#[test]
fn quanta_saturate() {
    let quantum = Quantum::for_total(1.0, 100);
    assert_eq!((quantum.down(1e300), quantum.up(-1e300)), (i128::MAX, -i128::MAX));
    assert!(!quantum.is_exact(1e300));
    assert_eq!((quantum.down(5e-324), quantum.up(5e-324)), (0, 1));
}
