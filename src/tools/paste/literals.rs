//! String literals with escapes in them, inside other text. Those that stand side by side are
//! joined, as Python and C join them, and as gdb means them.

use super::pasted::{Format, Pasted};
use super::{listing, quoted};
use crate::text::Source;
use crate::tools::bundle::MAX_BUNDLE;

pub(super) fn find(source: Source<'_>, each: &mut dyn FnMut(Pasted)) {
    let mut reader = Reader {
        rest: source,
        line_end: 0,
        budget: MAX_BUNDLE,
    };
    while let Some(escape) = memchr::memchr(b'\\', reader.rest.bytes()) {
        let (start, before) = (reader.rest.start, &reader.rest.bytes()[..escape]);
        let quote = before.iter().rposition(|byte| b"\"'\n\r".contains(byte));
        if let Some(quote) = quote.filter(|quote| !before[*quote].is_ascii_whitespace()) {
            reader.rest.start += quote;
            reader.joined(each);
        }
        reader.rest.start = reader.rest.start.max(start + escape + 1);
    }
}

struct Reader<'a> {
    rest: Source<'a>,
    /// Where the line ends that was last looked at.
    line_end: usize,
    /// How many bytes the text's repeats may still add.
    budget: usize,
}

impl Reader<'_> {
    fn take(&mut self, token: &str) -> bool {
        self.rest
            .trimmed()
            .strip_prefix(token)
            .inspect(|rest| self.rest.start = rest.start)
            .is_some()
    }

    /// Reads the literal whose quote comes next, with any count of repeats. Also tells whether it
    /// has one.
    fn literal(&mut self) -> (Pasted, bool) {
        let (start, mut pasted) = (self.rest.start, Pasted::new(Format::Hex, listing::ESCAPED));
        if self.line_end <= start {
            self.line_end = memchr::memchr2(b'\n', b'\r', self.rest.bytes())
                .map_or(self.rest.end, |index| start + index);
        }
        pasted.place = start..start;
        match quoted::read(&mut pasted, self.rest.until(self.line_end)) {
            Ok(after) => self.rest.start = after.start,
            Err(fault) => {
                (self.rest.start, pasted.fault) = (pasted.place.end.max(start + 1), Some(fault))
            }
        }
        let has_count = self.take("<repeats")
            || self.take("* ")
            || (self.rest.byte(self.rest.start) == Some(b'*') && self.take("*"));
        if has_count {
            let digits = self
                .rest
                .trimmed()
                .as_str()
                .split(|c: char| !c.is_ascii_digit())
                .next()
                .unwrap_or_default();
            let times = digits
                .parse::<usize>()
                .map_or(usize::MAX, |times| times.saturating_sub(1));
            _ = (self.take(digits), self.take("times>"));
            pasted.repeat(
                pasted.bytes.len(),
                times,
                start..self.rest.start,
                &mut self.budget,
            );
        }
        if self.take("...") {
            pasted
                .gap
                .get_or_insert(self.rest.start - 3..self.rest.start);
        }
        (pasted, has_count)
    }

    fn joined(&mut self, each: &mut dyn FnMut(Pasted)) {
        let ((mut all, mut has_count), mut is_first_piece) = (self.literal(), true);
        while all.fault.is_none() {
            let end = self.rest.start;
            let (has_comma, has_plus) = (self.take(","), self.take("+"));
            _ = (
                self.rest.as_str().trim_start().starts_with("\\\n") && self.take("\\"),
                self.take("+"),
                self.take("b"),
            );
            if !self.rest.trimmed().as_str().starts_with(['"', '\'']) {
                // Something that we cannot work out is added, as in b"..." + bytes(20).
                all.gap = all.gap.or(has_plus.then_some(end..self.rest.start));
                self.rest.start = end;
                break;
            }
            self.take("");
            let (next, next_has_count) = self.literal();
            // Only gdb puts a comma between the pieces of one string, and only beside a count.
            let is_listed = has_comma && !has_count && !next_has_count;
            let is_stray_quote = next.fault.is_some() && next.bytes.is_ascii();
            is_first_piece = is_listed
                || is_stray_quote
                || all.is_whole()
                || all.ends_before(&next, is_first_piece);
            if is_first_piece {
                each(core::mem::replace(&mut all, next))
            } else {
                all.append(&next)
            }
            has_count = next_has_count;
        }
        each(all);
    }
}
