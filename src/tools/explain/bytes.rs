//! Explaining bytes: an EID or a pattern in CBOR, a bundle, or bundles among other data.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use super::{
    Alternative, Explanation, FoundBundle, Place, PlacedProblem, Subject, ViewFacts, spans,
};
use crate::cbor::head;
use crate::context::ReadContext;
use crate::error::Fault;
use crate::text::hex;
use crate::tools::bundle::{self, MAX_BUNDLE, Options};
use crate::tools::find::{self, Findings, Layout, start};
use crate::tools::given::Given;
use crate::tools::packing::Packing;
use crate::tools::paste::{Content, Format};
use crate::tools::pattern::Pattern;
use crate::tools::{Problem, findings};
use crate::{CborOptions, Code, Eid, Error, Imc, Scheme, cbor};

static NOT_FOUND: Fault = Fault::new(Code::NotFound, "", "No EID or bundle found");

/// Bytes, and where they came from.
pub(super) struct Bytes<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) layout: &'a Layout,
    pub(super) format: Format,
    /// The format in a sentence.
    pub(super) label: &'a str,
    /// Where a span of them stands in the text, if they came from one.
    pub(super) locate: &'a dyn Fn(&Range<usize>) -> Option<Place>,
}

impl Bytes<'_> {
    pub(super) fn explain(&self, content: &Content, options: Options) -> Explanation {
        if let Some(packing) = Packing::of(self.bytes) {
            let problem = packing.refusal();
            return Explanation {
                problems: [PlacedProblem {
                    problem,
                    input: None,
                }]
                .into(),
                ..self.begin(Subject::Eid, "a packed file", self.bytes)
            };
        }
        match content {
            Content::Bundle => self.bundle(0..self.bytes.len(), None, "a bundle", options),
            Content::Bundles => self.bundles(options),
            Content::Text => self.text(options),
            Content::Nothing if self.bytes.len() > MAX_BUNDLE => {
                self.bundle(0..self.bytes.len(), None, "bytes", options)
            }
            // A few bytes are most likely meant as an EID, and their fault is worth telling.
            Content::Nothing
                if self.format != Format::Diagnostic
                    && self.bytes.len() > 16
                    && !may_be_eid(self.bytes) =>
            {
                self.nothing("bytes")
            }
            Content::Pattern => match Pattern::decode(self.bytes) {
                Ok(pattern) => self
                    .begin(Subject::Pattern, "an EID pattern in CBOR", self.bytes)
                    .with_pattern(&pattern),
                Err(_) => self.eid(options),
            },
            Content::Eid(_) | Content::BarePart(_) | Content::Nothing => self.eid(options),
        }
    }

    fn begin(&self, kind: Subject, what: &str, shown: &[u8]) -> Explanation {
        let description = format!("{what}, given as {}", self.label);
        Explanation {
            hex: (shown.len() <= MAX_BUNDLE).then(|| hex::encode(shown)),
            ..Explanation::new(self.format, kind, description)
        }
    }

    fn nothing(&self, what: &str) -> Explanation {
        let mut problem = Problem::from(NOT_FOUND.error());
        if self.format != Format::Bytes {
            let tried = "as an EID, a pattern, a bundle, and data with bundles in it";
            problem.message += &format!(
                " in the {} bytes that this spells as {}. They were tried {tried}",
                self.bytes.len(),
                self.label
            );
        }
        Explanation {
            problems: [PlacedProblem {
                problem,
                input: None,
            }]
            .into(),
            ..self.begin(Subject::Eid, what, self.bytes)
        }
    }

    fn text(&self, options: Options) -> Explanation {
        let text = str::from_utf8(self.bytes).unwrap_or_default();
        let mut this = Explanation::of_plain_text(text, options);
        // Only ASCII has the same positions in the bytes as in the text.
        let locate = |place: Option<Place>| {
            place
                .filter(|_| text.is_ascii())
                .and_then(|place| (self.locate)(&place))
        };
        this.spans
            .iter_mut()
            .for_each(|span| span.input = locate(span.input.take()));
        this.problems
            .iter_mut()
            .for_each(|finding| finding.input = locate(finding.input.take()));
        this.view.is_literal = false;
        this.view.decoded = Some(text.into());
        Explanation {
            format: self.format,
            description: format!("{}, given as {}", this.description, self.label),
            ..this
        }
    }

    /// `hex`, `spans` and `problems` are those of the bundle at `span` alone, which the finder may
    /// have `judged`.
    fn bundle(
        &self,
        span: Range<usize>,
        judged: Option<bundle::Report>,
        what: &str,
        options: Options,
    ) -> Explanation {
        let bytes = &self.bytes[span.clone()];
        let this = self.begin(Subject::Bundle, what, bytes);
        let (mut report, mut spans) = match bundle::inspect_and_name(bytes, options) {
            Ok(both) => both,
            Err(error) => {
                return Explanation {
                    problems: [error.into()].into(),
                    ..this
                };
            }
        };
        self.layout.mark_gap(&mut report, bytes);
        let report = judged.unwrap_or(report);
        let locate = |inner: &Range<usize>| {
            (self.locate)(&(span.start + inner.start..span.start + inner.end))
        };
        spans
            .iter_mut()
            .for_each(|each| each.input = locate(&(each.start..each.end)));
        let place = |problem: &Problem| PlacedProblem {
            input: problem.span.as_ref().and_then(locate),
            problem: problem.clone(),
        };
        Explanation {
            spans,
            problems: report.problems.iter().map(place).collect(),
            bundle: Some(report),
            ..this
        }
    }

    /// The bundles among the bytes, and what could not be searched.
    fn found(&self, options: Options) -> (Vec<FoundBundle>, Vec<Error>) {
        match find::find(self.bytes, self.layout, options) {
            Ok(Findings { bundles, notes }) => (FoundBundle::with_hex(bundles, self.bytes), notes),
            Err(error) => (Vec::new(), [error].into()),
        }
    }

    fn bundles(&self, options: Options) -> Explanation {
        let (bundles, notes) = self.found(options);
        let capture = find::file_name(self.bytes);
        let mut this = match bundles.first() {
            None => self.nothing(capture.unwrap_or("bytes")),
            Some(FoundBundle { found: first, .. }) => {
                let what = match (capture, bundles.len()) {
                    (Some(capture), 1) => format!("{capture} with a bundle"),
                    (Some(capture), count) => format!("{capture} with {count} bundles"),
                    (None, 1) => {
                        format!("a bundle at byte {} of {}", first.start, self.bytes.len())
                    }
                    (None, count) => {
                        format!(
                            "{count} bundles, the first at byte {} of {}",
                            first.start,
                            self.bytes.len()
                        )
                    }
                };
                self.bundle(
                    first.start..first.end,
                    Some(first.report.clone()),
                    &what,
                    options,
                )
            }
        };
        this.view.caveats = notes.iter().map(|&note| note.into()).collect();
        this.problems
            .extend(notes.into_iter().map(PlacedProblem::from));
        Explanation { bundles, ..this }
    }

    fn eid(&self, options: Options) -> Explanation {
        let Self { bytes, locate, .. } = *self;
        let cbor_options = CborOptions::new().scheme_codes(options.codes);
        let whole = Attempt::new(bytes, cbor_options);
        let bare = Attempt::new(bytes, cbor_options.ssp(true));
        let place = |problem: Problem| PlacedProblem {
            input: problem.span.as_ref().and_then(locate),
            problem,
        };
        let alternatives = alternatives(&whole, &bare);
        let is_bare = bare.beats(&whole, bytes);
        let (attempt, what) = if is_bare {
            (bare, "the bare part of an ipn EID in CBOR")
        } else {
            (whole, "an EID in CBOR")
        };
        let problems = findings(&attempt.context, &attempt.result)
            .map(|error| place(Problem::in_eid_bytes(error, bytes, attempt.options)));
        let mut this = Explanation {
            view: ViewFacts {
                has_other_code: attempt.has_other_code(),
                is_bare,
                ..ViewFacts::default()
            },
            alternatives,
            problems: problems.collect(),
            spans: spans::of_cbor(bytes, &attempt.context, attempt.result.is_ok()),
            ..self.begin(Subject::Eid, what, bytes)
        };
        this.spans
            .iter_mut()
            .for_each(|span| span.input = locate(&(span.start..span.end)));
        let given = attempt.result.is_ok().then(|| {
            let mut wrapped = Vec::new();
            if is_bare {
                cbor::push_wrapper(&mut wrapped, cbor::IPN_CODE);
            }
            wrapped.extend(bytes);
            Given::cbor(&wrapped, options.codes).ok()
        });
        this.with_eid(attempt.result.ok(), given.flatten(), options)
    }
}

