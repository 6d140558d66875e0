//! Where bundles lie: in the packets of a capture, in the runs of bytes in a text, or in other
//! bytes. `start` knows how one begins, `extent` where it ends, and `capture` where a packet's
//! payload lies.
//!
//! Bytes that stand alone (a file, a run, a UDP datagram) and begin as a bundle are one, of either
//! version, and get the verdict of `inspectBundle`. Behind a length or a header, only BPv7 is found.

pub(in crate::tools) mod bpv6;
mod capture;
mod extent;
mod frame;
pub(in crate::tools) mod start;
mod walk;

use alloc::vec::Vec;
use core::ops::Range;

pub(in crate::tools) use capture::{file_name, is_capture};
pub(in crate::tools) use extent::{Ending, Extent, extents, is_payload};
use serde::Serialize;
pub(in crate::tools) use walk::is_one_bundle;

use crate::cbor::head::BREAK;
use crate::error::Fault;
use crate::tools::bundle::{self, Options, Report, Rule};
use crate::{Code, Error, Severity};

/// Bounds the result, as the limit on blocks does a report.
pub(in crate::tools) const MOST_BUNDLES: usize = 1 << 16;

static SPLIT: Rule = Rule::unchecked(
    Code::SplitBundle,
    "The bundle does not end in this packet: it is split, or was captured in part, and only its start is read. Wireshark and tshark can join the parts",
);
/// The most that a convergence layer puts before a bundle, as TCPCL does with a transfer's length.
const LONGEST_HEADER: usize = 35;

static NOT_JOINED: Fault = Fault::new(
    Code::SplitBundle,
    "",
    "Bundles may be hidden in {found} of the packets. We do not join TCP streams, LTP segments or IP fragments, open tunnels, or seek BPv6 in any of them. Wireshark and tshark can join them",
);
pub(in crate::tools) static SHORTENED: Rule = Rule::unchecked(
    Code::Shortened,
    "The text shows only a part of the bytes, is garbled, or seems to go on in a way that we cannot read, so only the bytes before that place are read. Print all of them, for example as one string of hex",
);
static TOO_MANY: Rule = Rule::unchecked(
    Code::TooLong,
    "Expected at most {found} bundles, found more: those after this one are not read",
)
.as_error(Code::TooLong);

#[derive(Clone, Debug, Serialize)]
pub struct Located {
    pub start: usize,
    pub end: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<usize>,
    /// Placed from `start`.
    pub report: Report,
}

impl Located {
    /// Takes all of the bytes for one bundle.
    pub fn all_of(bytes: &[u8], mut report: Report, layout: &Layout) -> Self {
        layout.mark_gap(&mut report, bytes);
        Self {
            start: 0,
            end: bytes.len(),
            line: layout.line_of(0),
            frame: None,
            report,
        }
    }
}

#[derive(Default)]
pub struct Findings {
    pub bundles: Vec<Located>,
    /// What could not be searched.
    pub notes: Vec<Error>,
}

/// What may lie beyond the end of some bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// Nothing: they are a file, a run of bytes in a text, or a datagram that begins as a bundle.
    Alone,
    /// The bytes that a run has left out.
    Shortened,
    /// Anything: they stand where a bundle is due, and do not even begin as one.
    Garbled,
    /// The next packet of a TCP stream, in which a length before a bundle is that of the bundle.
    Stream,
    /// The next datagram or fragment, or what the capture has cut off. A length before a bundle may
    /// be that of only this part.
    Packet,
    /// The same, and they may end in padding: they are a packet of a link that we cannot take
    /// apart.
    OpaquePacket,
}

/// Bytes that are searched by themselves.
pub struct Stretch {
    pub span: Range<usize>,
    pub setting: Setting,
    pub frame: Option<usize>,
}

/// How the bytes stand in the text that spells them. For bytes that were given as such, it is
/// empty.
#[derive(Default)]
pub struct Layout {
    pub stretches: Vec<Stretch>,
    /// The first byte of each row of the runs, with its line.
    pub lines: Vec<(usize, usize)>,
    /// Whether other words stand around the runs, as in a log.
    pub is_among_words: bool,
}

impl Layout {
    fn line_of(&self, byte: usize) -> Option<usize> {
        self.lines[..self.lines.partition_point(|(start, _)| *start <= byte)]
            .last()
            .map(|(_, line)| *line)
    }

