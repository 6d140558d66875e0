//! How an input was read, and all that can be said of its main item.

use alloc::string::String;
use alloc::vec::Vec;

use serde::Serialize;

use crate::tools::describe::facts::{self, Fact};
use crate::tools::describe::forms::{self, PatternForms, WrittenForm};
use crate::tools::describe::given::Given;
use crate::tools::describe::implementations::{self, Judgement};
use crate::tools::describe::peers::{self, Peer};
use crate::tools::paste::Format;
use crate::tools::span::Span;
use crate::{Classification, Eid, SchemeCodes};

words! {
    pub enum Subject {
        Eid = "eid",
        Bundle = "bundle",
        Pattern = "pattern",
        List = "list",
    }
}

/// `explain` gives its callers all but the last four fields.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Details {
    pub format: Format,
    pub kind: Subject,
    pub description: String,
    pub hex: Option<String>,
    pub spans: Vec<Span>,
    pub text: Option<String>,
    pub forms: Vec<WrittenForm>,
    pub classification: Option<Classification>,
    pub facts: Vec<Fact>,
    pub peers: Vec<Peer>,
    pub implementations: Vec<Judgement>,
    pub pattern: Option<PatternForms>,
    /// Whether the input is itself the text of an EID or a pattern, so that how it was read goes
    /// without saying.
    pub is_literal: bool,
    /// The text that the input's bytes spell, in which the spans are then placed.
    pub decoded: Option<String>,
    /// Whether it has a scheme code other than those of dtn and ipn.
    pub has_other_code: bool,
    /// The endpoint in words.
    pub meaning: String,
}

impl Details {
    pub(super) fn new(format: Format, kind: Subject, description: impl Into<String>) -> Self {
        Self {
            format,
            kind,
            description: description.into(),
            hex: None,
            spans: Vec::new(),
            text: None,
            forms: Vec::new(),
            classification: None,
            facts: Vec::new(),
            peers: Vec::new(),
            implementations: Vec::new(),
            pattern: None,
            is_literal: false,
            decoded: None,
            has_other_code: false,
            meaning: String::new(),
        }
    }

    /// `given` is the EID in the form that a peer would be handed.
    pub(super) fn describe(&mut self, eid: &Eid, given: Option<Given<'_>>, codes: SchemeCodes) {
        self.text = eid.to_text(None).ok();
        self.forms = forms::of(eid, codes);
        self.classification = Some(eid.classify());
        self.facts = facts::of(eid);
        self.meaning = facts::meaning(eid);
        if let Some(given) = given {
            self.peers = peers::of(&given);
            self.implementations = implementations::check(&given, None);
        }
    }
}
