use crate::cases::{Case, big, case, config, coordinate, finite};
use num_bigint::BigInt;
use proptest::collection::vec;
use proptest::prelude::*;
use rectsolve_check::{
    Bounds, Constraint, Family, Price, Problem, SelectionCertificate, Site, Violation,
    check_selection,
};
use rectsolve_geom::Point;

fn prices(price: impl Strategy<Value = f64>) -> impl Strategy<Value = Vec<Price>> {
    let site = || {
        let part = prop_oneof![3 => Just(0), 1 => 0..4u32];
        let point = (coordinate(), coordinate(), part);
        prop_oneof![
            8 => point.prop_map(|(x, y, part)| Site::Point { x, y, part }),
            1 => (0..5u32).prop_map(Site::Group),
        ]
    };
    let odd_set = (0..6usize).prop_flat_map(move |t| vec(site(), 2 * t + 1));
    let constraint =
        prop_oneof![site().prop_map(Constraint::Site), odd_set.prop_map(Constraint::OddSet)];
    vec((constraint, price).prop_map(|(constraint, price)| Price::new(constraint, price)), 0..12)
}

fn ordinary_weight() -> impl Strategy<Value = f64> {
    prop_oneof![20 => (-2..9).prop_map(f64::from), 1 => -2.0..9.0]
}

fn holds(case: &Case, index: usize, site: &Site) -> bool {
    let family = &case.family;
    match *site {
        Site::Point { x, y, part } => {
            family.part(index) == part
                && family.touching().holds(&family.rects()[index], Point { x, y })
        }
        Site::Group(group) => case.groups[index] == Some(group),
        _ => unreachable!(),
    }
}

/// The formula of docs/certificates.md, term by term.
fn bound_by_definition(case: &Case, prices: &[Price]) -> BigInt {
    let counted = |index: &usize| case.is_free(*index) && case.weights[*index] > 0.0;
    let free: Vec<usize> = (0..case.weights.len()).filter(counted).collect();
    let mut left: Vec<BigInt> = free.iter().map(|&index| big(case.weights[index])).collect();
    let mut bound = BigInt::ZERO;
    for Price { constraint, price, .. } in prices {
        let (sites, divisor) = match constraint {
            Constraint::Site(site) => (vec![*site], 1),
            Constraint::OddSet(sites) => (sites.clone(), 2),
            _ => unreachable!(),
        };
        let price = big(*price);
        bound += &price * (sites.len() / divisor);
        for (&index, left) in free.iter().zip(&mut left) {
            *left -= &price * (sites.iter().filter(|s| holds(case, index, s)).count() / divisor);
        }
    }
    bound += left.into_iter().map(|left| left.max(BigInt::ZERO)).sum::<BigInt>();
    if free.iter().all(|&index| case.weights[index].fract() == 0.0) {
        bound -= &bound % big(1.0);
    }
    bound + weight(case, &case.required)
}

fn weight(case: &Case, chosen: &[usize]) -> BigInt {
    chosen.iter().map(|&index| big(case.weights[index])).sum()
}

fn check(case: &Case, chosen: &[usize], prices: &[Price], claim: f64) -> Result<Bounds, Violation> {
    let certificate = SelectionCertificate::new(&case.family, prices.to_vec(), claim);
    check_selection(&case.problem(), chosen, &certificate)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_bound_is_the_formula_rounded_up(
        case in case(70, ordinary_weight()).prop_map(Case::solvable),
        prices in prices(0.0..3.0),
    ) {
        let exact = bound_by_definition(&case, &prices);
        let bound = check(&case, &case.required, &prices, f64::INFINITY).unwrap().bound;
        prop_assert!(big(bound.next_down()) < exact && exact <= big(bound));
        prop_assert!(check(&case, &case.required, &prices, bound).is_ok());
        prop_assert_eq!(
            check(&case, &case.required, &prices, bound.next_down()),
            Err(Violation::BoundNotProved { claimed: bound.next_down(), proved: bound })
        );
    }

    #[test]
    fn no_selection_beats_the_bound(
        case in case(7, ordinary_weight()).prop_map(Case::solvable),
        prices in prices((0..5).prop_map(|halves| f64::from(halves) / 2.0)),
    ) {
        let exact = bound_by_definition(&case, &prices);
        for chosen in case.subsets().filter(|chosen| case.is_valid(chosen)) {
            let bounds = check(&case, &chosen, &prices, f64::INFINITY).unwrap();
            prop_assert!(weight(&case, &chosen) <= big(bounds.bound));
            prop_assert_eq!(bounds.optimal, weight(&case, &chosen) == exact);
        }
    }

    #[test]
    fn extreme_numbers_only_round_outward(
        case in case(12, finite().prop_map(|weight| weight / 16.0)).prop_map(Case::solvable),
        prices in prices(prop_oneof![20 => finite().prop_map(f64::abs), 1 => Just(f64::MAX)]),
    ) {
        let bound = check(&case, &case.required, &prices, f64::INFINITY).unwrap().bound;
        let exact = bound_by_definition(&case, &prices);
        prop_assert!(bound == f64::INFINITY || exact <= big(bound));
        let priced = &exact - weight(&case, &case.required);
        prop_assert!(big(bound.next_down()) <= exact + (priced >> 110));
    }
}

