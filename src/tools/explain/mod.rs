//! Works out what a pasted input is, and says all that can be said of it.

mod bytes;
mod digits;
mod facts;
mod forms;
mod guess;

mod peers;
mod spans;
mod spelled;

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use bytes::Bytes;
pub use facts::Fact;
pub use forms::{PatternForms, WrittenForm};
use guess::{Evidence, Guess};
pub use peers::Peer;
use serde::Serialize;

use super::bundle::{Options, Report};
use super::bundle_id::BundleId;
use super::find::{Layout, Located};
use super::given::Given;
use super::implementations::{self, Judgement};
use super::layer::Layer;
use super::paste::{Content, Format};
use super::pattern::Pattern;
pub use super::span::{Place, Span};
use super::{Problem, clean, findings};
use crate::context::ReadContext;
use crate::error::Fault;
use crate::text::{self, Source};
use crate::{Classification, Code, Eid, Error, Severity};

static LIKE_WILDCARD: Fault = Fault::new(
    Code::Ambiguous,
    "",
    "This looks like a wildcard. In an EID, \"*\" is a character as any other, and stands only for itself",
);

words! {
    pub enum Subject {
        Eid = "eid",
        Bundle = "bundle",
        Pattern = "pattern",
        List = "list",
    }
}

#[derive(Debug, Serialize)]
pub struct PlacedProblem {
    #[serde(flatten)]
    pub problem: Problem,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<Place>,
}

impl From<Error> for PlacedProblem {
    fn from(error: Error) -> Self {
        Self {
            problem: error.into(),
            input: None,
        }
    }
}

#[derive(Debug, Serialize)]
pub struct Alternative {
    pub description: String,
    pub text: String,
    pub eid: Eid,
}

impl Alternative {
    fn new(description: impl Into<String>, eid: Eid) -> Self {
        Self {
            description: description.into(),
            text: eid.to_string(),
            eid,
        }
    }
}

#[derive(Debug, Serialize)]
pub struct FoundBundle {
    #[serde(flatten)]
    pub found: Located,
    pub hex: String,
}

impl FoundBundle {
    /// `found` lies in `bytes`.
    fn with_hex(found: Vec<Located>, bytes: &[u8]) -> Vec<Self> {
        let with_hex = |found: Located| Self {
            hex: text::hex::encode(&bytes[found.start..found.end]),
            found,
        };
        found.into_iter().map(with_hex).collect()
    }
}

/// What the command line and the page need to know, and `explain` does not give its callers.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ViewFacts {
    /// Whether the input is itself the text of an EID or a pattern, so that how it was read goes
    /// without saying.
    pub is_literal: bool,
    pub is_node: bool,
    pub is_bare: bool,
    /// The text that the input's bytes spell, in which the spans are then placed.
    pub decoded: Option<String>,
    /// For each of the last alternatives that is a further EID, where it begins in the input.
    pub further_eids: Vec<usize>,
    /// Whether it has a scheme code other than those of dtn and ipn.
    pub has_other_code: bool,
    /// Whether EIDs are written out in the text beside its bundles, so that it is worth scanning.
    pub is_log: bool,
    /// The problems that tell what could not be searched for bundles.
    pub caveats: Vec<Problem>,
}