/// Whether the bytes begin as a faulty encoder might begin an EID: with a short array, or with a
/// tag.
fn may_be_eid(bytes: &[u8]) -> bool {
    let first = bytes[0];
    let is_array = head::major(first) == head::ARRAY
        && (matches!(head::low_bits(first), 1..=4) || head::low_bits(first) >= head::IN_1_BYTE);
    let is_tag = head::major(first) == head::TAG && head::low_bits(first) <= head::IN_2_BYTES;
    bytes.len() <= cbor::MAX_BYTES + 1 && (is_array || is_tag)
}

/// One way to read bytes as an EID.
struct Attempt {
    options: CborOptions,
    context: ReadContext,
    result: Result<Eid, Error>,
}

impl Attempt {
    fn new(bytes: &[u8], options: CborOptions) -> Self {
        let mut context = ReadContext::tracing();
        Self {
            options,
            result: cbor::decode_all(bytes, options, &mut context),
            context,
        }
    }

    /// Whether it has a scheme code, and that is neither dtn's nor ipn's.
    fn has_other_code(&self) -> bool {
        let parts = self.context.parts.iter().flatten();
        let mut codes = parts
            .filter(|part| part.component == Some(crate::Component::Scheme))
            .filter_map(|part| part.number);
        codes.any(|code| code != cbor::DTN_CODE && code != cbor::IPN_CODE)
    }

