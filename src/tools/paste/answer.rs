//! What the prints of a text add up to.

use alloc::vec::Vec;

use super::cut::{Cut, cut};
use super::judge::{Judged, Standing};
use super::print::{Format, Print, Row};
use super::read::{dump, list};
use super::unwrap::Unwrapped;
use super::{Fit, MAX_TEXT, TOO_LONG, whole};
use crate::text::Source;
use crate::tools::bundle::{self, MAX_BUNDLE};
use crate::tools::find::{Layout, Setting, Stretch};
use crate::{Error, SchemeCodes};

/// All of its places are in the text as it was given.
pub struct Answer {
    /// All the bundles of the text, one after another. Else its first EID, else what was most
    /// likely meant, else the text as hex with its fault.
    pub best: Judged,
    /// How the bytes of `best` stand in the text.
    pub layout: Layout,
    /// The other prints, in order.
    pub others: Vec<Judged>,
    /// The fault of each dump that was refused, unless that is `best`.
    pub refusals: Vec<Error>,
    /// Whether the text, or a part of it, was meant as bytes at all.
    pub is_meant: bool,
    /// Whether other words stand around the prints.
    pub is_inside: bool,
}

/// With `only`, no reading in another format is tried.
pub fn read(text: &str, only: Option<Format>, codes: SchemeCodes) -> Answer {
    let source = Source::new(text);
    let found = if text.len() <= MAX_TEXT {
        prints_of(source, only, codes)
    } else {
        Err(TOO_LONG.at(MAX_TEXT..MAX_TEXT))
    };
    let (mut prints, refusals) = found.unwrap_or_else(|fault| {
        let mut print = Print::new(Format::Hex, list::HEX, 0);
        print.fault = Some(fault);
        (Vec::from([Judged::new(print, source, codes)]), Vec::new())
    });
    let is_meant = !prints.is_empty();
    if !is_meant {
        prints.push(whole::as_hex(source.trimmed(), codes));
    }
    let is_inside = has_other_words(&prints, source);
    let mut best: Vec<_> = prints.extract_if(.., |found| found.has_bundle).collect();
    if best.is_empty() {
        let first_sound = prints.iter().position(|found| found.fit.is_good());
        best.push(prints.remove(first_sound.unwrap_or(0)));
    }
    Answer {
        layout: lay_out(&best, text),
        best: join(best),
        others: prints,
        refusals,
        is_meant,
        is_inside,
    }
}

/// The prints that make the answer, and the faults of the dumps that were refused beside them.
fn prints_of(
    text: Source<'_>,
    only: Option<Format>,
    codes: SchemeCodes,
) -> Result<(Vec<Judged>, Vec<Error>), Error> {
    let alone = |judged| Ok((Vec::from([judged]), Vec::new()));
    let mut whole = whole::read(text.trimmed(), only, codes);
    if let Some(whole) =
        whole.take_if(|whole| whole.print.is_too_long() || (whole.has_bundle && whole.is_sound()))
    {
        return alone(whole);
    }
    // The bytes of a large text are not kept twice.
    whole = whole.filter(|whole| !whole.has_bundle || whole.print.bytes.len() < MAX_BUNDLE / 16);
    let Cut {
        meant,
        possible,
        mut refused,
        noise,
    } = cut_unwrapped(text, only, codes)?;

    // In [0x82, 0x01, 0x00], the notation says that the numbers are bytes, and no bare part.
    let are_bytes = |whole: &Judged| {
        whole.is_guess()
            && !meant.is_empty()
            && text.as_str().contains("0x")
            && whole.print.format == Format::Diagnostic
    };
    if let Some(mut whole) = whole.take_if(|whole| whole.is_sound() && !are_bytes(whole)) {
        // The same characters may be another EID in another notation.
        for other in meant
            .iter()
            .filter(|other| !has_other_words(core::slice::from_ref(other), text))
        {
            let own = other.fit.eid().map(|eid| (other.print.label, eid.clone()));
            for (label, eid) in own.iter().chain(&other.rivals) {
                whole.add_rival(label, eid);
            }
        }
        whole.standing = Standing::Meant;
        return alone(whole);
    }
    // Where there is only hex, what follows the one print is bytes too many.
    if let [only_print] = &meant[..]
        && only_print.print.label == list::HEX
        && only_print.print.is_unbroken()
        && let Some(whole) = whole.take_if(|whole| {
            whole.print.fault.is_none()
                && whole.print.bytes.len() > only_print.print.bytes.len()
                && whole.print.bytes.starts_with(&only_print.print.bytes)
        })
    {
        return alone(whole);
    }
    if !meant.is_empty() {
        return Ok((
            meant,
            refused.iter().filter_map(|dump| dump.print.fault).collect(),
        ));
    }
    if !refused.is_empty() {
        return alone(refused.swap_remove(0));
    }
    let fills_text = |noise: &Judged| {
        !has_other_words(core::slice::from_ref(noise), text)
            && noise.print.format == Format::Hex
            && noise.print.origins[0].len() > 1
            && !whole::is_date_or_time(text)
    };
    let mut noise = noise.filter(|noise| {
        noise.print.label == dump::LABEL || (fills_text(noise) && noise.print.fault.is_none())
    });
    if let Some(dump) =
        noise.take_if(|noise| noise.print.label == dump::LABEL && possible.is_empty())
    {
        return alone(dump);
    }
    let is_column = possible.len() > 1 && !has_other_words(&possible, text);
    match whole {
        Some(whole)
            if !is_column
                && (whole.print.fault.is_none()
                    || noise
                        .as_ref()
                        .is_none_or(|noise| noise.print.bytes.len() < 3)) =>
        {
            alone(whole)
        }
        _ if possible.is_empty() => Ok((Vec::from_iter(noise), Vec::new())),
        _ => Ok((possible, Vec::new())),
    }
}

