//! The statements under test, and what a check can say about one.

/// One row of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Statement {
    Lemma3,
    Corollary4,
    Lemma5,
    CrossingOrNested,
    Vertical,
    VerticalIsSharp,
    Preconditions,
    GeneralPosition,
    SplittingRule,
    Proposition7,
    Lemma8,
    Lemma9,
    Corollary10,
    Lemma11,
    Coverings,
    Lemma12,
    Lemma13,
    Rounds,
    Leaves,
    Theorem1,
    DerandomizedLoad,
    DerandomizedWeight,
    Expectation,
    RandomizedLoad,
    RandomizedWeight,
    HeaviestClass,
    Composition,
    Theorem2,
    Sandwich,
    LpValue,
}

impl Statement {
    /// Its place in the paper, and what it says.
    pub(super) fn title(self) -> (&'static str, &'static str) {
        match self {
            Self::Lemma3 => ("Lemma 3", "s-sparse: (2s + 4)(ω − 1) colors"),
            Self::Corollary4 => ("Corollary 4", "no crossings: 4(ω − 1) colors"),
            Self::Lemma5 => ("Lemma 5", "any family: 4ω(ω − 1) colors"),
            Self::CrossingOrNested => ("Proposition 6", "crossing or nested: ω colors"),
            Self::Vertical => ("Proposition 6", "vertical: 3ω − 2 colors"),
            Self::VerticalIsSharp => ("Proposition 6", "3ω − 2 is sharp at ω = 2"),
            Self::Preconditions => ("Preconditions", "a refusal names an offending pair"),
            Self::GeneralPosition => ("Step 1", "ranks break ties and keep the graph"),
            Self::SplittingRule => ("Step 1", "sets and witnesses are as defined"),
            Self::Proposition7 => ("Proposition 7", "partitions and witnesses are nested"),
            Self::Lemma8 => ("Lemma 8", "a witness is in under 2^(k−i) of V(R)"),
            Self::Lemma9 => ("Lemma 9", "witnesses carry over a crossing"),
            Self::Corollary10 => ("Corollary 10", "a crossing holds a witness"),
            Self::Lemma11 => ("Lemma 11", "cliques in X(R): 2^(k−i+1)"),
            Self::Coverings => ("Step 2", "T_i(w) is as defined"),
            Self::Lemma12 => ("Lemma 12", "cliques outside T_i(w): 2^(k−i+3)"),
            Self::Lemma13 => ("Lemma 13", "T_i(w) is 3-sparse"),
            Self::Rounds => ("Theorem 1", "each part of each round, by Lemma 3"),
            Self::Leaves => ("Theorem 1", "each leaf, by Lemma 5"),
            Self::Theorem1 => ("Theorem 1", "the total"),
            Self::DerandomizedLoad => ("Claim 14", "derandomized: 2m copies on a point"),
            Self::DerandomizedWeight => ("Claim 14", "derandomized: weight m·w·x / 2"),
            Self::Expectation => ("Claim 14", "derandomized: E[ξ] never falls"),
            Self::RandomizedLoad => ("Claim 14", "randomized: 2m copies on a point"),
            Self::RandomizedWeight => ("Claim 14", "randomized: weight m·w·x / 2"),
            Self::HeaviestClass => ("Theorem 2", "the heaviest class has its share"),
            Self::Composition => ("Theorem 2", "the answer is that class, for the LP"),
            Self::Theorem2 => ("Theorem 2", "the answer has its share of the LP"),
            Self::Sandwich => ("Clique LP", "LP ≥ optimum ≥ answer"),
            Self::LpValue => ("Clique LP", "its value agrees with minilp"),
        }
    }
}

/// The outcome of one check: what it saw, or the violation in words.
pub(super) type Finding = Result<Evidence, String>;

/// What a group of checks found on one family.
pub(super) type Findings = Vec<(Statement, Finding)>;

/// What a check that passed has seen. It starts out vacuous.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Evidence {
    /// Whether the statement had anything to rule out.
    pub(super) substantial: bool,
    /// How close it came to a bound, where 1 is at the bound.
    pub(super) ratio: Option<f64>,
}

impl Evidence {
    pub(super) fn substantial_if(substantial: bool) -> Self {
        Self { substantial, ratio: None }
    }

    /// Requires `value` ≤ `bound`, and notes how close it came.
    pub(super) fn at_most(&mut self, value: usize, bound: usize, what: &str) -> Result<(), String> {
        self.at_most_within(0.0, value as f64, bound as f64, what)
    }

    /// As [`at_most`](Self::at_most), up to a relative `tolerance`. NaN fails.
    pub(super) fn at_most_within(
        &mut self,
        tolerance: f64,
        value: f64,
        bound: f64,
        what: &str,
    ) -> Result<(), String> {
        require!(value <= bound * (1.0 + tolerance), "{what}: {value} exceeds {bound}");
        if bound > 0.0 {
            self.note_ratio(value / bound);
        }
        Ok(())
    }

    pub(super) fn note_ratio(&mut self, ratio: f64) {
        self.ratio = Some(self.ratio.map_or(ratio, |worst| worst.max(ratio)));
    }
}

/// Returns a violation unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}
pub(super) use require;
