//! The words under a picture: value, bound and gap.

/// Enough to tell a weight from its bound, and few enough to hide the noise of a sum.
const SIGNIFICANT_DIGITS: i32 = 9;

/// "Weight 68, upper bound 70, gap 2.86%". Rounding never understates the bound or the gap.
pub(crate) fn weight_and_bound(weight: f64, bound: f64) -> String {
    format!("weight {}", figure_and_bound(weight, bound))
}

/// The same, for the weight less the costs.
pub(crate) fn value_and_bound(value: f64, bound: f64) -> String {
    format!("value {}", figure_and_bound(value, bound))
}

fn figure_and_bound(weight: f64, bound: f64) -> String {
    if bound <= weight {
        let weight = number(significant(weight));
        return format!("{weight}, upper bound {weight}, gap 0% (optimal)");
    }
    let mut shown = significant(bound);
    if shown < bound {
        shown = significant(bound + bound.abs() * 10_f64.powi(1 - SIGNIFICANT_DIGITS));
    }
    let shown = if shown.is_finite() && shown >= bound { shown } else { bound };
    let percent = (bound - weight) / bound.abs().max(weight.abs()) * 100.0;
    format!(
        "{}, upper bound {}, gap {:.2}%",
        number(significant(weight)),
        number(shown),
        (percent * 100.0).ceil() / 100.0
    )
}

/// "7 colors, lower bound 6, gap 14.29%".
pub(crate) fn colors_and_bound(colors: usize, bound: usize) -> String {
    let gap = match colors.saturating_sub(bound) {
        0 => "0% (optimal)".to_owned(),
        more => format!("{:.2}%", (more as f64 / colors as f64 * 1e4).ceil() / 100.0),
    };
    format!("{}, lower bound {bound}, gap {gap}", counted(colors, "color", "colors"))
}

pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Whole numbers keep all their digits, up to where `f64` stops counting exactly.
fn significant(value: f64) -> f64 {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        return value;
    }
    let rounded = format!("{value:.*e}", SIGNIFICANT_DIGITS as usize - 1).parse();
    rounded.ok().filter(|rounded: &f64| rounded.is_finite()).unwrap_or(value)
}

pub(crate) fn number(value: f64) -> String {
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        format!("{}", value + 0.0)
    } else {
        format!("{value:e}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_never_understates_the_bound_or_the_gap() {
        assert_eq!(weight_and_bound(68.0, 70.0), "weight 68, upper bound 70, gap 2.86%");
        assert_eq!(
            weight_and_bound(1.0, 1.0 + f64::EPSILON),
            "weight 1, upper bound 1.00000001, gap 0.01%"
        );
        assert_eq!(
            weight_and_bound(0.1 + 0.2, 0.1 + 0.2),
            "weight 0.3, upper bound 0.3, gap 0% (optimal)"
        );
        assert_eq!(weight_and_bound(1e300, 2e300), "weight 1e300, upper bound 2e300, gap 50.00%");
    }
}
