//! The traits of an EID's spelling on which implementations differ.

use alloc::vec::Vec;

use crate::tools::given::{Given, Spelling};
use crate::{Code, Component, Eid, Ipn};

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
    Padded,
    // In text.
    ThreeParts,
    Bang,
    PackedNodeText,
    WideServiceText,
    GroupText,
    // In either.
    NullIpn,
    NodeZero,
    LocalNumber,
    ServiceZero,
    DtnNone,
    DtnName,
    EmptyName,
    NoSlash,
    /// A capital scheme, a leading zero, an indefinite length, an unusual character in a name.
    Irregular,
}

impl Case {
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
            Self::OtherScheme | Self::SchemeZero => "this scheme code",
            Self::Padded => "a number in more bytes than it needs",
            Self::ThreeParts => "text with three numbers",
            Self::Bang => "\"!\"",
            Self::GroupText => "the text of this scheme",
            Self::NullIpn => "ipn:0.0",
            Self::NodeZero => "node 0 with a service",
            Self::LocalNumber => "the number of LocalNode",
            Self::ServiceZero => "service 0",
            Self::DtnNone => "dtn:none",
            Self::DtnName => "a dtn name",
            Self::EmptyName => "an empty node name",
            Self::NoSlash => "a node name with no slash after it",
            Self::Irregular => "so unusual a spelling",
        }
    }
}

impl Given<'_> {
    /// The numbers after the scheme, as they were written.
    pub(super) fn numbers(&self) -> Vec<u64> {
        let parts = self.notebook.parts.iter().flatten();
        let is_number = |component| !matches!(component, None | Some(Component::Scheme | Component::Ssp));
        parts.filter(|part| is_number(part.component)).filter_map(|part| part.number).collect()
    }

    fn scheme_code(&self) -> Option<u64> {
        self.notebook.parts.iter().flatten().find(|part| part.component == Some(Component::Scheme))?.number
    }

    pub(super) fn cases(&self) -> Vec<Case> {
        use Case::*;
        let (numbers, mut cases) = (self.numbers(), Vec::new());
        let text = match self.spelling {
            Spelling::Text(text) => Some(text),
            Spelling::Cbor(_) => None,
        };
        let mut add = |is_so: bool, in_cbor, in_text| {
            cases.extend(is_so.then_some(if text.is_some() { in_text } else { in_cbor }))
        };
        let (is_three, is_packed) = (numbers.len() == 3, numbers.first().is_some_and(|first| first >> 32 != 0));
        let last = numbers.last().copied().unwrap_or(0);
        match &self.eid {
            Eid::Ipn(ipn) => {
                add(is_three, ThreeElements, ThreeParts);
                add(is_packed, PackedNode, PackedNodeText);
                let local = if text.is_some_and(|text| text.contains('!')) { Bang } else { LocalNumber };
                add(ipn.fqnn() == u64::from(Ipn::LOCAL_NODE), local, local);
                let zero = if !self.eid.is_null() {
                    ServiceZero
                } else if last == 0 {
                    NullIpn
                } else {
                    NodeZero
                };
                add(self.eid.is_null() || last == 0, zero, zero);
            }
            Eid::Dtn(dtn) => match dtn.names() {
                None => add(true, DtnNone, DtnNone),
                Some((name, demux)) => {
                    let is_plain = |text: &str, more: &[u8]| {
                        text.bytes().all(|byte| byte.is_ascii_alphanumeric() || more.contains(&byte))
                    };
                    add(true, DtnName, DtnName);
                    add(name.is_empty(), EmptyName, EmptyName);
                    add(
                        !is_plain(name, b"-._") || !is_plain(demux, b"-._~/") || name.len() + demux.len() > 200,
                        Irregular,
                        Irregular,
                    );
                }
            },
            _ if self.scheme_code() == Some(0) => add(true, SchemeZero, GroupText),
            _ if self.scheme_code() != Some(IMC_CODE) => add(true, OtherScheme, GroupText),
            Eid::Iac(_) => add(true, Iac, GroupText),
            Eid::Imc(_) => add(
                true,
                if is_three {
                    ImcOfThree
                } else if is_packed {
                    PackedImc
                } else {
                    ImcOfTwo
                },
                GroupText,
            ),
            Eid::Unknown(_) => add(true, Irregular, Irregular),
        }
        add(last >> 32 != 0, WideService, WideServiceText);
        for repair in self.repairs() {
            match (repair.code(), repair.component()) {
                (Code::NonShortest, _) => add(true, Padded, Irregular),
                (Code::Syntax, Some(Component::NodeName)) => add(true, NoSlash, NoSlash),
                (code, _) => add(matches!(code, Code::Syntax | Code::LeadingZero), Irregular, Irregular),
            }
        }
        let is_irregular = match &self.spelling {
            Spelling::Text(text) => {
                text.bytes().take(if self.eid.is_null() { 8 } else { 3 }).any(|byte| byte.is_ascii_uppercase())
            }
            Spelling::Cbor(bytes) => self
                .notebook
                .parts
                .iter()
                .flatten()
                .any(|part| !part.span.is_empty() && matches!(bytes[part.span.start], 0x7f | 0x9f)),
        };
        add(is_irregular, Irregular, Irregular);
        cases
    }
}
