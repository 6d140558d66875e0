//! What is wrong with a bundle, or worth knowing of it. Each rule is a function of the model, and
//! says its own weight: see [`Rule`].

mod blocks;
mod bpv6;
mod eids;
mod encoding;
mod extensions;
mod primary;
mod security;

use alloc::format;
use alloc::vec::Vec;

pub(super) use eids::check as check_eid;

use super::model::{Block, BlockName, Bundle};
use super::rule::Rule;
use crate::search::Problem;

/// The problems of the bundle and its blocks, in wire order. [`check_eid`] has those of each EID.
pub(super) fn check(bundle: &Bundle<'_>) -> Vec<Problem> {
    let mut problems = Problems(Vec::new());
    for block in &bundle.blocks {
        for flaw in &block.flaws {
            problems.add(block, flaw.clone());
        }
    }
    for flaw in &bundle.flaws {
        problems.add(None, flaw.clone());
    }
    if bundle.version == Some(7) {
        encoding::check(bundle, &mut problems);
        primary::check(bundle, &mut problems);
        blocks::check(bundle, &mut problems);
        security::check(bundle, &mut problems);
    } else {
        bpv6::check(bundle, &mut problems);
    }
    extensions::check(bundle, &mut problems);
    problems
        .0
        .sort_by_cached_key(|problem| problem.span.as_ref().map_or(0, |span| span.start));
    problems.0
}

struct Problems(Vec<Problem>);

impl Problems {
    /// Begins the message with the block that it is about.
    fn add<'a>(&mut self, block: impl Into<Option<&'a Block>>, mut problem: Problem) {
        if let Some(block) = block.into() {
            let place = match block.number {
                Some(number) => format!("Block {number}"),
                None => format!("The block at byte {}", block.span.start),
            };
            problem.message = if block.name == BlockName::Unknown {
                format!("{place}: {}", problem.message)
            } else {
                format!("{place} ({}): {}", block.name.as_str(), problem.message)
            };
        }
        self.0.push(problem);
    }
}
