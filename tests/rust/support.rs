use fastrand::Rng;
use ipn_eid::{Dtn, Eid, Iac, Imc, Ipn};

pub fn eid(text: &str) -> Eid {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn bytes(hex: &str) -> Vec<u8> {
    let digits = hex.replace(' ', "");
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}

/// A number of at most `bits` bits, often at the edge of a CBOR width.
pub fn number(rng: &mut Rng, bits: u32) -> u64 {
    let edge = rng
        .choice([0, 1, 24, 1 << 8, 1 << 16, 1 << 32, 1 << 53, 10u64.pow(19)])
        .unwrap();
    let value = if rng.bool() {
        edge.wrapping_sub(rng.u64(0..2))
    } else {
        rng.u64(..) >> rng.u32(0..64)
    };
    value & (u64::MAX >> (64 - bits))
}

pub fn any_ipn(rng: &mut Rng, service_bits: u32) -> Ipn {
    let allocator = if rng.bool() {
        0
    } else {
        number(rng, 32) as u32
    };
    Ipn::new(allocator, number(rng, 32) as u32, number(rng, service_bits)).unwrap_or(Ipn::NULL)
}

pub fn any_eid(rng: &mut Rng) -> Eid {
    match rng.u8(0..8) {
        0 => Iac::new(
            number(rng, 32) as u32,
            number(rng, 32) as u32,
            number(rng, 64),
        )
        .into(),
        1 => Imc::new(0, number(rng, 32) as u32, number(rng, 64)).into(),
        2 => {
            let name: String = (0..rng.u8(0..30)).map(|_| rng.alphanumeric()).collect();
            let demux: String = (0..rng.u8(0..30)).map(|_| rng.char('!'..='~')).collect();
            if rng.u8(0..8) == 0 {
                Dtn::NONE
            } else {
                Dtn::new(&name, &demux).unwrap()
            }
            .into()
        }
        _ => any_ipn(rng, 64).into(),
    }
}

/// Changes, drops or adds up to two bytes.
pub fn mutated(rng: &mut Rng, mut data: Vec<u8>, alphabet: &[u8]) -> Vec<u8> {
    for _ in 0..rng.u8(0..3) {
        let at = rng.usize(0..=data.len());
        let byte = *rng.choice(alphabet).unwrap();
        match rng.u8(0..3) {
            0 if at < data.len() => data[at] = byte,
            1 if at < data.len() => drop(data.remove(at)),
            _ => data.insert(at, byte),
        }
    }
    data
}

pub const TEXT_ALPHABET: &[u8] = b"0019.....!:/ +-xI%";
pub const CBOR_ALPHABET: &[u8] =
    b"\x00\x01\x02\x03\x17\x18\x19\x1a\x1b\x1c\x20\x41\x61\x7f\x81\x82\x83\x84\x9f\xc2\xf6\xff";
