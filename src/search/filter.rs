//! What an operator types into a filter box: a pattern, or a list of patterns, nodes and EIDs.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use crate::context::ReadContext;
use crate::error::Fault;
use crate::search::Problem;
use crate::search::pattern::{self, MAX_PATTERN, Pattern};
use crate::text::node::read_node;
use crate::text::{self, Source, is_space};
use crate::value::View;
use crate::{Code, Component, Eid, Error, SchemeCodes};

static TOO_LONG: Fault = Fault::new(
    Code::TooLong,
    "",
    "Expected a filter of at most 64 KiB, as typed and as spelled out, found more",
);
static NO_ITEM: Fault = Fault::new(
    Code::MissingScheme,
    "",
    "Expected a node number, an EID or a pattern, as in 7, dtn://relay, ipn:7.1 or ipn:7.*, found none of them",
);
static NO_GLOBS: Fault = Fault::new(
    Code::Syntax,
    "",
    "Expected \"*\" in a dtn EID only as all that follows the node name, as in dtn://relay/*, found it elsewhere",
);

pub struct Filter {
    /// Whether nothing was typed, so that every row passes.
    is_empty: bool,
    pattern: Pattern,
    /// Of the dtn nodes that it takes whole.
    node_names: Vec<Vec<u8>>,
    endpoints: Vec<Eid>,
    codes: SchemeCodes,
    /// Reads back as the same filter.
    text: String,
}

enum Item {
    Pattern(Pattern),
    NodeName(Vec<u8>),
    Endpoint(Eid),
}