/// Cuts the unwrapped text, and places each print in the text as it was given.
fn cut_unwrapped(text: Source<'_>, only: Option<Format>, codes: SchemeCodes) -> Result<Cut, Error> {
    let unwrapped = Unwrapped::new(text.as_str());
    let relocated = |fault: Error| fault.at(unwrapped.locate(&fault.span().unwrap_or_default()));
    let mut cut = cut(Source::new(&unwrapped.text), only, codes).map_err(relocated)?;
    for found in cut
        .meant
        .iter_mut()
        .chain(&mut cut.possible)
        .chain(&mut cut.refused)
        .chain(&mut cut.noise)
    {
        found.print.relocate(|span| unwrapped.locate(span));
    }
    for prints in [&mut cut.meant, &mut cut.possible, &mut cut.refused] {
        prints.sort_by_cached_key(|found| found.print.place.start);
    }
    Ok(cut)
}

fn has_other_words(prints: &[Judged], text: Source<'_>) -> bool {
    let has_word = |start, end| {
        text.from(start)
            .until(end)
            .bytes()
            .iter()
            .any(u8::is_ascii_alphanumeric)
    };
    let mut done = text.start;
    for Judged { print, .. } in prints {
        if has_word(done, print.place.start) {
            return true;
        }
        done = done.max(print.place.end);
    }
    has_word(done, text.end)
}

fn lay_out(prints: &[Judged], text: &str) -> Layout {
    let mut layout = Layout::default();
    let mut lines = LineCounter {
        text: text.as_bytes(),
        at: 0,
        line: 1,
    };
    let mut start = 0;
    for Judged { print, .. } in prints {
        // What follows a fault is as unknown as what a print leaves out.
        let setting = if print.is_unbroken() {
            Setting::Alone
        } else {
            Setting::Shortened
        };
        layout.stretches.push(Stretch {
            span: start..start + print.bytes.len(),
            setting,
            frame: None,
        });
        let first = Row {
            byte: 0,
            in_text: print.origins.first().unwrap_or(&print.place).start,
        };
        for row in [&first]
            .into_iter()
            .chain(&print.rows)
            .filter(|row| row.byte < print.bytes.len())
        {
            layout
                .lines
                .push((start + row.byte, lines.line_at(row.in_text)));
        }
        start += print.bytes.len();
    }
    layout
}

/// Counts on from the last place that it was asked for, or back.
struct LineCounter<'a> {
    text: &'a [u8],
    at: usize,
    line: usize,
}

impl LineCounter<'_> {
    fn line_at(&mut self, at: usize) -> usize {
        let from = at.min(self.at);
        let ends = memchr::memchr2_iter(b'\n', b'\r', &self.text[from..at.max(self.at)]);
        let breaks = ends
            .filter(|index| !self.text[from + index..].starts_with(b"\r\n"))
            .count();
        self.line = if at < self.at {
            self.line - breaks
        } else {
            self.line + breaks
        };
        self.at = at;
        self.line
    }
}

/// The first print, with the bytes of the others after its own.
fn join(mut prints: Vec<Judged>) -> Judged {
    let mut first = prints.remove(0);
    for Judged { print, .. } in prints {
        if first.print.bytes.len() + print.bytes.len() > MAX_BUNDLE || print.is_too_long() {
            first.fit = Fit::Nothing;
            first.print.fault = Some(bundle::TOO_LONG.at(print.place));
            break;
        }
        first.fit = Fit::Bundles;
        first.print.fault = None;
        first.print.bytes.extend(print.bytes);
    }
    first
}