fn point(x: f64, y: f64) -> Site {
    Site::Point { x, y, part: 0 }
}

/// Checks a selection among unit squares that stand well apart on the x axis.
fn check_apart(weights: &[f64], chosen: &[usize], prices: Vec<Price>) -> Result<Bounds, Violation> {
    let lefts = (0..weights.len()).map(|index| 10.0 * index as f64);
    let family = Family::new(lefts.map(|x| [x, 0.0, x + 1.0, 1.0])).unwrap();
    let certificate = SelectionCertificate::new(&family, prices, f64::MAX);
    check_selection(&Problem::new(&family, weights).unwrap(), chosen, &certificate)
}

#[test]
fn an_odd_set_closes_the_gap_of_a_five_cycle() {
    let ring = [[0, 0, 4, 0], [4, 0, 4, 4], [2, 4, 4, 4], [0, 4, 2, 4], [0, 0, 0, 4]];
    let family = Family::new(ring.map(|sides| sides.map(f64::from))).unwrap();
    let problem = Problem::new(&family, &[1.5; 5]).unwrap();
    let joints = [(0.0, 0.0), (4.0, 0.0), (4.0, 4.0), (2.0, 4.0), (0.0, 4.0)];
    let joints = joints.map(|(x, y)| point(x, y));
    let check = |prices| {
        let certificate = SelectionCertificate::new(&family, prices, 9.0);
        let bounds = check_selection(&problem, &[0, 2], &certificate).unwrap();
        (bounds.value, bounds.bound, bounds.optimal, (100.0 * bounds.gap()).round())
    };
    assert_eq!(
        check(joints.map(|joint| Price::new(joint, 0.75)).to_vec()),
        (3.0, 3.75, false, 20.0)
    );
    assert_eq!(
        check(vec![Price::new(Constraint::OddSet(joints.to_vec()), 1.5)]),
        (3.0, 3.0, true, 0.0)
    );
}

#[test]
fn optimality_is_decided_before_rounding() {
    let weights = [1e300, 5e-324];
    let both = check_apart(&weights, &[0, 1], vec![]).unwrap();
    assert_eq!((both.value, both.bound, both.optimal), (1e300, 1e300f64.next_up(), true));
    assert!(!check_apart(&weights, &[0], vec![]).unwrap().optimal);

    let weights = [1.0, 0.75 * f64::EPSILON, 5e-324];
    let nearly = check_apart(&weights, &[0, 1], vec![]).unwrap();
    assert_eq!((nearly.value, nearly.optimal), (nearly.bound, false));
}

#[test]
fn bad_prices_are_refused() {
    let refusal = |price| {
        check_apart(&[1.0], &[0], vec![Price::new(point(0.0, 0.0), -0.0), price]).unwrap_err()
    };
    let (entry, site) = (1, point(0.0, 0.0));
    assert_eq!(
        refusal(Price::new(site, -5e-324)),
        Violation::NegativePrice { entry, price: -5e-324 }
    );
    assert_eq!(refusal(Price::new(site, f64::NAN)), Violation::NotFinite { entry });
    assert_eq!(refusal(Price::new(point(0.0, f64::INFINITY), 1.0)), Violation::NotFinite { entry });
    for sites in [0, 4] {
        let even = Price::new(Constraint::OddSet(vec![site; sites]), 1.0);
        assert_eq!(refusal(even), Violation::EvenSet { entry, sites });
    }
    let overflow = Violation::BoundNotProved { claimed: f64::MAX, proved: f64::INFINITY };
    assert_eq!(refusal(Price::new(Constraint::OddSet(vec![site; 5]), f64::MAX)), overflow);
}

#[test]
fn a_claim_of_nan_is_refused() {
    let family = Family::new([[0.0; 4]]).unwrap();
    let certificate = SelectionCertificate::new(&family, vec![], f64::NAN);
    let result = check_selection(&Problem::new(&family, &[1.0]).unwrap(), &[0], &certificate);
    assert!(matches!(result, Err(Violation::BoundNotProved { .. })));
}
