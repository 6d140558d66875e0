//! What the title of a column says.

use alloc::string::String;
use alloc::vec::Vec;

/// The last words of the titles of the three columns that we add.
pub const OUR_TITLES: [&str; 3] = ["text", "CBOR", "status"];
/// With one of these, a title is of something else that an endpoint or a node has.
const OTHER_THINGS: [&str; 6] = ["count", "ip", "name", "names", "owner", "port"];

/// In small letters. `dstEID` and `dst_eid` are two words each.
fn words(title: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_small = false;
    for c in title.chars() {
        if follows_small && c.is_ascii_uppercase() {
            spaced.push(' ');
        }
        follows_small = c.is_ascii_lowercase();
        spaced.push(c.to_ascii_lowercase());
    }
    let words = spaced.split(|c: char| !c.is_ascii_alphabetic());
    words
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

fn has_any(words: &[String], wanted: &[&str]) -> bool {
    words.iter().any(|word| wanted.contains(&word.as_str()))
}

/// A sentence, a label or a line of a program is no title.
pub(super) fn is_short(title: &str, most_words: usize) -> bool {
    title.split(' ').count() <= most_words && !title.contains([':', '='])
}

pub(super) fn says_eid(title: &str) -> bool {
    let says = |words: Vec<String>| {
        has_any(&words, &["eid", "eids", "endpoint", "endpoints"])
            && !has_any(&words, &OTHER_THINGS)
    };
    is_short(title, 3) && says(words(title))
}

/// The parts of an ipn EID, in their order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Allocator,
    Node,
    Service,
}

pub(super) fn part_of(title: &str) -> Option<Part> {
    let words = words(title);
    // Whatever is said of an allocator, to pass it over would give another EID.
    if words
        .iter()
        .any(|word| word.starts_with("alloc") && !word.starts_with("allocated"))
    {
        Some(Part::Allocator)
    } else if has_any(&words, &OTHER_THINGS) || !is_short(title, 5) {
        None
    } else if has_any(&words, &["service", "svc", "serviceid"]) {
        Some(Part::Service)
    } else {
        has_any(&words, &["node", "nodeid", "fqnn"]).then_some(Part::Node)
    }
}

/// Whether it says that each number is an allocator and a node in one.
pub(super) fn says_packed(title: &str) -> bool {
    has_any(&words(title), &["fqnn", "packed"])
}

/// If these are the titles of our three columns, the title of the column that they answer.
pub(super) fn answered_by(titles: [&str; 3]) -> Option<&str> {
    let stem = titles[0].strip_suffix(OUR_TITLES[0])?;
    let is_ours = |(title, last): (&&str, &str)| title.strip_suffix(last) == Some(stem);
    titles
        .iter()
        .zip(OUR_TITLES)
        .all(is_ours)
        .then_some(stem.trim())
}
