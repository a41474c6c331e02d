//! Points, counted in hundredths so that sums are exact.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

const MOST: u32 = 10_000;

/// What a problem is worth, or what an attempt earns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Points(u32);

impl Points {
    pub const ZERO: Self = Self(0);
    /// What a problem is worth unless its teacher says otherwise.
    pub const ONE: Self = Self(100);

    /// So many of `parts` equal shares, to the nearest hundredth.
    pub fn share(self, shares: usize, parts: usize) -> Self {
        let parts = parts.max(1) as u64;
        Self(((u64::from(self.0) * shares as u64 + parts / 2) / parts) as u32)
    }

    /// As a JSON number has it.
    pub fn as_number(self) -> f64 {
        f64::from(self.0) / 100.0
    }

    /// `None` for a number out of range.
    pub fn of_number(number: f64) -> Option<Self> {
        (0.0..=f64::from(MOST)).contains(&number).then(|| Self((number * 100.0).round() as u32))
    }

    /// "1 point" or "2.5 points".
    pub fn in_words(self) -> String {
        format!("{self} point{}", if self == Self::ONE { "" } else { "s" })
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Self(all.fold(0, |sum, points| sum.saturating_add(points.0)))
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = self.0 / 100;
        match self.0 % 100 {
            0 => write!(f, "{whole}"),
            rest if rest % 10 == 0 => write!(f, "{whole}.{}", rest / 10),
            rest => write!(f, "{whole}.{rest:02}"),
        }
    }
}

/// Reads `3`, `2.5` or `2,5`. Three decimals are refused, since `1,000` may mean a thousand.
impl FromStr for Points {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let (whole, decimals) = text.split_once(['.', ',']).unwrap_or((text, ""));
        let digits = format!("{whole}{decimals:0<2}");
        let is_number = text.contains(|c: char| c.is_ascii_digit())
            && decimals.len() <= 2
            && digits.bytes().all(|byte| byte.is_ascii_digit());

        match digits.parse() {
            Ok(hundredths) if is_number && hundredths <= 100 * MOST => Ok(Self(hundredths)),
            _ => Err("points are a number from 0 to 10000, with at most two decimals"),
        }
    }
}