#[derive(Debug, Serialize)]
pub struct Explanation {
    pub format: Format,
    pub kind: Subject,
    pub description: String,
    pub hex: Option<String>,
    pub spans: Vec<Span>,
    pub problems: Vec<PlacedProblem>,
    pub eid: Option<Eid>,
    pub text: Option<String>,
    pub alternatives: Vec<Alternative>,
    pub forms: Vec<WrittenForm>,
    pub classification: Option<Classification>,
    pub facts: Vec<Fact>,
    pub peers: Vec<Peer>,
    pub implementations: Vec<Judgement>,
    pub bundle: Option<Report>,
    pub bundles: Vec<FoundBundle>,
    pub pattern: Option<PatternForms>,
    pub view: ViewFacts,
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
            bundles: Vec::new(),
            pattern: None,
            view: ViewFacts::default(),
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
        let input = Bytes {
            bytes,
            layout: &Layout::default(),
            format: Format::Bytes,
            label: "bytes",
            locate: &|_| None,
        };
        input.explain(&Content::of(bytes, options.codes), options)
    }

    /// With `only`, the text is read in that format.
    pub fn of_text(text: &str, only: Option<Format>, options: Options) -> Self {
        let answer = super::paste::read(text, only, options.codes);
        let given = Source::new(text);
        // A demux may rightly hold what looks like a control, such as "#012".
        let clean =
            Layer::replacing(given, clean::controls(given)).filter(|_| Eid::parse(text).is_err());
        let plain = clean.as_ref().map_or(text, |clean| &clean.text);
        let guess = match only {
            None | Some(Format::Text) => Evidence::of(plain, &answer, only, options.codes).guess(),
            Some(_) => Guess::Bytes,
        };
        let mut this = match guess {
            Guess::Eid => Self::of_eid_text(plain, options).placed_in(text, clean.as_ref()),
            Guess::Pattern => Self::of_pattern_text(plain).placed_in(text, clean.as_ref()),
            Guess::Node(node) => Self::of_node(node, options),
            Guess::Bytes => spelled::explain(text, &answer, options),
            Guess::List(has_eids) => spelled::explain_list(text, &answer, has_eids, options),
        };
        this.doubt_digits(plain, only, options);
        // Whatever the text is taken for, none of its bundles is dropped.
        if this.bundles.is_empty() && (this.bundle.is_none() || this.kind == Subject::List) {
            this.bundles = spelled::bundles(&answer, options);
        }
        this
    }

    fn of_node(node: Eid, options: Options) -> Self {
        let given = node.to_string();
        let mut this = Self::new(Format::Text, Subject::Eid, "a node number");
        this.view.is_node = true;
        this.with_eid(Some(node), Given::text(&given).ok(), options)
    }

    /// Warns where digits have been read as a node number or a bare part, and may be something else.
    fn doubt_digits(&mut self, text: &str, only: Option<Format>, options: Options) {
        let body = Source::new(text).unwrapped().as_str();
        let is_bare = self.view.is_bare && self.eid.is_some() && self.format == Format::Hex;
        let slip = match &self.hex {
            Some(hex) if is_bare => {
                digits::slip(hex, "an ipn EID without its scheme code", options.codes)
            }
            None if self.view.is_node && only.is_none() => {
                digits::slip(body, "a node number", options.codes)
            }
            _ => None,
        };
        let has_slip = slip.is_some();
        self.report_text(slip);
        if is_bare
            && only.is_none()
            && body.bytes().all(|byte| byte.is_ascii_digit())
            && let Ok(node) = Eid::parse_node(body)
        {
            self.alternatives
                .push(Alternative::new("a node number", node));
            let message = "These digits are read as the hex of an ipn EID without its scheme code, but are also a node number";
            let warning = Problem::worded(Code::Ambiguous, Severity::Warning, message.into());
            self.report_text((!has_slip).then_some(warning));
        }
    }

    /// For the explanation of a `clean` copy of `text`.
    fn placed_in(mut self, text: &str, clean: Option<&Layer>) -> Self {
        let Some(clean) = clean else { return self };
        let locate = |place: &Place| clean.locate_units(place, 0, text, 0);
        for span in &mut self.spans {
            let place = locate(&(span.start..span.end));
            (span.start, span.end) = (place.start, place.end);
            span.input = Some(place);
        }
        for finding in &mut self.problems {
            finding.input = finding.input.as_ref().map(locate);
            finding.problem.span = finding.input.clone();
        }
        self
    }

    /// Text that has been decoded from something else, and is not decoded again.
    fn of_plain_text(text: &str, options: Options) -> Self {
        let is_pattern = Eid::parse_lenient(text).is_err() && text.contains(['*', '[', '|']);
        if is_pattern {
            Self::of_pattern_text(text)
        } else {
            Self::of_eid_text(text, options)
        }
    }

    fn of_eid_text(text: &str, options: Options) -> Self {
        let mut context = ReadContext::tracing();
        let result = text::parse(text, false, &mut context)
            .map_err(|error| digits::scientific(text).unwrap_or(error));
        let mut this = Self::new(Format::Text, Subject::Eid, "the text of an EID");
        this.view.is_literal = true;
        this.spans = spans::of_text(text, &context);
        this.spans
            .iter_mut()
            .for_each(|span| span.input = Some(span.start..span.end));
        let body = Source::new(text).unwrapped();
        let id = BundleId::parse(body.as_str());
        // The ID of a bundle from an ipn source is no EID, while one from a dtn source is one too.
        let remark = id
            .as_ref()
            .map(|id| id.remark(body.bytes().len()).shifted(body.start));
        let findings = findings(&context, &result).filter(|_| remark.is_none() || result.is_ok());
        this.report_text(findings.map(|error| Problem::in_eid_text(error, text)));
        if let Some((BundleId { source, .. }, remark)) = id.zip(remark) {
            let severity = if result.is_ok() {
                Severity::Note
            } else {
                Severity::Error
            };
            this.description = "a bundle ID".into();
            this.view.is_literal = false;
            this.report_text([Problem::in_text(remark.rated(severity), text)]);
            this.alternatives.push(Alternative::new(
                "the source of the bundle with this ID",
                source,
            ));
        }
        if let (Ok(Eid::Dtn(_)), Some(at)) = (&result, text.find('*')) {
            let note = LIKE_WILDCARD.at(at..at + 1).rated(Severity::Note);
            this.report_text([Problem::in_text(note, text)]);
        }
        this.with_eid(result.ok(), Given::text(text).ok(), options)
    }

    fn of_pattern_text(text: &str) -> Self {
        let mut this = Self::new(Format::Text, Subject::Pattern, "the text of an EID pattern");
        this.view.is_literal = true;
        match Pattern::parse(text, true) {
            Ok((pattern, notes)) => {
                this.report_text(notes.into_iter().map(|note| Problem {
                    severity: Severity::Warning,
                    ..note
                }));
                return this.with_pattern(&pattern);
            }
            Err(problem) => this.report_text([problem]),
        }
        this
    }

    fn report_text(&mut self, problems: impl IntoIterator<Item = Problem>) {
        self.problems
            .extend(problems.into_iter().map(|problem| PlacedProblem {
                input: problem.span.clone(),
                problem,
            }));
    }

    fn with_pattern(mut self, pattern: &Pattern) -> Self {
        self.report_text(pattern.warnings().map(Problem::from));
        self.view.has_other_code = pattern.has_scheme_code();
        Self {
            pattern: Some(PatternForms::of(pattern)),
            ..self
        }
    }

    fn with_eid(self, eid: Option<Eid>, given: Option<Given<'_>>, options: Options) -> Self {
        let Some(eid) = eid else { return self };
        Self {
            text: eid.to_text(None).ok(),
            forms: forms::of(&eid, options.codes),
            classification: Some(eid.classify()),
            facts: facts::of(&eid),
            peers: given.iter().flat_map(peers::of).collect(),
            implementations: given
                .iter()
                .flat_map(|given| implementations::check(given, None))
                .collect(),
            eid: Some(eid),
            ..self
        }
    }
}
