//! What a search says about one n.

use serde::Serialize;

/// One line of the result.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Row {
    /// The pattern's n.
    pub n: u64,
    /// What is known about it.
    #[serde(flatten)]
    pub status: Status,
    /// The lower bound, if the search had one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub searched_from: Option<u64>,
}

/// The three outcomes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "status", rename_all = "snake_case")]
pub enum Status {
    /// A prime that matches.
    Found {
        /// The prime.
        p: u64,
        /// The least primitive root under which it matches.
        root: u64,
        /// Whether every smaller prime has been ruled out.
        #[serde(skip)]
        is_least: bool,
    },
    /// It is proved that no prime matches.
    None,
    /// No prime within the bounds settles it.
    Unsettled {
        /// The upper bound.
        searched_to: u64,
    },
}
