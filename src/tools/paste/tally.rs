//! Collects prints, within bounds.

use alloc::vec::Vec;

use super::judge::{Judged, Standing};
use crate::error::Fault;
use crate::tools::find::MOST_BUNDLES;
use crate::tools::sort::sort_by_key;
use crate::{Code, Error};

/// Bounds the result. Bundles have a limit of their own, which the finder reports.
const MOST_PRINTS: usize = 4 * MOST_BUNDLES - 1;
/// Only one of the first few prints can be the one whose bytes are shown in the text.
pub(super) const MOST_SHOWN: usize = 256;

static TOO_MANY: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected at most {found} EIDs given as bytes, found more",
);

#[derive(Default)]
pub(super) struct Tally {
    prints: Vec<Judged>,
    /// The longest of those that are nothing that we know.
    noise: Option<Judged>,
    bundles: usize,
    meant: usize,
    possible: usize,
    /// Of prints with no bundle, any more of one standing are only counted.
    most_kept: usize,
    /// For the last print that was one too many.
    excess: Option<Error>,
}

impl Tally {
    pub(super) fn new(most_kept: usize) -> Self {
        Self {
            most_kept: most_kept.min(MOST_PRINTS + 1),
            ..Self::default()
        }
    }

    pub(super) fn add(&mut self, mut found: Judged) {
        let count = match found.standing {
            Standing::Noise => return self.add_noise(found),
            Standing::Possible => &mut self.possible,
            _ if found.has_bundle => &mut self.bundles,
            _ => &mut self.meant,
        };
        *count += 1;
        if *count == MOST_PRINTS + 1 {
            let place = found.print.place.clone();
            self.excess = Some(TOO_MANY.at(place).number(MOST_PRINTS as u64));
        }
        if *count > MOST_SHOWN {
            found.print.origins = Vec::new();
        }
        if *count <= self.most_kept || found.has_bundle {
            self.prints.push(found);
        }
    }

    fn add_noise(&mut self, found: Judged) {
        let longest = self
            .noise
            .as_ref()
            .map_or(0, |noise| noise.print.place.len());
        if !found.print.bytes.is_empty() && found.print.place.len() > longest {
            self.noise = Some(found);
        }
    }

    /// Whether nothing more would be used.
    pub(super) fn is_full(&self) -> bool {
        self.bundles > MOST_BUNDLES || self.meant > MOST_PRINTS
    }

    /// Fails if the prints that would be the answer are too many.
    pub(super) fn check(&self) -> Result<(), Error> {
        let counts = self.meant > MOST_PRINTS || self.meant + self.bundles == 0;
        self.excess.filter(|_| counts).map_or(Ok(()), Err)
    }

    /// In the order of the text.
    pub(super) fn into_prints(mut self) -> Vec<Judged> {
        self.prints.extend(self.noise);
        sorted(self.prints)
    }
}

pub(super) fn sorted(mut prints: Vec<Judged>) -> Vec<Judged> {
    sort_by_key(&mut prints, |found| found.print.place.start);
    prints
}
