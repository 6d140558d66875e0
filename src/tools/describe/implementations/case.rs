//! The traits of an EID's spelling on which implementations differ.

use alloc::vec::Vec;

use Case::*;

use crate::cbor::head;
use crate::context::Part;
use crate::tools::describe::given::{Given, Spelling};
use crate::value::is_wide;
use crate::{Code, Component, Eid, Ipn, SchemeCodes};

/// The code under which ION and DTNME send imc.
const IMC_CODE: u64 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    // In CBOR.
    ThreeElements,
    PackedNode,
    WideService,
    ImcOfTwo,
    ImcOfThree,
    PackedImc,
    Iac,
    OtherScheme,
    SchemeZero,
    /// A scheme code whose low 32 bits make the EID one of a known scheme.
    WideCode,
    /// An allocator, a node, a group or a service in more bytes than it needs.
    Padded,
    /// The same of a scheme code, or of the length of the part.
    PaddedHead,
    /// The same of the length of the array around the whole EID.
    PaddedPair,
    /// The same of the 0 of dtn:none.
    PaddedNone,
    IndefiniteEid,
    IndefiniteNumbers,
    ChunkedName,
    NoneAsText,
    /// This and the next two count the bytes after `dtn:`.
    NameOver63,
    NameOver255,
    // In either.
    NameOver1023,
    NullIpn,
    NodeZero,
    LocalNumber,
    ServiceZero,
    DtnNone,
    DtnName,
    EmptyName,
    EscapeInName,
    PunctuationInName,
    /// Punctuation that any URI may hold.
    PunctuationInDemux,
    /// Characters that a URI should escape.
    UnsafeDemux,
    NoSlash,
    /// What none of the others covers.
    Irregular,
    // In text.
    ThreeParts,
    Bang,
    PackedNodeText,
    WideServiceText,
    GroupText,
    ImcText,
    ImcThreeParts,
    IacText,
    LeadingZero,
    /// Zero as `00`.
    DoubleZero,
    CapitalScheme,
    CapitalNone,
    TextOver255,
}

impl Case {
    /// The case that stands for this one in a row that does not name it.
    pub(super) fn general(self) -> Option<Self> {
        Some(match self {
            Self::WideCode => Self::OtherScheme,
            Self::PaddedHead => Self::Padded,
            Self::NameOver63 => Self::DtnName,
            Self::ImcText | Self::ImcThreeParts | Self::IacText => Self::GroupText,
            Self::DoubleZero => Self::LeadingZero,
            _ => return None,
        })
    }

    /// As the object of a sentence.
    pub(super) fn phrase(self) -> &'static str {
        match self {
            Self::ThreeElements => "three elements",
            Self::PackedNode | Self::PackedNodeText => "a node number above 32 bits",
            Self::WideService | Self::WideServiceText => "a service number above 32 bits",
            Self::ImcOfTwo => "imc",
            Self::ImcOfThree => "imc with three elements",
            Self::PackedImc => "a packed imc group",
            Self::Iac => "iac",
            Self::OtherScheme | Self::SchemeZero | Self::WideCode => "this scheme code",
            Self::Padded => "a number in more bytes than it needs",
            Self::PaddedHead => "a scheme code or a length in more bytes than it needs",
            Self::PaddedPair => "the length of the EID's own array in more bytes than it needs",
            Self::PaddedNone => "the 0 of dtn:none in more bytes than it needs",
            Self::IndefiniteEid | Self::IndefiniteNumbers => "an array of indefinite length here",
            Self::ChunkedName => "a text string in chunks",
            Self::NoneAsText => "\"none\" as a text string",
            Self::NameOver63 => "a dtn name of over 63 bytes",
            Self::NameOver255 | Self::TextOver255 => "a dtn name of over 255 bytes",
            Self::NameOver1023 => "a dtn name of over 1023 bytes",
            Self::NullIpn => "ipn:0.0",
            Self::NodeZero => "node 0 with a service",
            Self::LocalNumber => "the number of LocalNode",
            Self::ServiceZero => "service 0",
            Self::DtnNone => "dtn:none",
            Self::DtnName => "a dtn name",
            Self::EmptyName => "an empty node name",
            Self::EscapeInName => "a percent escape in a node name",
            Self::PunctuationInName => "such punctuation in a node name",
            Self::PunctuationInDemux | Self::UnsafeDemux => "such punctuation after the node name",
            Self::NoSlash => "a node name with no slash after it",
            Self::Irregular => "so unusual a spelling",
            Self::ThreeParts | Self::ImcThreeParts => "text with three numbers",
            Self::Bang => "\"!\"",
            Self::GroupText | Self::ImcText | Self::IacText => "the text of this scheme",
            Self::LeadingZero => "a leading zero",
            Self::DoubleZero => "zero written with more than one digit",
            Self::CapitalScheme => "a scheme name in capitals",
            Self::CapitalNone => "\"none\" in capitals",
        }
    }
}

