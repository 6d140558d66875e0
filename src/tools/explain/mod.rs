//! Works out what a pasted input is, and says all that can be said of it.

mod diagnostic;
mod facts;
mod forms;
mod guess;
mod peers;
mod spans;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;

pub use facts::Fact;
pub use forms::{PatternForms, WrittenForm};
use guess::Guess;
pub use peers::Peer;
use serde::Serialize;

use super::bundle::{self, Options, Report};
use super::given::Given;
use super::implementations::{self, Judgement};
use super::paste::{Format, Pasted};
use super::pattern::Pattern;
pub use super::span::{Place, Span};
use super::{Problem, findings};
use crate::error::notebook::Notebook;
use crate::error::problem::utf16_span;
use crate::text::hex;
use crate::{CborOptions, Classification, Code, Eid, Error, Imc, Scheme, Severity, cbor, text};

words! {
    pub enum Subject {
        Eid = "eid",
        Bundle = "bundle",
        Pattern = "pattern",
        List = "list",
    }
}

#[derive(Debug, Serialize)]
pub struct Finding {
    #[serde(flatten)]
    pub problem: Problem,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<Place>,
}

#[derive(Debug, Serialize)]
pub struct Alternative {
    pub description: &'static str,
    pub text: String,
    pub eid: Eid,
}

#[derive(Debug, Serialize)]
pub struct Explanation {
    pub format: Format,
    pub kind: Subject,
    pub description: String,
    pub hex: Option<String>,
    pub spans: Vec<Span>,
    pub problems: Vec<Finding>,
    pub eid: Option<Eid>,
    pub text: Option<String>,
    pub alternatives: Vec<Alternative>,
    pub forms: Vec<WrittenForm>,
    pub classification: Option<Classification>,
    pub facts: Vec<Fact>,
    pub peers: Vec<Peer>,
    pub implementations: Vec<Judgement>,
    pub bundle: Option<Report>,
    pub pattern: Option<PatternForms>,
}

impl Explanation {
    fn new(format: Format, kind: Subject, description: impl Into<String>) -> Self {
        Self {
            format,
            kind,
            description: description.into(),
            hex: None,
            spans: Vec::new(),
            problems: Vec::new(),
            eid: None,
            text: None,
            alternatives: Vec::new(),
            forms: Vec::new(),
            classification: None,
            facts: Vec::new(),
            peers: Vec::new(),
            implementations: Vec::new(),
            bundle: None,
            pattern: None,
        }
    }

    /// For input that was refused before it could be read.
    pub fn refusal(format: Format) -> Self {
        Self::new(format, Subject::Eid, "nothing, for the reason given")
    }

    pub fn of_value(eid: Eid, options: Options) -> Self {
        // imc that has no CBOR under these codes can still be given as text.
        let text = eid.to_string();
        let given = Given::value(&eid, options.codes).or_else(|_| Given::text(&text));
        let this = Self::new(Format::Value, Subject::Eid, "an EID value");
        this.with_eid(Some(eid), given.ok(), options)
    }

    pub fn of_bytes(bytes: &[u8], options: Options) -> Self {
        Self::of_cbor(bytes, Format::Bytes, "bytes", &|_| None, options)
    }

    pub fn of_text(text: &str, options: Options) -> Self {
        match guess::guess(text) {
            Guess::Eid => Self::of_eid_text(text, options),
            Guess::Pattern => Self::of_pattern_text(text),
            Guess::List => Self::new(Format::Text, Subject::List, "text with EIDs in it"),
            Guess::Bytes(pasted) => Self::of_paste(text, &pasted, options),
        }
    }

    fn of_eid_text(text: &str, options: Options) -> Self {
        let mut notebook = Notebook::tracing();
        let result = text::parse(text, false, &mut notebook);
        let mut this = Self::new(Format::Text, Subject::Eid, "the text of an EID");
        this.spans = spans::of_text(text, &notebook);
        this.spans.iter_mut().for_each(|span| span.input = Some((span.start..span.end).into()));
        this.report_text(findings(&notebook, &result).map(|error| Problem::in_eid_text(error, text)));
        this.with_eid(result.ok(), Given::text(text).ok(), options)
    }

    fn of_pattern_text(text: &str) -> Self {
        let mut this = Self::new(Format::Text, Subject::Pattern, "the text of an EID pattern");
        match Pattern::parse(text, true) {
            Ok((pattern, notes)) => {
                this.report_text(notes.into_iter().map(|note| Problem { severity: Severity::Warning, ..note }));
                return this.with_pattern(&pattern);
            }
            Err(problem) => this.report_text([problem]),
        }
        this
    }

    fn of_paste(text: &str, pasted: &Pasted, options: Options) -> Self {
        let locate = |span: &Range<usize>| pasted.locate(span).map(|span| utf16_span(text, span).into());
        let mut this = Self::of_cbor(&pasted.bytes, pasted.format, pasted.label, &locate, options);
        if let Some(fault) = pasted.fault {
            // What the bytes before the fault spell is shown, but never given as the answer.
            this = Self { hex: this.hex, spans: this.spans, ..Self::new(pasted.format, Subject::Eid, pasted.label) };
            this.report_text([Problem::in_text(fault, text)]);
        }
        this
    }

