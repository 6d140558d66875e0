//! Writing for a peer that speaks a dialect.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use super::read::{LOCAL_AUTHORITY, resolve};
use super::{Dialect, Numbers};
use crate::error::{Fault, Found};
use crate::search::Problem;
use crate::{Code, Component, Dtn, Eid, Error, Form, Ipn, Severity, cbor};

static NO_SUCH_SCHEME: Fault = Fault::new(
    Code::NotRepresentable,
    "RFC 9171 §9.6",
    "Expected ipn or dtn, the only schemes of this dialect, found {found}",
);
static NO_ALLOCATORS: Fault = Fault::new(
    Code::NotRepresentable,
    "RFC 9758 §7.4",
    "BPv6 must not be used with an allocator other than 0, found {found}",
);
static TOO_LONG_FOR_BPV6: Fault = Fault::new(
    Code::NotRepresentable,
    "RFC 5050 §4.4",
    "BPv6 has room for at most 1023 bytes after the colon",
);
static NO_NODE_ZERO: Fault = Fault::new(
    Code::NotRepresentable,
    "draft-taylor-dtn-ipn-update-01 §5.1",
    "This dialect does not let an authority allocate node 0",
);
static ROUTABLE: Fault = Fault::new(
    Code::MeaningDiffers,
    "RFC 9758 §7.4",
    "This dialect has no LocalNode, and takes 4294967295 for an ordinary, routable node",
);
static NOT_NULL: Fault = Fault::new(
    Code::MeaningDiffers,
    "RFC 9171 §4.2.5.1.1",
    "RFC 9171 does not define ipn:0.0 as the null endpoint: dtn:none is safer",
);
static LOCAL: Fault = Fault::new(
    Code::LocalAuthority,
    LOCAL_AUTHORITY,
    "This dialect takes a node with no authority for one of the reader's own authority, not of IANA",
);

#[derive(Debug, serde::Serialize)]
pub struct Written {
    pub text: String,
    /// `None` for BPv6, which does not use CBOR.
    #[serde(skip)]
    pub cbor: Option<Vec<u8>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Problem>,
}

pub fn write_eid(eid: &Eid, dialect: Dialect) -> Result<Written, Error> {
    let ipn = match eid {
        // Node numbers begin at 1, and Null is always dtn:none (RFC 6260 §2.1).
        Eid::Ipn(_) if dialect == Dialect::Bpv6 && eid.is_null() => {
            return write_eid(&Dtn::NONE.into(), dialect);
        }
        Eid::Dtn(_) if dialect == Dialect::Bpv6 && !eid.view().fits_bpv6() => {
            return Err(TOO_LONG_FOR_BPV6.error().of(Component::Ssp));
        }
        Eid::Ipn(ipn) if dialect != Dialect::DraftIetf04 => ipn,
        Eid::Ipn(_) | Eid::Dtn(_) => {
            let cbor = (dialect != Dialect::Bpv6)
                .then(|| eid.to_cbor())
                .transpose()?;
            return Ok(Written {
                text: eid.to_string(),
                cbor,
                notes: Vec::new(),
            });
        }
        Eid::Iac(_) | Eid::Imc(_) | Eid::Unknown(_) => {
            return Err(NO_SUCH_SCHEME
                .error()
                .of(Component::Scheme)
                .found(Found::Scheme(eid.scheme())));
        }
    };
    let allocator = ipn.allocator();
    let is_null = eid.is_null();
    let mut notes = Vec::new();
    let mut numbers = Numbers::new(0, None, ipn.fqnn(), ipn.service());
    match dialect {
        Dialect::Bpv6 if allocator != 0 => {
            return Err(NO_ALLOCATORS
                .error()
                .of(Component::Allocator)
                .number(allocator.into()));
        }
        Dialect::Rfc9171 if is_null => notes.push(NOT_NULL.error()),
        Dialect::DraftTaylor01 if is_null => {}
        Dialect::DraftTaylor01 if ipn.node() == 0 => {
            return Err(NO_NODE_ZERO.error().of(Component::Node));
        }
        Dialect::DraftTaylor01 if allocator == 0 => {
            notes.push(LOCAL.error().of(Component::Allocator))
        }
        Dialect::DraftTaylor01 => numbers = Numbers::of(ipn),
        Dialect::Bpv6 | Dialect::Rfc9171 | Dialect::DraftIetf04 => {}
    }
    if ipn.is_local_node() {
        notes.push(ROUTABLE.error().of(Component::Node));
    }
    let notes = notes
        .into_iter()
        .map(|note| note.rated(Severity::Warning).into())
        .collect();
    Ok(Written {
        notes,
        ..spell(&numbers, dialect)
    })
}

/// Writes what was read in the dialect `from`. `had_eid` tells whether that reading had an
/// RFC 9758 value, in which case an authority of 0 is the Default Allocator.
pub fn write_numbers(
    numbers: Numbers,
    from: Dialect,
    had_eid: bool,
    form: Option<Form>,
    to: Dialect,
) -> Result<Written, Problem> {
    let reading = resolve(numbers, from, had_eid.then_some(0))?;
    if from == to && to != Dialect::DraftIetf04 {
        return Ok(spell(&reading.numbers, to));
    }
    let Some(Eid::Ipn(ipn)) = reading.eid else {
        let why_not = reading
            .notes
            .into_iter()
            .next_back()
            .unwrap_or_else(|| NO_NODE_ZERO.error().into());
        return Err(Problem {
            code: Code::NotRepresentable,
            severity: Severity::Error,
            ..why_not
        });
    };
    let mut written = write_eid(
        &Ipn::read(ipn.allocator(), ipn.node(), ipn.service(), form).into(),
        to,
    )?;
    written.notes.splice(0..0, reading.notes);
    Ok(written)
}

fn spell(numbers: &Numbers, dialect: Dialect) -> Written {
    let mut list = vec![];
    if numbers.authority.0 != 0 {
        list.push(numbers.authority.0);
        list.extend(numbers.sub_authority.map(|number| number.0));
    }
    list.extend([numbers.node.0, numbers.service.0]);
    let digits: Vec<_> = list.iter().map(u64::to_string).collect();
    let mut cbor = Vec::new();
    cbor::push_wrapper(&mut cbor, cbor::IPN_CODE);
    cbor::push_numbers(&mut cbor, &list);
    Written {
        text: format!("ipn:{}", digits.join(".")),
        cbor: (dialect != Dialect::Bpv6).then_some(cbor),
        notes: Vec::new(),
    }
}
