//! Collects runs, within bounds.

use alloc::vec::Vec;

use super::candidate::{Candidate, Confidence};
use crate::error::Fault;
use crate::tools::bundle::find::MOST_BUNDLES;
use crate::{Code, Error};

/// Bounds the result. Bundles have a limit of their own, which the finder reports.
const MOST_RUNS: usize = 4 * MOST_BUNDLES - 1;
/// Only one of the first few runs can be the one whose bytes are shown in the text.
pub(super) const MOST_SHOWN: usize = 256;

static TOO_MANY: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected at most {found} EIDs given as bytes, found more",
);

#[derive(Default)]
pub(super) struct Tally {
    runs: Vec<Candidate>,
    /// The longest of those that are nothing that we know.
    noise: Option<Candidate>,
    bundles: usize,
    meant: usize,
    possible: usize,
    /// Of runs with no bundle, any more of one confidence are only counted.
    most_kept: usize,
    /// For the last run that was one too many.
    excess: Option<Error>,
}

impl Tally {
    pub(super) fn new(most_kept: usize) -> Self {
        Self {
            most_kept: most_kept.min(MOST_RUNS + 1),
            ..Self::default()
        }
    }

    pub(super) fn add(&mut self, mut found: Candidate) {
        let count = match found.confidence {
            Confidence::Noise => return self.add_noise(found),
            Confidence::Possible => &mut self.possible,
            _ if found.has_bundle => &mut self.bundles,
            _ => &mut self.meant,
        };
        *count += 1;
        if *count == MOST_RUNS + 1 {
            let place = found.run.place.clone();
            self.excess = Some(TOO_MANY.at(place).number(MOST_RUNS as u64));
        }
        if *count > MOST_SHOWN {
            found.run.origins = Vec::new();
        }
        if *count <= self.most_kept || found.has_bundle {
            self.runs.push(found);
        }
    }

    fn add_noise(&mut self, found: Candidate) {
        let longest = self.noise.as_ref().map_or(0, |noise| noise.run.place.len());
        if !found.run.bytes.is_empty() && found.run.place.len() > longest {
            self.noise = Some(found);
        }
    }

    /// Whether nothing more would be used.
    pub(super) fn is_full(&self) -> bool {
        self.bundles > MOST_BUNDLES || self.meant > MOST_RUNS
    }

    /// Fails if the runs that would be the answer are too many.
    pub(super) fn check(&self) -> Result<(), Error> {
        let counts = self.meant > MOST_RUNS || self.meant + self.bundles == 0;
        self.excess.filter(|_| counts).map_or(Ok(()), Err)
    }

    /// In the order of the text.
    pub(super) fn into_runs(mut self) -> Vec<Candidate> {
        self.runs.extend(self.noise);
        sorted(self.runs)
    }
}

pub(super) fn sorted(mut runs: Vec<Candidate>) -> Vec<Candidate> {
    runs.sort_by_cached_key(|found| found.run.place.start);
    runs
}
