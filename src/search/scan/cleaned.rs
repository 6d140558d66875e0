//! A window with colours or other controls in it is scanned without them, and its hits are then
//! placed in the window as it was given.

use super::{Hit, HitKind, Lines, scan_plain};
use crate::error::Fault;
use crate::search::clean::{self, LONGEST};
use crate::search::layer::Layer;
use crate::text::{Source, utf16_length};
use crate::{Code, Eid, Scheme, Severity};

/// How much further a token may reach for the controls in it: those that it may hide, and a last
/// run, which may pass its limit by one sequence.
pub(super) const REACH: usize = 3 * LONGEST;

static HIDES_TOO_MUCH: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected at most {found} bytes of colour codes inside an EID, found more",
);
static MAY_GO_ON: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "The \"#\" and three digits after this EID are taken for a control character, as rsyslog writes one, but may be a part of the EID",
);

/// The window without its controls, if it has any. Its lines are those of the window.
pub(super) fn clean(window: &str, from: usize) -> Option<Layer> {
    let text = Source::new(window);
    // What lies before `from` may begin in the middle of a sequence, and must not swallow the rest.
    let controls = clean::controls(text.until(from)).chain(clean::controls(text.from(from)));
    let edits = controls.map(|(span, replacement)| {
        let before = text.from(span.start).before();
        // A colour that begins at a scheme's name sets it off from a word before it.
        let begins_word = before.last().is_some_and(u8::is_ascii_alphanumeric)
            && (text.from(span.end).bytes().get(..3))
                .is_some_and(|name| Scheme::from_name(name).is_some());
        let parts = !replacement.is_empty() || begins_word || before.ends_with(b"\r");
        (span, if parts { " " } else { "" })
    });
    Layer::replacing(text, edits)
}

/// As [`scan_plain`], with every place in `window`.
pub(super) fn scan(
    window: &str,
    clean: &Layer,
    from: usize,
    cut: usize,
    nodes: bool,
    report: &mut dyn FnMut(Hit),
) -> (usize, Lines) {
    let place = |at: usize| clean.origins.locate(&(at..at)).start;
    let place_lines = |lines: Lines| Lines {
        start: place(lines.start),
        ..lines
    };
    let (start, end) = (clean.position_of(from), clean.position_of(cut));
    let (next, lines) = scan_plain(&clean.text, start, end, nodes, |mut hit: Hit| {
        let span = clean.origins.locate(&hit.span);
        if span.len() - hit.span.len() > LONGEST {
            let fault = HIDES_TOO_MUCH.at(0..0).number(LONGEST as u64);
            hit.kind = HitKind::Invalid;
            hit.eid = None;
            hit.problems = [fault.into()].into();
        }
        for problem in &mut hit.problems {
            let locate = |units| clean.locate_units(units, hit.span.start, window, span.start);
            problem.span = problem.span.as_ref().map(locate);
        }
        if matches!(hit.eid, Some(Eid::Dtn(_)))
            && clean::may_be_text(Source::new(window).from(span.end).as_str())
        {
            let end = utf16_length(&window.as_bytes()[span.clone()]);
            let warning = MAY_GO_ON.at(end..end).rated(Severity::Warning);
            hit.problems.push(warning.into());
        }
        report(Hit {
            span,
            lines: place_lines(hit.lines),
            ..hit
        });
    });
    // The next window takes over before any sequence that lies across the cut.
    let next = if cut == window.len() {
        cut
    } else {
        place(next).max(from)
    };
    (next, place_lines(lines))
}
