//! Reading a dialect, and finding the RFC 9758 value that means the same.

use alloc::vec::Vec;

use super::{Dialect, DialectReading, Numbers, Policies};
use crate::Component::{self, Authority, Node, Service, SubAuthority};
use crate::cbor::{self, Cursor};
use crate::context::ReadContext;
use crate::error::Fault;
use crate::search::{Problem, Uint64};
use crate::text::{self, numeric};
use crate::value::ZERO_NODE;
use crate::{CborOptions, Code, Eid, Error, Form, Ipn, Scheme, SchemeCodes, Severity};

pub(super) const LOCAL_AUTHORITY: &str = "draft-taylor-dtn-ipn-update-01 §5.1.2";

static TWO_ONLY: Fault = Fault::new(
    Code::ComponentCount,
    "",
    "Expected 2 numbers, node and service, found {found}",
);
static TWO_TO_FOUR: Fault = Fault::new(
    Code::ComponentCount,
    "",
    "Expected 2 to 4 numbers, found {found}",
);
static EXPLICIT_ZERO: Fault = Fault::new(
    Code::Syntax,
    "draft-ietf-dtn-ipn-update-04 §4",
    "This dialect leaves allocator 0 out of the text",
);
static SERVICE_OF_NODE_ZERO: Fault = Fault::new(
    Code::ZeroNode,
    "draft-taylor-dtn-ipn-update-01 §4.1",
    "Expected service 0 with node 0, found {found}",
);
static UNALLOCATED: Fault = Fault::new(
    Code::ZeroNode,
    "draft-taylor-dtn-ipn-update-01 §5.1",
    "An authority must not allocate node 0, so this names no node",
);
static UNPACKED: Fault = Fault::new(
    Code::MeaningDiffers,
    "RFC 9758 §6.2",
    "RFC 9758 reads the node number {found} as an allocator and a node packed into one",
);
static NOW_LOCAL_NODE: Fault = Fault::new(
    Code::MeaningDiffers,
    "RFC 9758 §3.4.2",
    "Node 4294967295 is an ordinary node in this dialect, but LocalNode in RFC 9758",
);
static NOW_NULL: Fault = Fault::new(
    Code::MeaningDiffers,
    "RFC 9758 §5.2",
    "ipn:0.0 is the Null EID in RFC 9758; RFC 9171 has only dtn:none for that",
);
static SUB_AUTHORITY_IGNORED: Fault = Fault::new(
    Code::LocalAuthority,
    LOCAL_AUTHORITY,
    "The Local Numbering Authority has no sub-authorities, so {found} is ignored",
);
static LOCAL_TAKEN: Fault = Fault::new(
    Code::LocalAuthority,
    LOCAL_AUTHORITY,
    "The Local Numbering Authority is taken to be {found}",
);
static LOCAL_UNKNOWN: Fault = Fault::new(
    Code::LocalAuthority,
    LOCAL_AUTHORITY,
    "With no authority, or authority 0, this is a node of whichever authority reads it: give localAuthority",
);
static NO_SUB_AUTHORITIES: Fault = Fault::new(
    Code::NotRepresentable,
    "RFC 9758 §3",
    "RFC 9758 has no place for the sub-authority {found}",
);
static TOO_WIDE: Fault = Fault::new(
    Code::NotRepresentable,
    "RFC 9758 §3.3",
    "RFC 9758 has 32 bits for the {component}, too few for {found}",
);

impl Dialect {
    fn components(self, count: usize) -> Result<&'static [Component], Error> {
        let fault = match (self, count) {
            (_, 2) => return Ok(&[Node, Service]),
            (Self::DraftTaylor01, 3) => return Ok(&[Authority, Node, Service]),
            (Self::DraftTaylor01, 4) => return Ok(&[Authority, SubAuthority, Node, Service]),
            (Self::DraftTaylor01, _) => &TWO_TO_FOUR,
            (Self::Rfc9171 | Self::DraftIetf04 | Self::Bpv6, _) => &TWO_ONLY,
        };
        Err(fault.error().number(count as u64).citing(self.reference()))
    }
}

