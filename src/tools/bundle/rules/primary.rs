//! The primary block's flags, and what a fragment must be (RFC 9171 §4.2.3, §5.8).

use super::{Problems, Rule};
use crate::Code;
use crate::tools::bundle::model::{BlockName, Bundle, Fragment, IS_ADMINISTRATIVE, IS_FRAGMENT};

const MUST_NOT_FRAGMENT: u64 = 0x4;
/// The requests for reports of reception, forwarding, delivery and deletion.
const REPORT_REQUESTS: u64 = 0x4000 | 0x1_0000 | 0x2_0000 | 0x4_0000;

static MAY_FRAGMENT: Rule = Rule::must(
    "RFC 9171 §4.2.3",
    "Expected \"must not be fragmented\" (0x4) to be set in a bundle with a Null source, found it clear",
)
.as_error(Code::AnonymousFlags);
static ANONYMOUS_FRAGMENT: Rule = Rule::must(
    "RFC 9171 §4.2.3, §5.8",
    "A bundle with a Null source must not be a fragment (0x1)",
)
.as_error(Code::AnonymousFlags);
static WANTS_REPORTS: Rule = Rule::must(
    "RFC 9171 §4.2.3",
    "A bundle with a Null source must not ask for a status report",
)
.as_error(Code::AnonymousFlags);
static RECORD_WANTS_REPORTS: Rule = Rule::must(
    "RFC 9171 §4.2.3",
    "A bundle with an administrative record must not ask for a status report",
);
static PAST_THE_END: Rule = Rule::must(
    "RFC 9171 §4.3.1",
    "Expected a total length of at least {found}, the fragment's offset and its payload, found less",
);
static EMPTY_FRAGMENT: Rule = Rule::must(
    "RFC 9171 §5.8",
    "Expected at least one byte in a fragment's payload, found none",
);
static WHOLE_FRAGMENT: Rule = Rule::must(
    "RFC 9171 §5.8",
    "Expected a fragment to hold a part of the {found} bytes in all, found the whole of them",
);

pub(super) fn check(bundle: &Bundle<'_>, problems: &mut Problems) {
    let Some(flags) = &bundle.primary.flags else {
        return;
    };
    let primary = &bundle.blocks[0];
    let is_anonymous = bundle.is_anonymous();
    let has = |mask| flags.value & mask != 0;
    for (is_broken, rule) in [
        (is_anonymous && has(IS_FRAGMENT), &ANONYMOUS_FRAGMENT),
        (
            is_anonymous && !has(IS_FRAGMENT | MUST_NOT_FRAGMENT),
            &MAY_FRAGMENT,
        ),
        (is_anonymous && has(REPORT_REQUESTS), &WANTS_REPORTS),
        (
            has(IS_ADMINISTRATIVE) && has(REPORT_REQUESTS),
            &RECORD_WANTS_REPORTS,
        ),
    ] {
        if is_broken {
            problems.add(primary, rule.at(flags.span.clone()));
        }
    }

    let Some(Fragment {
        offset,
        total_length: total,
    }) = &bundle.primary.fragment
    else {
        return;
    };
    let Some(payload) = bundle
        .only(BlockName::Payload)
        .filter(|payload| !payload.is_cut)
    else {
        return;
    };
    // Encryption comes before fragmenting (RFC 9172 §5.2), so ciphertext counts as any payload
    // does.
    let Some(length) = payload.data.as_ref().map(|data| data.len() as u64) else {
        return;
    };
    match offset.checked_add(length) {
        end if end.is_none_or(|end| end > total.value) => {
            problems.add(
                primary,
                PAST_THE_END.with(total.span.clone(), &[&end.unwrap_or(u64::MAX)]),
            );
        }
        _ if length == 0 => problems.add(payload, EMPTY_FRAGMENT.at(payload.head.clone())),
        _ if length == total.value => {
            problems.add(primary, WHOLE_FRAGMENT.with(total.span.clone(), &[&length]))
        }
        _ => {}
    }
}
