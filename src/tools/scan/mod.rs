//! Finding EIDs in logs and configuration files, a window of text at a time.

mod placeholder;
mod token;

use alloc::vec::Vec;
use core::ops::Range;

use super::pattern::Pattern;
use super::{Problem, findings};
use crate::error::notebook::Notebook;
use crate::{Eid, Severity, text};

/// How much text before a window's `from` the scanner may look at, in bytes.
pub const LOOK_BEHIND: usize = token::LOOK_BEHIND;
/// How much of a window that is not the last is left for the next one, in bytes.
const MARGIN: usize = token::MAX_SCHEMES + token::MAX_LENGTH + 2 * token::MAX_GROUP;

words! {
    pub enum HitKind {
        Eid = "eid",
        Pattern = "pattern",
        Template = "template",
        Invalid = "invalid",
        Node = "node",
    }
}

/// Line breaks passed since a window's `from`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lines {
    pub count: usize,
    /// Where the current line starts, if that is after `from`; else 0.
    pub start: usize,
}

#[derive(Debug)]
pub struct Hit {
    pub kind: HitKind,
    pub span: Range<usize>,
    pub lines: Lines,
    pub eid: Option<Eid>,
    /// Placed in UTF-16 units from the start of the hit.
    pub problems: Vec<Problem>,
}

/// Reports each hit that starts at `from` or later. Returns where the next window takes over, and
/// the lines up to there. However a text is cut into windows, the hits are the same.
/// Without `nodes`, `ipn:7` is an invalid EID.
pub fn scan(window: &str, from: usize, is_last: bool, nodes: bool, mut report: impl FnMut(Hit)) -> (usize, Lines) {
    let bytes = window.as_bytes();
    let cut =
        if is_last { bytes.len() } else { window.floor_char_boundary(bytes.len().saturating_sub(MARGIN)).max(from) };
    let (mut lines, mut floor) = (Lines::default(), from);
    let searched = &bytes[from..bytes.len().min(cut + token::MAX_SCHEMES)];
    for at in memchr::memchr3_iter(b':', b'\n', b'\r', searched).map(|index| from + index) {
        if bytes[at] != b':' {
            if at >= cut {
                break;
            }
            lines.count += usize::from(bytes[at] == b'\r' || at == 0 || bytes[at - 1] != b'\r');
            lines.start = at + 1;
        } else if let Some(token) = token::around(window, at, floor..cut) {
            floor = token.span.end;
            report(judge(window, token, lines, nodes));
        }
    }
    (cut.max(floor), lines)
}

fn judge(window: &str, token: token::Token, lines: Lines, nodes: bool) -> Hit {
    let text = &window[token.span.clone()];
    let mut hit = Hit { kind: token.kind, span: token.span, lines, eid: None, problems: Vec::new() };
    match hit.kind {
        // Most implementations have patterns of their own, so one outside the draft is no error.
        HitKind::Pattern => {
            let (pattern, notes) = Pattern::parse(text, true)
                .map_or_else(|problem| (None, [problem].into()), |(pattern, notes)| (Some(pattern), notes));
            hit.problems.extend(notes.into_iter().map(|problem| Problem { severity: Severity::Note, ..problem }));
            let warnings = pattern.iter().flat_map(Pattern::warnings);
            hit.problems.extend(warnings.map(|warning| Problem::in_text(warning.at(0..text.len()), text)));
        }
        HitKind::Template => {}
        _ => {
            let mut notebook = Notebook::new(true);
            let result = text::quick::parse(text.as_bytes())
                .map_or_else(|| text::parse(text, false, &mut notebook), |ipn| Ok(ipn.into()));
            if let Some(node) = (nodes && result.is_err()).then(|| Eid::parse_node(text).ok()).flatten() {
                return Hit { kind: HitKind::Node, eid: Some(node), ..hit };
            }
            if !notebook.notes.is_empty() || result.is_err() {
                hit.problems = findings(&notebook, &result).map(|error| Problem::in_eid_text(error, text)).collect();
            }
            hit.kind = if result.is_ok() { HitKind::Eid } else { HitKind::Invalid };
            hit.eid = result.ok();
        }
    }
    hit
}
