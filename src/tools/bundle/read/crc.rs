//! Computes a block's CRC (RFC 9171 §4.2.1, §4.2.2).

use std::sync::LazyLock;

use crc::{CRC_16_IBM_SDLC, CRC_32_ISCSI, Crc, Table};

// `Table<16>` takes 16 bytes at a time, for the sake of large payloads. The tables are made on
// first use, since they would add 24 KiB to the download.
static X25: LazyLock<Crc<u16, Table<16>>> =
    LazyLock::new(|| Crc::<u16, Table<16>>::new(&CRC_16_IBM_SDLC));
static CASTAGNOLI: LazyLock<Crc<u32, Table<16>>> =
    LazyLock::new(|| Crc::<u32, Table<16>>::new(&CRC_32_ISCSI));

/// The CRC of `width` bytes, 2 or 4, over the pieces one after the other.
pub(super) fn compute(pieces: [&[u8]; 3], width: usize) -> u32 {
    if width == 2 {
        let mut digest = X25.digest();
        for piece in pieces {
            digest.update(piece);
        }
        digest.finalize().into()
    } else {
        let mut digest = CASTAGNOLI.digest();
        for piece in pieces {
            digest.update(piece);
        }
        digest.finalize()
    }
}
