//! Every way to write an EID or a pattern.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde::Serialize;

use super::spans;
use crate::context::ReadContext;
use crate::search::pattern::{ELEMENTS, Pattern, Set};
use crate::text::hex;
use crate::tools::describe::diagnostic;
use crate::tools::paste::to_base64;
use crate::tools::span::Span;
use crate::{CborOptions, Eid, Form, SchemeCodes, cbor, text};

#[derive(Debug, Serialize)]
pub struct Encoded {
    pub hex: String,
    pub length: usize,
    pub base64: String,
    pub diagnostic: Option<String>,
    pub spans: Vec<Span>,
}

impl Encoded {
    fn new(bytes: &[u8], spans: Vec<Span>) -> Self {
        Self {
            hex: hex::encode(bytes),
            length: bytes.len(),
            base64: to_base64(bytes),
            diagnostic: diagnostic::of(bytes),
            spans,
        }
    }
}

#[derive(Debug, Serialize)]
pub struct WrittenForm {
    pub form: Option<Form>,
    pub recommended: bool,
    pub text: Option<String>,
    pub spans: Vec<Span>,
    pub cbor: Option<Encoded>,
    /// Why there is no CBOR.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

pub(crate) fn of(eid: &Eid, codes: SchemeCodes) -> Vec<WrittenForm> {
    let both = [Some(Form::TwoElement), Some(Form::ThreeElement)];
    let (forms, recommended): (&[_], _) = match eid {
        Eid::Ipn(ipn) => (&both, Some(Form::recommended(ipn.allocator()))),
        Eid::Imc(imc) if imc.allocator() != 0 => (&both[1..], both[1]),
        Eid::Imc(_) => (&both, Some(codes.usual_imc_form())),
        Eid::Iac(_) | Eid::Dtn(_) | Eid::Unknown(_) => (&[None], None),
    };
    let write = |&form: &Option<Form>| {
        let recommended = form == recommended;
        let text = eid
            .to_text(form.filter(|_| !recommended || !matches!(eid, Eid::Ipn(_))))
            .ok();
        let options = CborOptions {
            form,
            codes,
            ..CborOptions::new()
        };
        let bytes = eid.encode(options);
        // The readers know where each part lies, so what was written is read back.
        let spans = text.as_deref().map_or_else(Vec::new, |text| {
            let mut context = ReadContext::tracing();
            text::parse(text, false, &mut context)
                .map_or_else(|_| Vec::new(), |_| spans::of_text(text, &context))
        });
        let cbor = bytes.as_deref().ok().map(|bytes| {
            let mut context = ReadContext::tracing();
            let is_whole = cbor::decode_all(bytes, options, &mut context).is_ok();
            Encoded::new(bytes, spans::of_cbor(bytes, &context, is_whole))
        });
        WrittenForm {
            form,
            recommended,
            text,
            spans,
            cbor,
            reason: bytes.err().map(|error| error.to_string()),
        }
    };
    forms.iter().map(write).collect()
}

#[derive(Debug, Serialize)]
pub struct PatternForms {
    pub text: String,
    pub cbor: Encoded,
    /// What each item matches, in words.
    pub items: Vec<String>,
}

impl PatternForms {
    pub(crate) fn of(pattern: &Pattern) -> Self {
        let mut items: Vec<_> = pattern
            .schemes()
            .iter()
            .map(|scheme| format!("Every EID of the scheme {scheme}"))
            .collect();
        for item in pattern.items() {
            let allocator = in_words(&item[0], 0);
            let node = in_words(&item[1], 1);
            let service = in_words(&item[2], 2);
            items.push(format!("ipn EIDs with {allocator}, {node} and {service}"));
        }
        if items.is_empty() {
            items.push(
                if pattern.is_any() {
                    "Every EID of every scheme"
                } else {
                    "No EID at all"
                }
                .into(),
            );
        }
        Self {
            text: pattern.to_string(),
            cbor: Encoded::new(&pattern.encode(), Vec::new()),
            items,
        }
    }
}

fn in_words(set: &Set, index: usize) -> String {
    let (component, most) = ELEMENTS[index];
    if set.intervals() == [(0, most)] {
        return format!("any {}", component.as_str());
    }
    let interval = |&(first, last): &(u64, u64)| match last {
        _ if last == first => first.to_string(),
        _ if last == most => format!("{first} and up"),
        _ => format!("{first} to {last}"),
    };
    format!(
        "{} {}",
        component.as_str(),
        set.intervals()
            .iter()
            .map(interval)
            .collect::<Vec<_>>()
            .join(" or ")
    )
}
