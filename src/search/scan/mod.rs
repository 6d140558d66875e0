//! Finding EIDs in logs and configuration files, a window of text at a time.

mod cleaned;
mod escaped;
mod placeholder;
mod search;
mod token;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use escaped::Escapes;
pub use search::Lines;

use crate::context::ReadContext;
use crate::search::bundle_id::BundleId;
use crate::search::pattern::Pattern;
use crate::search::{Problem, findings};
use crate::{Eid, Ipn, Severity, text};

/// How much text before a window's `from` the scanner may look at, in bytes.
pub const LOOK_BEHIND: usize = token::LOOK_BEHIND;
/// How much of a window that is not the last is left for the next one, in bytes.
pub const MARGIN: usize = token::MAX_SCHEMES + escaped::REACH + cleaned::REACH + 16;

words! {
    pub enum HitKind {
        Eid = "eid",
        Pattern = "pattern",
        Template = "template",
        Invalid = "invalid",
        Node = "node",
    }
}

#[derive(Debug)]
pub struct Hit {
    pub kind: HitKind,
    pub span: Range<usize>,
    pub lines: Lines,
    pub eid: Option<Eid>,
    /// Placed in UTF-16 units from the start of the hit.
    pub problems: Vec<Problem>,
    /// If it looks like the ID of a bundle, the source of that bundle.
    pub source: Option<Box<Eid>>,
}

/// Reports each hit that starts at `from` or later. Returns where the next window takes over, and
/// the lines up to there. However a text is cut into windows, the hits are the same.
/// Without `nodes`, `ipn:7` is an invalid EID.
pub fn scan(
    window: &str,
    from: usize,
    is_last: bool,
    nodes: bool,
    mut report: impl FnMut(Hit),
) -> (usize, Lines) {
    let bytes = window.as_bytes();
    let mut cut = bytes.len();
    if !is_last {
        // No token goes past the end of a line.
        let margin = window
            .floor_char_boundary(bytes.len().saturating_sub(MARGIN))
            .max(from);
        cut =
            margin + memchr::memrchr2(b'\n', b'\r', &bytes[margin..]).map_or(0, |index| index + 1);
    }
    match cleaned::clean(window, from) {
        Some(clean) => cleaned::scan(window, &clean, from, cut, nodes, &mut report),
        None => scan_plain(window, from, cut, nodes, report),
    }
}

/// Reports each hit of a whole text, with its span in that text. Its `lines` are of no use.
#[cfg(feature = "tools")]
pub fn scan_all(text: &str, nodes: bool, mut report: impl FnMut(Hit)) {
    /// A window with colours in it is copied.
    const WINDOW: usize = 1 << 16;
    let mut position = 0usize;
    loop {
        let base = text.floor_char_boundary(position.saturating_sub(LOOK_BEHIND));
        let end = text.floor_char_boundary(base + WINDOW);
        let is_last = end == text.len();
        let (next, _) = scan(&text[base..end], position - base, is_last, nodes, |hit| {
            let span = base + hit.span.start..base + hit.span.end;
            report(Hit { span, ..hit });
        });
        if is_last {
            return;
        }
        position = base + next;
    }
}

/// Reports the hits that start from `from` up to `cut`, in a window that has no controls.
#[inline(always)]
fn scan_plain(
    window: &str,
    from: usize,
    cut: usize,
    nodes: bool,
    mut report: impl FnMut(Hit),
) -> (usize, Lines) {
    let bytes = window.as_bytes();
    let mut floor = from;
    let lines = search::search(
        &bytes[..bytes.len().min(cut + token::MAX_SCHEMES)],
        from,
        cut,
        |colon, lines| {
            if let Some((span, ipn)) =
                plain_ipn(bytes, colon).filter(|(span, _)| (floor..cut).contains(&span.start))
            {
                floor = span.end;
                report(Hit {
                    kind: HitKind::Eid,
                    span,
                    lines,
                    eid: Some(ipn.into()),
                    problems: Vec::new(),
                    source: None,
                });
            } else if let Some(hit) = hit_around(window, colon, floor..cut, nodes) {
                floor = hit.span.end;
                report(Hit { lines, ..hit });
            }
        },
    );
    (cut.max(floor), lines)
}

/// The quick path for a faultless ipn EID between spaces, quotes or brackets, as most hits are. In
/// `sent to (ipn:7.1) twice`, it takes the digits and dots after the colon, sees `(` and `)` around
/// them, and gives `ipn:7.1`. In `ipn:7.1x` it gives up at the `x`.
#[inline(always)]
fn plain_ipn(bytes: &[u8], colon: usize) -> Option<(Range<usize>, Ipn)> {
    let start = colon.checked_sub(3)?;
    let [
        b' ' | b'\n' | b'"' | b'\'' | b'(' | b'[' | b'<' | b'=' | b',',
        rest @ ..,
    ] = bytes.get(start.checked_sub(1)?..)?
    else {
        return None;
    };
    let length = 4 + rest[4..]
        .iter()
        .take(64)
        .position(|byte| !matches!(byte, b'0'..=b'9' | b'.'))?;
    let is_ended = matches!(
        rest[length],
        b' ' | b'\r' | b'\n' | b'"' | b'\'' | b')' | b']' | b'>' | b','
    );
    Some((
        start..start + length,
        text::quick::parse(&rest[..length]).filter(|_| is_ended)?,
    ))
}