impl Filter {
    pub fn parse(text: &str, codes: SchemeCodes) -> Result<Self, Problem> {
        if text.len() > MAX_PATTERN {
            return Err(TOO_LONG.error().into());
        }
        let pieces = pieces(text);
        let whole = pattern::read(text, &mut ReadContext::unread(true));
        if let (Ok(pattern), false) = (whole, pieces.is_empty()) {
            let mut filter = Self::of(vec![Item::Pattern(pattern)], codes);
            if filter.text.len() > MAX_PATTERN {
                filter.text = text.into();
            }
            return Ok(filter);
        }
        let whole = Source::new(text);
        let read = |piece: &Source<'_>| {
            item(piece.as_str()).map_err(|error| Problem {
                suggestion: as_pattern(piece.as_str()).map(|meant| {
                    String::from(whole.until(piece.start).as_str())
                        + &meant
                        + whole.from(piece.end).as_str()
                }),
                ..Problem::in_text(error.shifted(piece.start), text)
            })
        };
        let filter = Self::of(pieces.iter().map(read).collect::<Result<_, _>>()?, codes);
        if filter.text.len() > MAX_PATTERN {
            return Err(TOO_LONG.error().into());
        }
        Ok(filter)
    }

    fn of(items: Vec<Item>, codes: SchemeCodes) -> Self {
        let is_empty = items.is_empty();
        let mut patterns = Vec::new();
        let mut node_names = Vec::new();
        let mut endpoints = Vec::new();
        for item in items {
            match item {
                Item::Pattern(pattern) => patterns.push(pattern),
                Item::NodeName(name) => add(&mut node_names, name),
                Item::Endpoint(eid) => add(&mut endpoints, eid),
            }
        }
        let pattern = Pattern::union(patterns);
        Self {
            text: spelled_out(&pattern, &node_names, &endpoints),
            is_empty,
            pattern,
            node_names,
            endpoints,
            codes,
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether a row passes. `None` stands for one that is no EID.
    pub fn takes(&self, row: Option<&Eid>) -> bool {
        let Some(eid) = row else { return self.is_empty };
        self.is_empty
            || self.pattern.matches(eid, self.codes)
            || matches!(eid.view(), View::Dtn { node_name, .. } if self.node_names.iter().any(|name| name == node_name))
            || self.endpoints.contains(eid)
    }

    /// Whether it takes some EID of a pattern that stands in a text. Other programs have patterns
    /// that we cannot read, and such a one may match whatever begins as it does.
    #[cfg(feature = "tools")]
    pub fn overlaps(&self, pattern: &str) -> bool {
        let Ok(other) = Self::parse(pattern, self.codes) else {
            return self
                .may_take_one_beginning(pattern.split(['*', '[', '?']).next().unwrap_or_default());
        };
        self.pattern.overlaps(&other.pattern, self.codes) != Ok(false)
            || self.takes_a_name_of(&other)
            || other.takes_a_name_of(self)
    }

    #[cfg(feature = "tools")]
    fn may_take_one_beginning(&self, start: &str) -> bool {
        let (scheme, part) = start.split_once(':').unwrap_or((start, ""));
        let start = format!("{}:{part}", scheme.to_ascii_lowercase());
        let wider = ipn_beginning(&start).unwrap_or(format!("{scheme}:**"));
        let may_overlap =
            |wider: Self| self.pattern.overlaps(&wider.pattern, self.codes) != Ok(false);
        let has_node = |name: &Vec<u8>| {
            let node = [b"dtn://", &name[..], b"/"].concat();
            node.starts_with(start.as_bytes()) || start.as_bytes().starts_with(&node)
        };
        Self::parse(&wider, self.codes).map_or(true, may_overlap)
            || self.node_names.iter().any(has_node)
            || self
                .endpoints
                .iter()
                .any(|eid| eid.to_string().starts_with(&start))
    }

    /// Whether it takes one of the endpoints or dtn nodes that `other` lists.
    #[cfg(feature = "tools")]
    fn takes_a_name_of(&self, other: &Self) -> bool {
        let node = |node_name| {
            View::Dtn {
                node_name,
                demux: &[],
            }
            .to_eid()
        };
        other
            .node_names
            .iter()
            .any(|name| self.takes(Some(&node(name))))
            || other.endpoints.iter().any(|eid| self.takes(Some(eid)))
    }
}

/// A pattern with all the ipn EIDs whose first number is that of `ipn:12.`, or begins as that of
/// `ipn:12` does. The number may be a node or an allocator.
#[cfg(feature = "tools")]
fn ipn_beginning(start: &str) -> Option<String> {
    let part = start.strip_prefix("ipn:")?;
    let (digits, rest) = part
        .split_once('.')
        .map_or((part, None), |(it, rest)| (it, Some(rest)));
    let number = u64::from(digits.parse::<u32>().ok()?);
    let scales = (0..10)
        .map(|more| 10u64.pow(more))
        .take(if rest.is_some() { 1 } else { 10 });
    let ranges: Vec<_> = scales
        .map(|scale| format!("{}-{}", number * scale, (number + 1) * scale - 1))
        .collect();
    Some(format!("ipn:0.[{0}].*|ipn:[{0}].*.*", ranges.join(",")))
}

fn spelled_out(pattern: &Pattern, node_names: &[Vec<u8>], endpoints: &[Eid]) -> String {
    let mut items = vec![pattern.to_string()];
    for name in node_names {
        items.push(format!("dtn://{}/*", String::from_utf8_lossy(name)));
    }
    items.extend(endpoints.iter().map(Eid::to_string));
    items.retain(|item| !item.is_empty());
    items.join("|")
}

fn add<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

fn names_dtn_node(item: &str) -> bool {
    let body = Source::new(item).unwrapped().bytes();
    body.get(..6)
        .is_some_and(|start| start.eq_ignore_ascii_case(b"dtn://"))
}

/// The items of a list. A comma or a space between a pattern's brackets separates none.
fn pieces(text: &str) -> Vec<Source<'_>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut is_in_brackets = false;
    for (at, character) in text.char_indices().chain([(text.len(), '|')]) {
        let piece = Source::new(text).from(start).until(at);
        match character {
            '[' => is_in_brackets = !names_dtn_node(piece.as_str()),
            ']' => is_in_brackets = false,
            _ if character == '|'
                || (!is_in_brackets && (character == ',' || is_space(character))) =>
            {
                if at > start {
                    pieces.push(piece);
                }
                start = at + character.len_utf8();
                is_in_brackets = false;
            }
            _ => {}
        }
    }
    pieces
}