    fn of_cbor(
        bytes: &[u8],
        format: Format,
        label: &str,
        locate: &dyn Fn(&Range<usize>) -> Option<Place>,
        options: Options,
    ) -> Self {
        let start = |kind, what| Self {
            hex: (bytes.len() <= bundle::MAX_BUNDLE).then(|| hex::encode(bytes)),
            ..Self::new(format, kind, format!("{what}, given as {label}"))
        };
        let place = |problem: Problem| Finding { input: problem.span.as_ref().and_then(locate), problem };
        if bundle::looks_like_one(bytes) {
            let mut this = start(Subject::Bundle, "a bundle");
            match bundle::inspect_and_name(bytes, options) {
                Ok((report, spans)) => {
                    this.problems = report.problems.iter().cloned().map(place).collect();
                    (this.bundle, this.spans) = (Some(report), spans);
                    this.spans.iter_mut().for_each(|span| span.input = locate(&(span.start..span.end)));
                }
                Err(error) => this.problems.push(place(error.into())),
            }
            return this;
        }

        let [whole, bare] =
            [false, true].map(|ssp| Attempt::new(bytes, CborOptions::new().scheme_codes(options.codes).ssp(ssp)));
        if !whole.is_known()
            && !bare.is_known()
            && let Ok(pattern) = Pattern::decode(bytes)
        {
            return start(Subject::Pattern, "an EID pattern in CBOR").with_pattern(&pattern);
        }
        let alternatives = alternatives(&whole, &bare);
        let is_bare = bare.beats(&whole);
        let (attempt, what) =
            if is_bare { (bare, "the bare part of an ipn EID in CBOR") } else { (whole, "an EID in CBOR") };
        let problems = findings(&attempt.notebook, &attempt.result)
            .map(|error| place(Problem::in_eid_bytes(error, bytes, attempt.options)));
        let mut this = Self {
            alternatives,
            problems: problems.collect(),
            spans: spans::of_cbor(bytes, &attempt.notebook, attempt.result.is_ok()),
            ..start(Subject::Eid, what)
        };
        this.spans.iter_mut().for_each(|span| span.input = locate(&(span.start..span.end)));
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

    fn report_text(&mut self, problems: impl IntoIterator<Item = Problem>) {
        self.problems.extend(
            problems.into_iter().map(|problem| Finding { input: problem.span.clone().map(Place::from), problem }),
        );
    }

    fn with_pattern(mut self, pattern: &Pattern) -> Self {
        self.report_text(pattern.warnings().map(Problem::from));
        Self { pattern: Some(PatternForms::of(pattern)), ..self }
    }

    fn with_eid(self, eid: Option<Eid>, given: Option<Given<'_>>, options: Options) -> Self {
        let Some(eid) = eid else { return self };
        Self {
            text: eid.to_text(None).ok(),
            forms: forms::of(&eid, options.codes),
            classification: Some(eid.classify()),
            facts: facts::of(&eid),
            peers: given.iter().flat_map(peers::of).collect(),
            implementations: given.iter().flat_map(|given| implementations::check(given, None)).collect(),
            eid: Some(eid),
            ..self
        }
    }
}

/// One way to read bytes as an EID.
struct Attempt {
    options: CborOptions,
    notebook: Notebook,
    result: Result<Eid, Error>,
}

impl Attempt {
    fn new(bytes: &[u8], options: CborOptions) -> Self {
        let mut notebook = Notebook::tracing();
        Self { options, result: cbor::decode_all(bytes, options, &mut notebook), notebook }
    }

    fn is_known(&self) -> bool {
        self.result.as_ref().is_ok_and(|eid| eid.scheme() != Scheme::Unknown)
    }

    /// Whether this reading as a bare part fits better than the one as a `whole` EID.
    fn beats(&self, whole: &Self) -> bool {
        let reach = |error: &Error| error.span().map_or(0, |span| span.start);
        let has_unknown_scheme = whole.notebook.notes.iter().any(|note| note.code() == Code::UnknownScheme);
        match (&self.result, &whole.result) {
            (Ok(_), _) => !whole.is_known(),
            // A known scheme code speaks for a whole EID, however the rest is broken.
            (Err(ours), Err(theirs)) => reach(ours) > reach(theirs) && (has_unknown_scheme || reach(theirs) == 0),
            (Err(_), Ok(_)) => false,
        }
    }
}

fn alternatives(whole: &Attempt, bare: &Attempt) -> Vec<Alternative> {
    let other = match (&whole.result, &bare.result) {
        (_, Ok(eid)) if whole.is_known() => Some(("the bare part of an ipn EID (RFC 9758 §6.4)", eid.clone())),
        (Ok(Eid::Iac(iac)), _) if whole.options.codes.iac == whole.options.codes.imc => Some((
            "imc, as current ION sends it under the same scheme code; give iac another code to read it so",
            Imc::new(iac.allocator(), iac.group(), iac.service()).into(),
        )),
        _ => None,
    };
    other.map(|(description, eid)| Alternative { description, text: eid.to_string(), eid }).into_iter().collect()
}
