//! Groups many rows by their node, for `indexNodes`. The rows come in pieces, so that only the
//! distinct nodes stay in memory.

use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
use core::cell::RefCell;
use core::cmp::Ordering;

use hashbrown::HashTable;
use wasm_bindgen::prelude::*;

use crate::Ipn;
use crate::sink::Sink;
use crate::text::utf16_length;
use crate::value::View;
use crate::wasm::argument::read_row;
use crate::wasm::exchange::{self, Exchange};
use crate::wasm::tape::{self, ABSENT};

/// In the place of a node's number, for a row that is no EID. One that names no node is [`ABSENT`].
pub(in crate::wasm) const INVALID: u32 = ABSENT - 1;

/// An ipn node has its packed number, and a dtn node its name.
#[derive(PartialEq, Eq)]
struct Node {
    packed: u64,
    name: Option<Box<[u8]>>,
    /// How many nodes were seen before it.
    number: u32,
}

impl Node {
    fn id(&self) -> View<'_> {
        let (allocator, node) = Ipn::unpack(self.packed);
        match &self.name {
            Some(node_name) => View::Dtn {
                node_name,
                demux: &[],
            },
            None => View::Ipn(Ipn::read(allocator, node, 0, None)),
        }
    }
}

impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        self.id().order(&other.id())
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

std::thread_local! {
    static NODES: RefCell<HashTable<Node>> = const { RefCell::new(HashTable::new()) };
}

/// A multiplicative hash, whose high bits are the well-mixed ones. `seed` is random, so that nobody
/// can write rows whose nodes all collide.
fn hash(packed: u64, name: Option<&[u8]>, seed: u64) -> u64 {
    let mix = |hash: u64, word: u64| (hash.rotate_left(26) ^ word).wrapping_mul(seed | 1);
    name.unwrap_or_default()
        .iter()
        .fold(mix(0, packed), |hash, byte| mix(hash, (*byte).into()))
        >> 32
}

fn number_of(nodes: &mut HashTable<Node>, id: &View<'_>, seed: u64) -> u32 {
    let packed = id.numbers().unwrap_or_default().packed();
    let name = if let View::Dtn { node_name, .. } = *id {
        Some(node_name)
    } else {
        None
    };
    let number = nodes.len() as u32;
    let entry = nodes.entry(
        hash(packed, name, seed),
        |node| node.packed == packed && node.name.as_deref() == name,
        |node| hash(node.packed, node.name.as_deref(), seed),
    );
    entry
        .or_insert_with(|| Node {
            packed,
            name: name.map(Box::from),
            number,
        })
        .get()
        .number
}

/// Takes the first row off `rows`. It is `units` long as JS counts, and one character follows it.
fn take_row<'a>(rows: &mut &'a str, units: usize, is_ascii: bool) -> &'a str {
    let mut length = if is_ascii { units } else { 0 };
    let mut counted = length;
    while counted < units || !rows.is_char_boundary(length) {
        counted += utf16_length(&rows.as_bytes()[length..=length]);
        length += 1;
    }
    let row = rows.get(..length).unwrap_or_default();
    *rows = rows.get(length + 1..).unwrap_or_default();
    row
}

/// The first argument has the rows, and the second the length of each in two bytes. Writes the
/// number of each row's node on the tape.
#[wasm_bindgen]
pub fn index_rows(is_first: bool, is_ascii: bool, lenient: bool, seed: f64) {
    // Multiplying by 2^64 over the golden ratio spreads the random bits over the whole word.
    let seed = seed.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15);
    exchange::with(|Exchange { first, second, .. }| {
        let mut rows = first.text();
        let mut nodes = NODES.take();
        if is_first {
            nodes = HashTable::new();
        }
        tape::write(|tape| {
            for units in second.input().as_chunks().0 {
                let row = take_row(&mut rows, u16::from_le_bytes(*units).into(), is_ascii);
                let eid = read_row(row, lenient);
                tape.push(eid.map_or(INVALID, |eid| {
                    eid.node_id()
                        .map_or(ABSENT, |id| number_of(&mut nodes, &id, seed))
                }));
            }
        });
        NODES.set(nodes);
    });
}

/// Writes each node on the tape, in order: its number, and then its text. Returns how many there
/// are.
#[wasm_bindgen]
pub fn sorted_nodes() -> usize {
    let table = NODES.take();
    // A heap sorts in 3 KiB less code than a slice does.
    let nodes = table.iter().collect::<BinaryHeap<_>>().into_sorted_vec();
    tape::write(|tape| {
        for node in &nodes {
            tape.push(node.number);
            node.id().write_text(None, tape as &mut dyn Sink);
            tape.push(tape::END);
        }
    });
    nodes.len()
}
