//! Characters, strings and floating-point numbers, as Haskell's `show` writes them.

use std::fmt::LowerExp;

const CONTROLS: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI", "DLE",
    "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US",
];
const DELETE: u32 = 127;

fn escaped(code: u32, quote: char) -> String {
    match char::from_u32(code).filter(|_| code < DELETE) {
        Some(special) if special == quote || special == '\\' => format!("\\{special}"),
        Some(control) if control < ' ' => format!("\\{}", CONTROLS[code as usize]),
        Some(plain) => plain.into(),
        None if code == DELETE => "\\DEL".into(),
        None => format!("\\{code}"),
    }
}

pub fn character(code: u32) -> String {
    format!("'{}'", escaped(code, '\''))
}

pub fn string(codes: &[u32]) -> String {
    let (mut text, mut last) = (String::from('"'), 0);
    for &code in codes {
        let next = escaped(code, '"');
        if last > DELETE && next.starts_with(|first: char| first.is_ascii_digit())
            || text.ends_with("\\SO") && next == "H"
        {
            text.push_str("\\&");
        }
        text.push_str(&next);
        last = code;
    }
    text + "\""
}

pub fn real(value: impl LowerExp) -> String {
    let text = format!("{value:e}");
    let Some((mantissa, exponent)) = text.split_once('e') else { return text.replace("inf", "Infinity") };
    let (sign, digits) = (if mantissa.starts_with('-') { "-" } else { "" }, mantissa.replace(['-', '.'], ""));
    let with_point = |whole: usize| {
        let digits = format!("{digits:0<width$}", width = whole + 1);
        format!("{sign}{}.{}", &digits[..whole], &digits[whole..])
    };
    match exponent.parse::<i32>().unwrap_or_default() {
        -1 => format!("{sign}0.{digits}"),
        small @ 0..7 => with_point(small as usize + 1),
        _ => format!("{}e{exponent}", with_point(1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_ghc_shows_them() {
        let shown = [0.0, 0.1, -2.5, 100.0, 9999999.0, 1e7, 0.05, f64::NEG_INFINITY, f64::NAN].map(real);
        assert_eq!(
            shown,
            ["0.0", "0.1", "-2.5", "100.0", "9999999.0", "1.0e7", "5.0e-2", "-Infinity", "NaN"]
        );
        assert_eq!(real(0.1f32), "0.1");
    }

    #[test]
    fn strings_are_written_as_ghc_shows_them() {
        let codes: Vec<u32> = "a\"'\\\n\u{3bb}1\u{e}H\u{7f}".chars().map(u32::from).collect();
        assert_eq!(string(&codes), r#""a\"'\\\n\955\&1\SO\&H\DEL""#);
        assert_eq!([39, 34].map(character), [r"'\''", "'\"'"]);
    }
}