    /// For the report on `bytes` that were all taken for one bundle.
    pub fn mark_gap(&self, report: &mut Report, bytes: &[u8]) {
        let length = bytes.len();
        if self
            .stretches
            .last()
            .is_some_and(|stretch| stretch.setting == Setting::Shortened)
        {
            report.leave_open(length, SHORTENED.at(length..length));
        }
        self.doubt_the_end(report, bytes);
    }

    /// Many a program logs only the first bytes of a bundle, and does not mark where it stops.
    fn doubt_the_end(&self, report: &mut Report, bytes: &[u8]) {
        let cut = report.problems.iter_mut().rfind(|problem| {
            problem.code == Code::Truncated
                && problem
                    .span
                    .as_ref()
                    .is_some_and(|span| span.end == bytes.len())
        });
        if let Some(problem) = cut.filter(|_| self.is_among_words && !bytes.ends_with(&[BREAK])) {
            problem.message += ". The log may show only the beginning of the bundle";
        }
    }
}

/// Fails only past the size limit.
pub fn find(bytes: &[u8], layout: &Layout, options: Options) -> Result<Findings, Error> {
    bundle::check_size(bytes)?;
    let mut findings = Findings::default();
    let packets;
    let whole;
    let mut passed_over = 0;
    let stretches: &[Stretch] = if is_capture(bytes) {
        packets = capture::payloads(bytes, options.codes, &mut findings.notes);
        passed_over = packets.passed_over;
        &packets.stretches
    } else if layout.stretches.is_empty() {
        whole = [Stretch {
            span: 0..bytes.len(),
            setting: Setting::Alone,
            frame: None,
        }];
        &whole
    } else {
        &layout.stretches
    };
    let in_parts = stretches
        .iter()
        .filter(|stretch| stretch.frame.is_some() && stretch.setting != Setting::Alone);
    let mut unexplained = in_parts.count();

    'stretches: for Stretch {
        span: stretch,
        setting,
        frame,
    } in stretches
    {
        if *setting == Setting::Garbled {
            let mut report = bundle::inspect(&[], options)?;
            report.leave_open(0, SHORTENED.at(0..0));
            findings.bundles.push(Located {
                start: stretch.start,
                end: stretch.end,
                line: layout.line_of(stretch.start),
                frame: None,
                report,
            });
            continue;
        }
        let mut extents = extents(&bytes[stretch.clone()], *setting, options.codes).peekable();
        while let Some(extent) = extents.next() {
            if let Some(last) = findings.bundles.get_mut(MOST_BUNDLES - 1) {
                last.report
                    .problems
                    .push(TOO_MANY.with(0..0, &[&MOST_BUNDLES]));
                last.report.judge();
                break 'stretches;
            }
            let start = stretch.start + extent.span.start;
            let end = stretch.start + extent.span.end;
            let mut report = bundle::inspect(&bytes[start..end], options)?;
            let length = end - start;
            match (setting, extent.ending) {
                (Setting::Shortened, _) if extents.peek().is_none() => {
                    report.leave_open(length, SHORTENED.at(length..length));
                }
                (Setting::Stream | Setting::Packet, Ending::Cut(_)) => {
                    report.leave_open(length, SPLIT.at(length..length))
                }
                (Setting::OpaquePacket, Ending::Cut(block) | Ending::Broken(block)) => {
                    report.leave_open(block - extent.span.start, SPLIT.at(length..length));
                }
                _ if frame.is_some() => report.drop_cut_eid(),
                _ => layout.doubt_the_end(&mut report, &bytes[start..end]),
            }
            let fills_packet = extent.span.start <= LONGEST_HEADER && end == stretch.end;
            if frame.is_some()
                && *setting != Setting::Alone
                && fills_packet
                && report.conforms.is_some()
            {
                unexplained -= 1;
            }
            findings.bundles.push(Located {
                start,
                end,
                line: layout.line_of(start),
                frame: *frame,
                report,
            });
        }
    }
    // Beside bundles, other datagrams are ordinary traffic. With none, they may be a tunnel that
    // has them.
    if findings.bundles.is_empty() {
        unexplained += passed_over;
    }
    if unexplained > 0 {
        findings.notes.push(
            NOT_JOINED
                .error()
                .number(unexplained as u64)
                .rated(Severity::Note),
        );
    }
    Ok(findings)
}
