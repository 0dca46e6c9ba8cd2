//! Files as they are saved and as they are damaged. The readers' own tests use these too.

use listdec_frs::channel::Channel;

/// The text with each kind of line end, in each encoding, with and without a byte-order mark.
pub(crate) fn savings(text: &str) -> Vec<Vec<u8>> {
    let ends = ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end));
    let marked = ends.iter().flat_map(|text| [text.clone(), format!("\u{feff}{text}")]);
    let encode = |text: String| {
        [
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            text.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
            text.into_bytes(),
        ]
    };
    marked.flat_map(encode).collect()
}

/// Random bytes, and valid files with a few random edits, which reach deeper into a reader.
pub(crate) fn arbitrary_files(valid: &[&str], count: usize) -> impl Iterator<Item = Vec<u8>> {
    const PIECES: &str = "[ ] ( ) { } , ; : = \" ' # ? \n \r - . e 0x 0 1 9 256 257 null np.int64( \u{feff} \
                          18446744073709551616 1e400 4294967296 ^ 𝔽";
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let valid: Vec<Vec<Vec<u8>>> = valid.iter().map(|text| savings(text)).collect();
    let mut channel = Channel::new(2);
    let mut below = move |bound: usize| (channel.next_u64() % bound as u64) as usize;
    (0..count).map(move |_| {
        let savings = &valid[below(valid.len())];
        let mut bytes = match below(8) {
            0 => (0..below(40)).map(|_| below(256) as u8).collect(),
            1 => savings[below(savings.len())].clone(),
            _ => savings[4].clone(),
        };
        for _ in 0..below(4) {
            let start = below(bytes.len() + 1);
            let end = bytes.len().min(start + below(3));
            let random = [below(256) as u8];
            let piece = if below(8) == 0 { &random } else { pieces[below(pieces.len())].as_bytes() };
            bytes.splice(start..end, piece.iter().copied());
        }
        bytes
    })
}