impl Numbers {
    fn set(&mut self, component: Component, value: u64) {
        match component {
            Authority => self.authority = Uint64(value),
            SubAuthority => self.sub_authority = Some(Uint64(value)),
            Node => self.node = Uint64(value),
            _ => self.service = Uint64(value),
        }
    }

    pub(super) fn of(ipn: &Ipn) -> Self {
        Self::new(
            ipn.allocator().into(),
            None,
            ipn.node().into(),
            ipn.service(),
        )
    }
}

pub fn read_text(
    text: &str,
    dialect: Dialect,
    local_authority: Option<u64>,
) -> Result<DialectReading, Problem> {
    let word = |error| Problem::in_text(dialect.cite(error), text);
    let mut context = ReadContext::new(false);
    let (_, ssp) = text::split_scheme(text, true, &mut context).map_err(word)?;
    let count = ssp.pieces(b'.').count();
    if dialect == Dialect::DraftIetf04 {
        let eid = numeric::read(Scheme::Ipn, ssp, &mut context)
            .map_err(word)?
            .to_eid();
        if count == 3 && ssp.strip_prefix("0.").is_some() {
            let error = EXPLICIT_ZERO
                .at(ssp.start..ssp.start + 2)
                .of(Component::Allocator);
            return Err(Problem::in_eid_text(error, text));
        }
        return Ok(from_draft_04(eid, context));
    }
    let components = dialect
        .components(count)
        .map_err(|error| word(error.at(ssp.span())))?;
    let mut numbers = Numbers::new(0, None, 0, 0);
    for (piece, &component) in ssp.pieces(b'.').zip(components) {
        // Every number has 64 bits here, so none is read under the name of a narrower one.
        numbers.set(
            component,
            numeric::digits(piece, None).map_err(|error| word(error.of(component)))?,
        );
    }
    resolve(numbers, dialect, local_authority).map_err(|error| word(error.at(ssp.span())))
}

pub fn read_cbor(
    bytes: &[u8],
    dialect: Dialect,
    local_authority: Option<u64>,
) -> Result<DialectReading, Problem> {
    read_bytes(bytes, dialect, local_authority).map_err(|error| dialect.cite(error).into())
}

fn read_bytes(
    bytes: &[u8],
    dialect: Dialect,
    local_authority: Option<u64>,
) -> Result<DialectReading, Error> {
    if bytes.len() > cbor::MAX_BYTES {
        return Err(cbor::too_long());
    }
    let mut cursor = Cursor::new(bytes, 0);
    let mut context = ReadContext::new(false);
    let (wrapper, code) = cbor::open_wrapper(&mut cursor, &mut context)?;
    if code != cbor::IPN_CODE {
        return Err(SchemeCodes::default()
            .scheme(code, 0)
            .not_ipn()
            .at(wrapper.head.end..cursor.at));
    }
    if dialect == Dialect::DraftIetf04 {
        let eid = cbor::decode_all(bytes, CborOptions::new(), &mut context)?;
        return Ok(from_draft_04(eid, context));
    }
    let array = cursor.array(&cbor::NOT_NUMBERS, &mut context)?;
    let mut numbers = Numbers::new(0, None, 0, 0);
    for &component in dialect
        .components(array.count)
        .map_err(|error| error.at(array.head.clone()))?
    {
        numbers.set(component, cursor.uint(Some(component), &mut context)?);
    }
    let span = array.head.start..cursor.at;
    cursor.close(&array);
    cursor.close(&wrapper);
    cursor.expect_end()?;
    let mut reading = resolve(numbers, dialect, local_authority).map_err(|error| error.at(span))?;
    if dialect == Dialect::Rfc9171
        && let Some(Eid::Ipn(ipn)) = &mut reading.eid
    {
        *ipn = Ipn::read(
            ipn.allocator(),
            ipn.node(),
            ipn.service(),
            Some(Form::TwoElement),
        );
    }
    Ok(reading)
}

