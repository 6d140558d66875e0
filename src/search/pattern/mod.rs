//! EID patterns, by draft-ietf-dtn-eid-pattern-08.

mod cbor;
mod logic;
mod set;
mod text;

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;

pub use set::Set;
pub(crate) use text::read;

use crate::cbor::{DTN_CODE, IPN_CODE};
use crate::error::Fault;
use crate::text::is_scheme_byte;
use crate::{Code, Component, Error, Ipn, Scheme, Severity};

pub const MAX_PATTERN: usize = 64 << 10;

const IPN_ITEM: &str = "draft-ietf-dtn-eid-pattern-08 §2.4";
const ANY_SSP_ITEM: &str = "draft-ietf-dtn-eid-pattern-08 §2.3";
const PATTERN: &str = "draft-ietf-dtn-eid-pattern-08 §2.1";

pub(crate) static TOO_LONG: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected a pattern of at most 64 KiB, found more",
);
static NOT_A_SCHEME: Fault = Fault::new(
    Code::Syntax,
    ANY_SSP_ITEM,
    "Expected a scheme's name or its code from 1 up, found something else",
);
static OUTSIDE: Fault = Fault::new(
    Code::OutOfRange,
    IPN_ITEM,
    "Expected the {component} to take a value of at most {found}, found none",
);

static EMPTY: Fault = Fault::new(
    Code::MatchesNothing,
    PATTERN,
    "The pattern has no item, so it matches nothing",
);
static ONLY_NODE_ZERO: Fault = Fault::new(
    Code::MatchesNothing,
    "RFC 9758 §3.4.1",
    "An item matches nothing, since node 0 of allocator 0 has only service 0",
);
static NO_SUCH_NAME: Fault = Fault::new(
    Code::MatchesNothing,
    ANY_SSP_ITEM,
    "A scheme name other than ipn, dtn, iac and imc matches nothing here: give that scheme's code",
);

/// The three elements of an ipn item, and the largest value of each.
pub const ELEMENTS: [(Component, u64); 3] = [
    (Component::Allocator, u32::MAX as u64),
    (Component::Node, u32::MAX as u64),
    (Component::Service, u64::MAX),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SchemeId {
    Code(u64),
    Name(String),
}

impl SchemeId {
    fn ipn() -> Self {
        Self::Name("ipn".into())
    }

    /// Names are lower-cased, and the two assigned codes stand under their names.
    pub fn normalised(self) -> Result<Self, Error> {
        match self {
            Self::Code(DTN_CODE) => Ok(Self::Name("dtn".into())),
            Self::Code(IPN_CODE) => Ok(Self::ipn()),
            Self::Code(1..) => Ok(self),
            Self::Name(name)
                if name.starts_with(|c: char| c.is_ascii_alphabetic())
                    && name.bytes().all(is_scheme_byte) =>
            {
                Ok(Self::Name(name.to_ascii_lowercase()))
            }
            _ => Err(NOT_A_SCHEME.error().of(Component::Scheme)),
        }
    }

    fn order(&self) -> (usize, u64, &str) {
        match self {
            Self::Code(code) => (0, *code, ""),
            Self::Name(name) => (name.len(), 0, name),
        }
    }
}

/// The canonical order: codes, then names by length and by their bytes.
impl Ord for SchemeId {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order().cmp(&other.order())
    }
}

impl PartialOrd for SchemeId {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Allocators, nodes and services.
pub type IpnItem = [Set; 3];

/// Always normalised.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pattern {
    any: bool,
    schemes: Vec<SchemeId>,
    items: Vec<IpnItem>,
}

impl Pattern {
    pub const ANY: Self = Self {
        any: true,
        schemes: Vec::new(),
        items: Vec::new(),
    };

    /// `schemes` must each be normalised.
    pub fn new(mut schemes: Vec<SchemeId>, mut items: Vec<IpnItem>) -> Self {
        schemes.sort_unstable();
        schemes.dedup();
        let has_all_ipn = schemes.contains(&SchemeId::ipn());
        let mut seen = BTreeSet::new();
        items.retain(|item| !has_all_ipn && seen.insert(item.clone()));
        Self {
            any: false,
            schemes,
            items,
        }
    }

    /// Matches the node of `ipn` with this service, or with any.
    pub(crate) fn of_ipn(ipn: Ipn, service: Option<u64>) -> Self {
        let only = |number: u64| Set::between(number, number);
        let services = service.map_or_else(|| Set::between(0, u64::MAX), only);
        let item = [
            only(ipn.allocator().into()),
            only(ipn.node().into()),
            services,
        ];
        Self::new(Vec::new(), [item].into())
    }

    /// Matches what any of `patterns` does.
    pub(crate) fn union(patterns: Vec<Self>) -> Self {
        let mut schemes = Vec::new();
        let mut items = Vec::new();
        for pattern in patterns {
            if pattern.any {
                return Self::ANY;
            }
            schemes.extend(pattern.schemes);
            items.extend(pattern.items);
        }
        Self::new(schemes, items)
    }

    /// A warning for each way in which it, or a part of it, can match nothing.
    pub fn warnings(&self) -> impl Iterator<Item = Error> {
        let is_unknown = |scheme: &SchemeId| matches!(scheme, SchemeId::Name(name) if Scheme::from_name(name.as_bytes()).is_none());
        let faults = [
            (*self == Self::default(), &EMPTY),
            (
                self.items
                    .iter()
                    .any(|item| !logic::share_an_eid(item, item)),
                &ONLY_NODE_ZERO,
            ),
            // A code beside the name may be that scheme's own.
            (
                self.schemes.iter().any(is_unknown) && !self.has_scheme_code(),
                &NO_SUCH_NAME,
            ),
        ];
        faults
            .into_iter()
            .filter(|(is_so, _)| *is_so)
            .map(|(_, fault)| fault.error().rated(Severity::Warning))
    }

    /// Whether it takes a whole scheme by its code, as `3:**` does.
    pub fn has_scheme_code(&self) -> bool {
        self.schemes
            .iter()
            .any(|scheme| matches!(scheme, SchemeId::Code(_)))
    }

    pub fn is_any(&self) -> bool {
        self.any
    }

    pub fn schemes(&self) -> &[SchemeId] {
        &self.schemes
    }

    pub fn items(&self) -> &[IpnItem] {
        &self.items
    }
}

/// The set for the element at `index`, cut to its domain. Fails if nothing is left, since an
/// item that silently matched nothing would hide a mistake.
pub fn element(index: usize, intervals: Vec<(u128, u128)>) -> Result<Set, Error> {
    let (component, most) = ELEMENTS[index];
    Set::new(intervals, most).ok_or(OUTSIDE.error().of(component).number(most))
}
