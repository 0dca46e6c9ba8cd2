use std::io::{Read, Write};

use listdec_frs::channel::{Channel, Numbers};
use listdec_frs::format::{Raw, RawError, Reader, Writer, symbol_bits};
use listdec_frs::gf::{ArkField, BigUint};
use listdec_frs::{BinaryField, FiniteField};

use crate::{Trickle, below, random_bytes};

/// The bytes up to the end or to a mistake, and the mistake.
fn drain(mut reader: impl Read) -> (Vec<u8>, Option<String>) {
    let mut bytes = Vec::new();
    let mistake = reader.read_to_end(&mut bytes).err().map(|error| error.to_string());
    (bytes, mistake)
}

#[test]
fn a_symbol_takes_the_fewest_bits_and_bytes() {
    for (values, bits) in
        [(2, 1usize), (3, 2), (256, 8), (257, 9), (1 << 16, 16), (65537, 17), (1u128 << 64, 64)]
    {
        let (alphabet, last) = (Numbers::below(values).unwrap(), (values - 1) as u64);
        let raw = Raw::new(&alphabet);
        assert_eq!((symbol_bits(&values.into()), raw.width()), (bits, bits.div_ceil(8)));
        let bytes = [1, last].map(|value| value.to_be_bytes()[8 - raw.width()..].to_vec()).concat();
        assert_eq!((raw.pack(&[1, last]), raw.unpack(&bytes)), (bytes, Ok(vec![1, last])));
    }
}

#[test]
fn raw_bytes_are_never_reduced_or_dropped() {
    let field = BinaryField::<u16>::new(10).unwrap();
    let past = RawError::OutOfRange { index: 1, value: 1024u32.into(), largest: 1023u32.into() };
    assert_eq!(Raw::new(&field).unpack(&[3, 255, 4, 0]), Err(past));
    assert_eq!(Raw::new(&field).unpack(&[0, 0, 0]), Err(RawError::Partial { bytes: 3, width: 2 }));

    let field = ArkField::<ark_bn254::Fr>::new();
    let (raw, elements) = (Raw::new(&field), [258u64.into(), -ark_bn254::Fr::from(1u64)]);
    let bytes = [&[0; 30][..], &[1, 2], &(field.order() - 1u8).to_bytes_be()].concat();
    assert_eq!((raw.pack(&elements), raw.unpack(&bytes).unwrap()), (bytes, elements.to_vec()));
    assert!(raw.unpack(&field.order().to_bytes_be()).is_err());
}

#[test]
fn hex_reads_the_same_however_it_was_saved() {
    let texts = [
        "00a1ff0b",
        "00 A1 FF 0B\r\n",
        "00:a1:Ff:0b",
        "00\u{a0}a1\u{a0}ff 0b",
        "0x00, 0xa1,\r0XFF, 0x0b,,\n",
        "0x000xa10xff0x0b",
        "\u{feff}# größe\n0x00a1\t// ff\n\n\"ff\";\"0b\"\n\u{1a}",
    ];
    for text in texts {
        assert_eq!(
            drain(Reader::hex(Trickle(text.as_bytes(), 1))),
            (vec![0, 0xa1, 0xff, 0xb], None),
            "{text:?}"
        );
    }
}

#[test]
fn a_mistake_names_its_line_after_the_bytes_before_it() {
    let cases = [
        ("01\r\n2 34", "line 2: an odd number of hex digits ends in `2`"),
        ("01\r\r2", "line 3: an odd number"),
        ("01,,02", "line 1: a cell is empty"),
        ("01\n,02", "line 2: a cell is empty"),
        ("01 0x 02", "line 1: `0x` has no digits"),
        ("01 / 02", "line 1: `/` is not a hex digit"),
        ("01\n\ng0", "line 3: `g` is not a hex digit"),
    ];
    for (text, cause) in cases {
        let (bytes, mistake) = drain(Reader::hex(text.as_bytes()));
        assert!(bytes == [1] && mistake.as_ref().unwrap().starts_with(cause), "{text:?}: {mistake:?}");
    }
    let bits = |text: &str| drain(Reader::bits(text.as_bytes(), &1024u32.into()));
    assert_eq!(bits("10 0000\n0011 0000000001"), (vec![2, 3, 0, 1], None));
    assert_eq!(bits("1000000011\n01\n\n").1.unwrap(), "line 2: the last symbol has 2 of its 10 bits");
    assert_eq!(bits("012").1.unwrap(), "line 1: `2` is not 0 or 1");
}

#[test]
fn digits_are_those_of_the_standard_library() {
    let mut channel = Channel::new(1);
    for bits in [2usize, 7, 8, 9, 64, 65, 120] {
        let (values, width) = (BigUint::from(1u8) << bits, bits.div_ceil(8));
        let mut draw =
            || (u128::from(channel.next_u64()) << 64 | u128::from(channel.next_u64())) >> (128 - bits);
        let symbols = [draw(), 0, draw()];
        let bytes = symbols.map(|symbol| symbol.to_be_bytes()[16 - width..].to_vec()).concat();
        let spell = |writer: Writer<Vec<u8>>| {
            let mut writer = writer.per_line(2);
            bytes.chunks(5).for_each(|piece| writer.write_all(piece).unwrap());
            String::from_utf8(writer.finish().unwrap()).unwrap()
        };
        let ([a, b, c], pairs) = (symbols, 2 * width);
        let (hex, binary) =
            (spell(Writer::hex(Vec::new(), &values)), spell(Writer::bits(Vec::new(), &values)));
        assert_eq!(hex, format!("{a:0pairs$x}{b:0pairs$x}\n{c:0pairs$x}\n"));
        assert_eq!(binary, format!("{a:0bits$b} {b:0bits$b}\n{c:0bits$b}\n"));
        assert_eq!(spell(Writer::decimal(Vec::new(), &values)), format!("{a} {b}\n{c}\n"));
        assert_eq!(drain(Reader::hex(hex.as_bytes())), (bytes.clone(), None));
        assert_eq!(drain(Reader::bits(binary.as_bytes(), &values)), (bytes, None));
    }
}

#[test]
fn arbitrary_bytes_give_all_their_digits_or_a_mistake() {
    let (mut channel, mut accepted) = (Channel::new(2), [0; 2]);
    for _ in 0..30_000 {
        let length = below(&mut channel, 12);
        let mut text = random_bytes(&mut channel, length, 256);
        for byte in text.iter_mut().filter(|byte| **byte >= 16) {
            *byte = b"0001110a ,:\n\r#x/"[usize::from(*byte % 16)];
        }
        let read = |step| {
            [drain(Reader::hex(Trickle(&text, step))), drain(Reader::bits(Trickle(&text, step), &8u8.into()))]
        };
        let outcomes = read(usize::MAX);
        assert_eq!(outcomes, read(1), "{text:?}");

        let plain = String::from_utf8_lossy(&text).replace("//", "#");
        let data: String = plain.split(['\n', '\r']).flat_map(|line| line.split('#').next()).collect();
        let digits: String = data.replace("0x", "").chars().filter(char::is_ascii_hexdigit).collect();
        let spellings: [fn(&u8) -> String; 2] = [|byte| format!("{byte:02x}"), |byte| format!("{byte:03b}")];
        for (((bytes, mistake), spell), count) in outcomes.iter().zip(spellings).zip(&mut accepted) {
            if mistake.is_none() {
                assert_eq!(bytes.iter().map(spell).collect::<String>(), digits, "{text:?}");
                *count += usize::from(!bytes.is_empty());
            }
        }
    }
    assert!(accepted.iter().all(|&count| count > 300), "{accepted:?}");
}