/// The draft's values are RFC 9758's.
fn from_draft_04(eid: Eid, context: ReadContext) -> DialectReading {
    let numbers = eid.view().numbers().unwrap_or_default();
    let notes = context
        .notes
        .into_iter()
        .map(|note| note.citing("draft-ietf-dtn-ipn-update-04 §3.4.1"));
    finish(
        Numbers::new(
            numbers.allocator.into(),
            None,
            numbers.node_or_group.into(),
            numbers.service,
        ),
        Dialect::DraftIetf04,
        Some(eid),
        notes.collect(),
    )
}

fn finish(
    numbers: Numbers,
    dialect: Dialect,
    eid: Option<Eid>,
    notes: Vec<Error>,
) -> DialectReading {
    let notes = notes
        .into_iter()
        .map(|note| note.rated(Severity::Note).into())
        .collect();
    DialectReading {
        dialect,
        numbers,
        policies: Policies::of(&numbers, dialect),
        eid,
        notes,
    }
}

/// Checks numbers by their dialect's rules, and works out what they mean.
pub(super) fn resolve(
    mut numbers: Numbers,
    dialect: Dialect,
    local_authority: Option<u64>,
) -> Result<DialectReading, Error> {
    let mut notes = Vec::new();
    let node = numbers.node.0;
    let service = numbers.service.0;
    let pair = match dialect {
        Dialect::DraftTaylor01 if node == 0 && service != 0 => {
            return Err(SERVICE_OF_NODE_ZERO.error().of(Service).number(service));
        }
        Dialect::DraftTaylor01 => taylor_node(&mut numbers, local_authority, &mut notes),
        Dialect::DraftIetf04 => Ok(narrowed(&numbers)?),
        Dialect::Rfc9171 | Dialect::Bpv6
            if numbers.authority.0 != 0 || numbers.sub_authority.is_some() =>
        {
            return Err(TWO_ONLY.error().number(3).citing(dialect.reference()));
        }
        Dialect::Rfc9171 | Dialect::Bpv6 => {
            notes.extend(match (node, service) {
                (0, 0) => Some(NOW_NULL.error()),
                (0, _) => Some(ZERO_NODE.error().of(Service).number(service)),
                _ if crate::value::is_wide(node) => Some(UNPACKED.error().of(Node).number(node)),
                _ => None,
            });
            Ok(Ipn::unpack(node))
        }
    };
    let ipn = pair.map(|(allocator, node)| Ipn::read(allocator, node, service, None));
    notes.extend(match ipn {
        Ok(ipn) => (ipn.is_local_node() && dialect != Dialect::DraftIetf04)
            .then(|| NOW_LOCAL_NODE.error().of(Node)),
        Err(why_not) => Some(why_not),
    });
    Ok(finish(numbers, dialect, ipn.ok().map(Eid::Ipn), notes))
}

/// The allocator and node, or why RFC 9758 has none.
fn taylor_node(
    numbers: &mut Numbers,
    local_authority: Option<u64>,
    notes: &mut Vec<Error>,
) -> Result<(u32, u32), Error> {
    if numbers.authority.0 == 0 {
        if let Some(ignored) = numbers.sub_authority.take() {
            notes.push(
                SUB_AUTHORITY_IGNORED
                    .error()
                    .of(SubAuthority)
                    .number(ignored.0),
            );
        }
        if numbers.node.0 == 0 {
            return Ok((0, 0));
        }
        let local = local_authority.ok_or(LOCAL_UNKNOWN.error().of(Authority))?;
        notes.push(LOCAL_TAKEN.error().of(Authority).number(local));
        numbers.authority = Uint64(local);
    }
    if numbers.node.0 == 0 {
        return Err(UNALLOCATED.error().of(Node));
    }
    narrowed(numbers)
}

fn narrowed(numbers: &Numbers) -> Result<(u32, u32), Error> {
    if let Some(sub_authority) = numbers.sub_authority {
        return Err(NO_SUB_AUTHORITIES
            .error()
            .of(SubAuthority)
            .number(sub_authority.0));
    }
    let narrow = |Uint64(value), component| {
        u32::try_from(value).map_err(|_| TOO_WIDE.error().of(component).number(value))
    };
    Ok((
        narrow(numbers.authority, Authority)?,
        narrow(numbers.node, Node)?,
    ))
}
