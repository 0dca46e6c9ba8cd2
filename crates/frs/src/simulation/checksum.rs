//! The CRC-32 that names an experiment. Stored tables hold it, so it never changes.

/// The polynomial of zlib and Ethernet, with x^0 in the highest bit.
const POLYNOMIAL: u32 = 0xedb8_8320;

/// The checksum of 64-bit words, each taken little-endian.
pub(super) fn checksum(words: impl Iterator<Item = u64>) -> String {
    let shift = |remainder: u32, _| (remainder >> 1) ^ ((remainder & 1) * POLYNOMIAL);
    let remainders: [u32; 256] = std::array::from_fn(|byte| (0..8).fold(byte as u32, shift));
    let append = |crc: u32, byte: u8| (crc >> 8) ^ remainders[usize::from(crc as u8 ^ byte)];
    // The letter keeps a spreadsheet from reading it as a number.
    format!("x{:08x}", !words.flat_map(u64::to_le_bytes).fold(!0, append))
}
