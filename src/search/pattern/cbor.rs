//! The CBOR form of a pattern.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use ciborium::Value;
use ciborium_ll::Header;

use super::{
    ANY_SSP_ITEM, ELEMENTS, IPN_ITEM, IpnItem, MAX_PATTERN, PATTERN, Pattern, SchemeId, Set,
    TOO_LONG, element,
};
use crate::cbor::head;
use crate::cbor::{Cursor, DTN_CODE, IPN_CODE, NOT_UTF8};
use crate::context::ReadContext;
use crate::error::Fault;
use crate::{Code, Component, Error};

const TRUE: u8 = head::SIMPLE | ciborium_ll::simple::TRUE;
const NULL: u8 = head::SIMPLE | ciborium_ll::simple::NULL;

static NOT_A_PATTERN: Fault = Fault::new(
    Code::UnexpectedType,
    PATTERN,
    "Expected a pattern as true or an array of items, found {found}",
);
static NOT_AN_ITEM: Fault = Fault::new(
    Code::UnexpectedType,
    PATTERN,
    "Expected an item as an array, found {found}",
);
static ITEM_COUNT: Fault = Fault::new(
    Code::ComponentCount,
    PATTERN,
    "Expected an item as [2, [allocator, node, service]] or [null, scheme, …], found {found} element(s)",
);
static IPN_ONLY: Fault = Fault::new(
    Code::UnknownScheme,
    PATTERN,
    "The pattern draft has ranges only for ipn, whose scheme code is 2, but this item has the code {found}",
);
static NOT_AN_ID: Fault = Fault::new(
    Code::UnexpectedType,
    ANY_SSP_ITEM,
    "Expected a scheme's code or name, found {found}",
);
static NOT_ELEMENTS: Fault = Fault::new(
    Code::UnexpectedType,
    IPN_ITEM,
    "Expected an array of 3 elements, found {found}",
);
static ELEMENT_COUNT: Fault = Fault::new(
    Code::ComponentCount,
    IPN_ITEM,
    "Expected 3 elements, found {found}",
);
static NOT_AN_ELEMENT: Fault = Fault::new(
    Code::UnexpectedType,
    IPN_ITEM,
    "Expected the {component} as a number, a range or true, found {found}",
);
static EMPTY_RANGE: Fault = Fault::new(
    Code::ComponentCount,
    IPN_ITEM,
    "Expected a range of at least 1 number, found 0",
);

impl Pattern {
    /// The draft does not ask for shortest numbers, so any width is taken.
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        if bytes.len() > MAX_PATTERN {
            return Err(TOO_LONG.at(MAX_PATTERN..MAX_PATTERN));
        }
        let mut reader = Reader {
            cursor: Cursor::new(bytes, 0),
            context: ReadContext::new(true),
        };
        let pattern = reader.pattern()?;
        reader.cursor.expect_end()?;
        Ok(pattern)
    }

    /// The canonical CBOR. The names of dtn and ipn are elided.
    pub fn encode(&self) -> Vec<u8> {
        let mut items = Vec::new();
        if !self.schemes.is_empty() {
            let mut schemes: Vec<_> = self.schemes.iter().map(coded).collect();
            schemes.sort_unstable();
            let ids = schemes.into_iter().map(|scheme| match scheme {
                SchemeId::Code(code) => code.into(),
                SchemeId::Name(name) => name.into(),
            });
            items.push(Value::Array([Value::Null].into_iter().chain(ids).collect()));
        }
        for item in &self.items {
            let elements = item
                .iter()
                .zip(ELEMENTS)
                .map(|(set, (_, most))| element_value(set, most));
            items.push(Value::Array(vec![
                IPN_CODE.into(),
                Value::Array(elements.collect()),
            ]));
        }
        encode_value(&if self.any {
            Value::Bool(true)
        } else {
            Value::Array(items)
        })
    }
}

fn encode_value(value: &ciborium::Value) -> Vec<u8> {
    let mut bytes = Vec::new();
    // Writing to a Vec cannot fail.
    let _ = ciborium::into_writer(value, &mut bytes);
    bytes
}

fn coded(scheme: &SchemeId) -> SchemeId {
    match scheme {
        SchemeId::Name(name) if name == "dtn" => SchemeId::Code(DTN_CODE),
        SchemeId::Name(name) if name == "ipn" => SchemeId::Code(IPN_CODE),
        other => other.clone(),
    }
}