impl Given<'_> {
    /// The numbers after the scheme, as they were written.
    pub(super) fn numbers(&self) -> Vec<u64> {
        let parts = self.context.parts.iter().flatten();
        let is_number =
            |component| !matches!(component, None | Some(Component::Scheme | Component::Ssp));
        parts
            .filter(|part| is_number(part.component))
            .filter_map(|part| part.number)
            .collect()
    }

    fn scheme_part(&self) -> Option<&Part> {
        self.context
            .parts
            .iter()
            .flatten()
            .find(|part| part.component == Some(Component::Scheme))
    }

    /// The same bytes with only the low 32 bits of a larger scheme code, if they are then of a
    /// known scheme.
    pub(super) fn with_narrow_code(&self) -> Option<Given<'static>> {
        let Spelling::Cbor(bytes) = &self.spelling else {
            return None;
        };
        let Part { span, number, .. } = self.scheme_part()?;
        let code = number.filter(|code| is_wide(*code))?;
        let known = u8::try_from(code as u32)
            .ok()
            .filter(|code| SchemeCodes::default().names_a_scheme((*code).into()))?;
        Given::cbor(
            &[&bytes[..span.start], &[known], &bytes[span.end..]].concat(),
            SchemeCodes::default(),
        )
        .ok()
    }

    pub(super) fn cases(&self) -> Vec<Case> {
        let mut cases = Vec::new();
        let mut add = |is_so: bool, case| cases.extend(is_so.then_some(case));
        match &self.spelling {
            Spelling::Text(text) => self.text_cases(text, &mut add),
            Spelling::Cbor(bytes) => self.cbor_cases(bytes, &mut add),
        }
        let is_text = matches!(self.spelling, Spelling::Text(_));
        let service = self.numbers().last().copied();
        match &self.eid {
            Eid::Ipn(_) if self.eid.is_null() => add(
                true,
                if service == Some(0) {
                    NullIpn
                } else {
                    NodeZero
                },
            ),
            Eid::Ipn(_) => add(service == Some(0), ServiceZero),
            Eid::Dtn(dtn) => {
                if let Some(names) = dtn.names() {
                    self.name_cases(names, is_text, &mut add);
                }
            }
            Eid::Iac(_) | Eid::Imc(_) | Eid::Unknown(_) => {}
        }
        add(
            service.is_some_and(is_wide),
            if is_text {
                WideServiceText
            } else {
                WideService
            },
        );
        cases
    }

    fn has_repair(&self, code: Code, component: Component) -> bool {
        self.repairs()
            .any(|repair| repair.code() == code && repair.component() == Some(component))
    }

    fn name_cases(&self, (name, demux): (&str, &str), is_text: bool, add: Add<'_>) {
        let has_other_than = |text: &str, more: &[u8]| {
            !text
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || more.contains(&byte))
        };
        let has_no_slash = self.has_repair(Code::Syntax, Component::NodeName);
        let length = "///".len() + name.len() + demux.len() - usize::from(has_no_slash);
        add(true, DtnName);
        add(name.is_empty(), EmptyName);
        add(has_no_slash, NoSlash);
        add(name.contains('%'), EscapeInName);
        add(has_other_than(name, b"-._%"), PunctuationInName);
        add(has_other_than(demux, b"-._~/"), PunctuationInDemux);
        add(
            has_other_than(demux, b"-._~/!$&'()*+,;=:@?#") || demux.matches('#').count() > 1,
            UnsafeDemux,
        );
        add(length > 63 && !is_text, NameOver63);
        add(
            length > 255,
            if is_text { TextOver255 } else { NameOver255 },
        );
        add(length > 1023, NameOver1023);
    }

    fn text_cases(&self, text: &str, add: Add<'_>) {
        let numbers = self.numbers();
        let (scheme, part) = text.split_once(':').unwrap_or_default();
        let has_capital = |text: &str| text.contains(|letter: char| letter.is_ascii_uppercase());
        match &self.eid {
            Eid::Ipn(ipn) => {
                add(numbers.len() == 3, ThreeParts);
                add(
                    ipn.fqnn() == u64::from(Ipn::LOCAL_NODE),
                    if part.contains('!') {
                        Bang
                    } else {
                        LocalNumber
                    },
                );
            }
            Eid::Imc(_) => add(
                true,
                if numbers.len() == 3 {
                    ImcThreeParts
                } else {
                    ImcText
                },
            ),
            Eid::Iac(_) => add(true, IacText),
            Eid::Dtn(_) | Eid::Unknown(_) => add(
                self.eid.is_null(),
                if has_capital(part) {
                    CapitalNone
                } else {
                    DtnNone
                },
            ),
        }
        add(
            numbers.first().copied().is_some_and(is_wide),
            PackedNodeText,
        );
        add(has_capital(scheme), CapitalScheme);
        add(
            self.repairs()
                .any(|repair| repair.code() == Code::LeadingZero),
            LeadingZero,
        );
        let is_double_zero =
            |digits: &str| digits.len() > 1 && digits.bytes().all(|digit| digit == b'0');
        add(
            !numbers.is_empty() && part.split('.').any(is_double_zero),
            DoubleZero,
        );
        // As in ipn://1.2.
        add(
            !numbers.is_empty() && self.repairs().any(|repair| repair.code() == Code::Syntax),
            Irregular,
        );
    }

    fn cbor_cases(&self, bytes: &[u8], add: Add<'_>) {
        let numbers = self.numbers();
        let is_three = numbers.len() == 3;
        let is_packed = numbers.first().copied().is_some_and(is_wide);
        let (code, part) = self
            .scheme_part()
            .map_or((None, bytes), |code| (code.number, &bytes[code.span.end..]));
        match &self.eid {
            Eid::Ipn(ipn) => {
                add(is_three, ThreeElements);
                add(is_packed, PackedNode);
                add(ipn.fqnn() == u64::from(Ipn::LOCAL_NODE), LocalNumber);
                add(part[0] == head::OPEN_ARRAY, IndefiniteNumbers);
            }
            Eid::Dtn(_) => {
                let is_text = self.has_repair(Code::Syntax, Component::Ssp);
                add(
                    self.eid.is_null(),
                    if is_text { NoneAsText } else { DtnNone },
                );
                add(
                    is_text && !part.windows(4).any(|word| word == b"none"),
                    Irregular,
                );
                add(part[0] == head::TEXT | head::INDEFINITE, ChunkedName);
            }
            _ if code == Some(0) => add(true, SchemeZero),
            _ if self.with_narrow_code().is_some() => add(true, WideCode),
            _ if code != Some(IMC_CODE) => add(true, OtherScheme),
            Eid::Iac(_) => add(true, Iac),
            Eid::Imc(_) if is_three => add(true, ImcOfThree),
            Eid::Imc(_) => add(true, if is_packed { PackedImc } else { ImcOfTwo }),
            Eid::Unknown(_) => add(true, Irregular),
        }
        add(
            part[0] == head::OPEN_ARRAY && matches!(self.eid, Eid::Iac(_) | Eid::Imc(_)),
            Irregular,
        );
        add(bytes[0] == head::OPEN_ARRAY, IndefiniteEid);
        for repair in self
            .repairs()
            .filter(|repair| repair.code() == Code::NonShortest)
        {
            let case = match repair.component() {
                None if repair.span().is_some_and(|span| span.start == 0) => PaddedPair,
                None | Some(Component::Scheme) => PaddedHead,
                Some(Component::Ssp) => PaddedNone,
                Some(_) => Padded,
            };
            add(true, case);
        }
    }
}

/// Adds the case if it is so.
type Add<'a> = &'a mut dyn FnMut(bool, Case);