fn item(text: &str) -> Result<Item, Error> {
    if names_dtn_node(text) {
        return dtn_item(text);
    }
    let pattern = pattern::read(text, &mut ReadContext::unread(true));
    let body = Source::new(text).unwrapped();
    let (first, after_scheme) = body.split(b':');
    let part = after_scheme.unwrap_or(first).bytes();
    // `ipn:7.1` is an endpoint, while `7.1` is an allocator and a node.
    let most_numbers = if after_scheme.is_some() { 1 } else { 2 };
    let is_number = |piece: &[u8]| !piece.is_empty() && piece.iter().all(u8::is_ascii_digit);
    let is_node = part == b"!"
        || part
            .splitn(most_numbers, |&byte| byte == b'.')
            .all(is_number);
    match pattern {
        Ok(pattern) => Ok(Item::Pattern(pattern)),
        _ if is_node => Ok(match read_node(text)? {
            View::Ipn(node) => Item::Pattern(Pattern::of_ipn(node, None)),
            other => Item::Endpoint(other.to_eid()),
        }),
        _ if after_scheme.is_none() => Err(NO_ITEM.at(0..text.len()).of(Component::Scheme)),
        Err(error) if text.contains(['*', '[']) => Err(error),
        _ => Ok(
            match text::parse(text, false, &mut ReadContext::unread(true))? {
                // As text, an ipn EID would be read back as a pattern, which knows only one Null.
                eid if eid.is_null() => Item::Endpoint(View::DtnNone.to_eid()),
                Eid::Ipn(ipn) => Item::Pattern(Pattern::of_ipn(ipn, Some(ipn.service()))),
                eid => Item::Endpoint(eid),
            },
        ),
    }
}

/// The pattern that bare numbers mean, as `100-199` and `977000.*` do. As in any filter, one number
/// is a node, and two are an allocator and a node.
fn as_pattern(text: &str) -> Option<String> {
    let parts = || Source::new(text).pieces(b'.');
    let count = parts().count();
    let mut pattern = String::from(if count == 1 { "ipn:0." } else { "ipn:" });
    for part in parts() {
        let is_range = matches!(part.bytes(), [b'0'..=b'9', ..]) && part.split(b'-').1.is_some();
        pattern += if is_range { "[" } else { "" };
        pattern += part.as_str();
        pattern += if is_range { "]." } else { "." };
    }
    if count < 3 {
        pattern += "*";
    } else {
        pattern.pop();
    }
    let is_read = text != "*" && pattern::read(&pattern, &mut ReadContext::unread(false)).is_ok();
    is_read.then_some(pattern)
}

fn dtn_item(text: &str) -> Result<Item, Error> {
    let body = Source::new(text).unwrapped();
    let (name, demux) = body.from(body.start + "dtn://".len()).split(b'/');
    let is_whole_node = demux.is_none_or(|demux| matches!(demux.as_str(), "*" | "**"));
    let literal = if is_whole_node { name } else { body };
    literal.require(|byte| byte != b'*', &NO_GLOBS)?;
    let eid = text::parse(text, false, &mut ReadContext::unread(true))?;
    Ok(if is_whole_node {
        Item::NodeName(name.bytes().into())
    } else {
        Item::Endpoint(eid)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(feature = "tools")]
    #[test]
    fn a_foreign_wildcard_matches_only_what_its_beginning_allows() {
        for (filter, pattern, overlaps) in [
            ("dtn://node1.dtn/*", "dtn://ud3tn2.dtn*", false),
            ("dtn://node1.dtn/*", "dtn://node1*", true),
            ("dtn://node1.dtn/*", "dtn://node1.dtn/in*", true),
            ("dtn://node1.dtn/*", "dtn://*/in", true),
            ("dtn://a/out", "dtn://a/in*", false),
            ("dtn://a/inbox", "DTN://a/in*", true),
            ("dtn:**", "dtn://a*", true),
            ("7", "dtn://a*", false),
            ("125", "ipn:12*", true),
            ("135", "ipn:12*", false),
            ("125", "ipn:12.3*", false),
            ("12", "ipn:12.3*", true),
        ] {
            let read = Filter::parse(filter, SchemeCodes::default()).unwrap();
            assert_eq!(read.overlaps(pattern), overlaps, "{filter} {pattern}");
        }
    }

    #[test]
    fn a_list_is_cut_at_separators_outside_a_patterns_brackets() {
        for (text, items) in [
            ("7,8 9|10", &["7", "8", "9", "10"][..]),
            (" 7 ,, ", &["7"]),
            ("ipn:[1,2].*,[1,3]:**", &["ipn:[1,2].*", "[1,3]:**"]),
            ("dtn://a/[x,7", &["dtn://a/[x", "7"]),
            ("ipn:[1|7", &["ipn:[1", "7"]),
        ] {
            let found: Vec<_> = pieces(text).iter().map(|piece| piece.as_str()).collect();
            assert_eq!(found, items, "{text}");
        }
    }
}
