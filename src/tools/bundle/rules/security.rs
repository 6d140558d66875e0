//! What security blocks may target (RFC 9172 §3), and what protects the primary block
//! (RFC 9171 §4.3.1). A BIB is a Block Integrity Block, which signs; a BCB is a Block
//! Confidentiality Block, which encrypts.

use alloc::collections::{BTreeMap, BTreeSet};

use super::{Problems, Rule};
use crate::tools::bundle::model::BlockName::{Confidentiality, Integrity, Payload};
use crate::tools::bundle::model::{Block, Bundle, Content, Crc, Number};

const REPLICATE: u64 = 0x1;
const DISCARD: u64 = 0x10;

static UNPROTECTED: Rule = Rule::must(
    "RFC 9171 §4.3.1",
    "Expected a CRC, or a BIB (an integrity block) that targets this block, found neither",
);
static NO_SUCH_BLOCK: Rule = Rule::must(
    "RFC 9172 §3.6",
    "Expected a target that is in the bundle, found block {found}",
);
static TWICE: Rule = Rule::must(
    "RFC 9172 §3.2, §3.6",
    "Expected each target once among the blocks of this type, found block {found} again",
);
static SIGNS_SECURITY: Rule = Rule::must(
    "RFC 9172 §3.7",
    "Expected no security block as the target of a BIB, found block {found}",
);
static ENCRYPTS_BCB: Rule = Rule::must(
    "RFC 9172 §3.8",
    "Expected no BCB as the target of a BCB, found block {found}",
);
static ENCRYPTS_PRIMARY: Rule = Rule::must(
    "RFC 9172 §3.8",
    "Expected a target other than the primary block, which a BCB cannot encrypt",
);
static ENCRYPTS_BIB_ALONE: Rule = Rule::must(
    "RFC 9172 §3.8",
    "This BIB is encrypted, but no block that it could sign is. A BIB is encrypted only along with its targets",
);
static SIGNS_CIPHERTEXT: Rule = Rule::must(
    "RFC 9172 §3.9",
    "Expected this BIB to be encrypted, since a BCB encrypts its target, block {found}",
);
static NOT_REPLICATED: Rule = Rule::must(
    "RFC 9172 §3.8",
    "Expected \"replicate in every fragment\" (0x1) to be set in a BCB that targets the payload, found it clear",
);
static DISCARDABLE: Rule = Rule::must(
    "RFC 9172 §3.8",
    "Expected \"discard if it cannot be processed\" (0x10) to be clear in a BCB, found it set",
);

type ByNumber<'a> = BTreeMap<u64, &'a Block>;

fn is_encrypted(block: &Block) -> bool {
    matches!(block.content, Content::Encrypted)
}

pub(super) fn check(bundle: &Bundle<'_>, problems: &mut Problems) {
    check_primary(bundle, problems);
    if !bundle.blocks.iter().any(|block| block.name.is_security()) {
        return;
    }
    let mut by_number = ByNumber::new();
    by_number.extend(bundle.numbered());
    check_targets(bundle, &by_number, problems);
    check_encrypted_bibs(bundle, &by_number, problems);
    for bcb in bundle
        .blocks
        .iter()
        .filter(|block| block.name == Confidentiality)
    {
        let is_payload = |target: &Number| {
            by_number
                .get(&target.value)
                .is_some_and(|block| block.name == Payload)
        };
        if let Some(flags) = bcb
            .flags
            .as_ref()
            .filter(|flags| flags.value & REPLICATE == 0)
            && bcb.targets().iter().any(is_payload)
        {
            problems.add(bcb, NOT_REPLICATED.at(flags.span.clone()));
        }
        if let Some(flags) = bcb.flag(DISCARD) {
            problems.add(bcb, DISCARDABLE.at(flags));
        }
    }
}

/// An encrypted BIB signs only what is encrypted (RFC 9172 §3.9), which the primary block never is.
fn check_primary(bundle: &Bundle<'_>, problems: &mut Problems) {
    let Some(
        primary @ Block {
            crc: Crc::None(crc_type),
            ..
        },
    ) = bundle.blocks.first()
    else {
        return;
    };
    // A BIB whose targets cannot be read has its own problem.
    let may_sign_it = |block: &Block| {
        block.name == Integrity
            && !is_encrypted(block)
            && (block.targets().is_empty()
                || block.targets().iter().any(|target| target.value == 0))
    };
    let is_miscounted = primary
        .flaws
        .iter()
        .any(|flaw| flaw.code == crate::Code::ComponentCount);
    if bundle.last_byte.is_some() && !is_miscounted && !bundle.blocks.iter().any(may_sign_it) {
        problems.add(primary, UNPROTECTED.at(crc_type.clone()));
    }
}

fn check_targets(bundle: &Bundle<'_>, by_number: &ByNumber<'_>, problems: &mut Problems) {
    let mut signed = BTreeSet::new();
    let mut encrypted = BTreeSet::new();
    for block in &bundle.blocks {
        let is_bcb = block.name == Confidentiality;
        let taken = if is_bcb { &mut encrypted } else { &mut signed };
        let first_breach = block.targets().iter().find_map(
            |Number {
                 value: number,
                 span,
             }| {
                let target = by_number.get(number).filter(|_| *number != 0);
                let rule = match (is_bcb, target.map(|target| target.name)) {
                    (true, _) if *number == 0 => &ENCRYPTS_PRIMARY,
                    (_, None) if *number != 0 && bundle.last_byte.is_some() => &NO_SUCH_BLOCK,
                    (true, Some(Confidentiality)) => &ENCRYPTS_BCB,
                    (false, Some(Integrity | Confidentiality)) => &SIGNS_SECURITY,
                    _ if !taken.insert(*number) => &TWICE,
                    (false, _) if target.is_some_and(|target| is_encrypted(target)) => {
                        &SIGNS_CIPHERTEXT
                    }
                    _ => return None,
                };
                Some(rule.with(span.clone(), &[number]))
            },
        );
        if let Some(breach) = first_breach {
            problems.add(block, breach);
        }
    }
}

/// No block is signed twice (§3.2), so each encrypted BIB needs an encrypted block of its own.
fn check_encrypted_bibs(bundle: &Bundle<'_>, by_number: &ByNumber<'_>, problems: &mut Problems) {
    let bcbs = || {
        bundle
            .blocks
            .iter()
            .filter(|block| block.name == Confidentiality)
    };
    if bundle.last_byte.is_none() || bcbs().any(|bcb| !bcb.flaws.is_empty()) {
        return;
    }
    let is_signable = |target: &&Number| {
        by_number
            .get(&target.value)
            .is_none_or(|block| !block.name.is_security())
    };
    let signable = bcbs().flat_map(Block::targets).filter(is_signable).count();
    for bib in bundle
        .blocks
        .iter()
        .filter(|block| block.name == Integrity && is_encrypted(block))
        .skip(signable)
    {
        problems.add(bib, ENCRYPTS_BIB_ALONE.at(bib.head.clone()));
    }
}