fn element_value(set: &Set, most: u64) -> Value {
    match *set.intervals() {
        [(0, last)] if last == most => return true.into(),
        [(first, last)] if first == last => return first.into(),
        _ => {}
    }
    let mut numbers = Vec::new();
    let mut previous = None;
    for &(first, last) in set.intervals() {
        // A width is one less than a count, for the gaps too.
        numbers.push(
            previous
                .map_or(first, |previous: u64| first - previous - 2)
                .into(),
        );
        numbers.extend((last != most).then(|| (last - first).into()));
        previous = Some(last);
    }
    Value::Array(numbers)
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    context: ReadContext,
}

impl Reader<'_> {
    fn uint(&mut self, component: Component) -> Result<u64, Error> {
        let cite = |error: Error| {
            if error.code() == Code::UnexpectedType {
                error.citing(IPN_ITEM)
            } else {
                error
            }
        };
        self.cursor
            .uint(Some(component), &mut self.context)
            .map_err(cite)
    }

    fn pattern(&mut self) -> Result<Pattern, Error> {
        if self.cursor.take(TRUE) {
            return Ok(Pattern::ANY);
        }
        let mut schemes = Vec::new();
        let mut items = Vec::new();
        let list = self.cursor.array(&NOT_A_PATTERN, &mut self.context)?;
        for _ in 0..list.count {
            let item = self.cursor.array(&NOT_AN_ITEM, &mut self.context)?;
            if item.count >= 2 && self.cursor.take(NULL) {
                for _ in 1..item.count {
                    schemes.push(self.scheme_id()?);
                }
            } else if item.count == 2 {
                items.push(self.ipn_item()?);
            } else {
                return Err(ITEM_COUNT.at(item.head).number(item.count as u64));
            }
            self.cursor.close(&item);
        }
        self.cursor.close(&list);
        Ok(Pattern::new(schemes, items))
    }

    fn scheme_id(&mut self) -> Result<SchemeId, Error> {
        let start = self.cursor.at;
        let scheme = match self.cursor.head()? {
            Header::Positive(code) => SchemeId::Code(code),
            header @ Header::Text(_) => {
                let name = self.cursor.string(start, header, &mut self.context)?;
                SchemeId::Name(
                    String::from_utf8(name).map_err(|_| NOT_UTF8.at(start..self.cursor.at))?,
                )
            }
            _ => return Err(self.cursor.unexpected(start, &NOT_AN_ID)),
        };
        scheme
            .normalised()
            .map_err(|error| error.at(start..self.cursor.at))
    }

    fn ipn_item(&mut self) -> Result<IpnItem, Error> {
        let start = self.cursor.at;
        let code = self.uint(Component::Scheme)?;
        if code != IPN_CODE {
            return Err(IPN_ONLY
                .at(start..self.cursor.at)
                .of(Component::Scheme)
                .number(code));
        }
        let elements = self.cursor.array(&NOT_ELEMENTS, &mut self.context)?;
        if elements.count != 3 {
            return Err(ELEMENT_COUNT
                .at(elements.head)
                .number(elements.count as u64));
        }
        let item = [self.element(0)?, self.element(1)?, self.element(2)?];
        self.cursor.close(&elements);
        Ok(item)
    }

    fn element(&mut self, index: usize) -> Result<Set, Error> {
        let start = self.cursor.at;
        let component = ELEMENTS[index].0;
        let intervals = match self.cursor.peek() {
            _ if self.cursor.take(TRUE) => vec![(0, u128::MAX)],
            Some(first) if head::major(first) == head::UINT => self
                .uint(component)
                .map(|value| vec![(value.into(), value.into())])?,
            _ => self.range(component)?,
        };
        element(index, intervals).map_err(|error| error.at(start..self.cursor.at))
    }

    fn range(&mut self, component: Component) -> Result<Vec<(u128, u128)>, Error> {
        let range = self
            .cursor
            .array(&NOT_AN_ELEMENT, &mut self.context)
            .map_err(|error| error.of(component))?;
        if range.count == 0 {
            return Err(EMPTY_RANGE.at(range.head).of(component));
        }
        let mut intervals: Vec<(u128, u128)> = Vec::new();
        for index in 0..range.count {
            let number = u128::from(self.uint(component)?);
            match intervals.last_mut() {
                Some(open) if index % 2 == 1 => open.1 = open.0 + number,
                Some(&mut (_, last)) => intervals.push((last + number + 2, u128::MAX)),
                None => intervals.push((number, u128::MAX)),
            }
        }
        self.cursor.close(&range);
        Ok(intervals)
    }
}