/// The hit whose scheme's name ends at `colon`, if it begins within `starts`.
#[inline(never)]
fn hit_around(window: &str, colon: usize, starts: Range<usize>, nodes: bool) -> Option<Hit> {
    let bytes = window.as_bytes();
    let (start, escapes) = match Escapes::at_colon(&bytes[colon..]) {
        Some(escapes) => (
            colon
                .checked_sub(3)
                .filter(|start| starts.contains(start))?,
            escapes,
        ),
        None => {
            let token = (bytes[colon] == b':').then(|| token::around(window, colon, starts))??;
            match Escapes::further_on(bytes, token.span.clone()) {
                Some(escapes) => (token.span.start, escapes),
                None => return Some(judge(window.get(token.span.clone())?, token, nodes)),
            }
        }
    };
    let (token, decoded) = escaped::token(window, start, escapes)?;
    let mut hit = judge(&decoded.text, token, nodes);
    for problem in &mut hit.problems {
        problem.span = problem.span.take().map(|span| decoded.locate(window, span));
    }
    Some(hit)
}

fn judge(text: &str, token: token::Token, nodes: bool) -> Hit {
    let mut hit = Hit {
        kind: token.kind,
        span: token.span,
        lines: Lines::default(),
        eid: None,
        problems: Vec::new(),
        source: None,
    };
    match hit.kind {
        // Most implementations have patterns of their own, so one outside the draft is no error.
        HitKind::Pattern => {
            let (pattern, notes) = Pattern::parse(text, true).map_or_else(
                |problem| (None, [problem].into()),
                |(pattern, notes)| (Some(pattern), notes),
            );
            hit.problems
                .extend(notes.into_iter().map(|problem| Problem {
                    severity: Severity::Note,
                    ..problem
                }));
            let warnings = pattern.iter().flat_map(Pattern::warnings);
            hit.problems
                .extend(warnings.map(|warning| Problem::in_text(warning.at(0..text.len()), text)));
        }
        HitKind::Template => {}
        HitKind::Eid | HitKind::Invalid | HitKind::Node => {
            let mut context = ReadContext::new(true);
            let result = text::parse(text, false, &mut context);
            if let Some(node) = (nodes && result.is_err())
                .then(|| Eid::parse_node(text).ok())
                .flatten()
            {
                return Hit {
                    kind: HitKind::Node,
                    eid: Some(node),
                    ..hit
                };
            }
            if !context.notes.is_empty() || result.is_err() {
                hit.problems = findings(&context, &result)
                    .map(|error| Problem::in_eid_text(error, text))
                    .collect();
            }
            if let Some(id) = matches!(result, Ok(Eid::Dtn(_)))
                .then(|| BundleId::parse(text))
                .flatten()
            {
                hit.problems.push(Problem::in_text(
                    id.remark(text.len()).rated(Severity::Note),
                    text,
                ));
                hit.source = Some(id.source.into());
            }
            hit.kind = if result.is_ok() {
                HitKind::Eid
            } else {
                HitKind::Invalid
            };
            hit.eid = result.ok();
        }
    }
    hit
}

/// `search.rs` looks only for the last letters of today's schemes, and `token.rs` for names of three.
#[cfg(test)]
#[test]
fn the_scanner_sees_every_scheme() {
    use crate::Scheme;

    for scheme in Scheme::WORDS.iter().filter(|&&it| it != Scheme::Unknown) {
        for colon in [":", "%3A"] {
            let line = alloc::format!("to {}{colon}1.2.3 now", scheme.as_str());
            let mut spans = Vec::new();
            scan(&line, 0, true, false, |hit| {
                spans.push((hit.span.start, hit.span.end))
            });
            assert_eq!(spans, [(3, line.len() - 4)], "{line}");
        }
    }
}

#[cfg(test)]
#[test]
fn a_faultless_ipn_eid_takes_the_quick_path() {
    for line in [
        " ipn:7.1 ",
        "(ipn:7.1)",
        "\"ipn:7.1\"",
        "=ipn:7.1,",
        "\nipn:7.1\n",
    ] {
        assert_eq!(
            plain_ipn(line.as_bytes(), 4),
            Some((1..8, Ipn::read(0, 7, 1, None)))
        );
    }
    assert_eq!(plain_ipn(b" ipn:7.1x ", 4), None);
}