    fn is_known(&self) -> bool {
        self.result
            .as_ref()
            .is_ok_and(|eid| eid.scheme() != Scheme::Unknown)
    }

    /// Whether this reading as a bare part fits better than the one as a `whole` EID.
    fn beats(&self, whole: &Self, bytes: &[u8]) -> bool {
        let has_code_and_part = start::has_eid_head_but_for_first(bytes, whole.options.codes);
        let reach = |error: &Error| error.span().map_or(0, |span| span.start);
        let has_unknown_scheme = whole
            .context
            .notes
            .iter()
            .any(|note| note.code() == Code::UnknownScheme);
        match (&self.result, &whole.result) {
            (Ok(_), _) => !whole.is_known(),
            // A known scheme code speaks for a whole EID, however the rest is broken.
            (Err(ours), Err(theirs)) => {
                reach(ours) > reach(theirs)
                    && (has_unknown_scheme || reach(theirs) == 0)
                    && !has_code_and_part
            }
            (Err(_), Ok(_)) => false,
        }
    }
}

fn alternatives(whole: &Attempt, bare: &Attempt) -> Vec<Alternative> {
    let other = match (&whole.result, &bare.result) {
        (_, Ok(eid)) if whole.is_known() => {
            Some(("the bare part of an ipn EID (RFC 9758 §6.4)", eid.clone()))
        }
        (Ok(Eid::Iac(iac)), _) if whole.options.codes.iac == whole.options.codes.imc => Some((
            "imc, as current ION sends it under the same scheme code; give iac another code to read it so",
            Imc::new(iac.allocator(), iac.group(), iac.service()).into(),
        )),
        _ => None,
    };
    other
        .map(|(description, eid)| Alternative::new(description, eid))
        .into_iter()
        .collect()
}
