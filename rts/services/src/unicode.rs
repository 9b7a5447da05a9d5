//! The properties of characters that `GHC.Unicode` looks up.

use unicode_general_category::{GeneralCategory, get_general_category};

/// In the order of Haskell's `GeneralCategory`, which ends with `NotAssigned`.
const CATEGORIES: [GeneralCategory; 29] = {
    use GeneralCategory::*;
    [
        UppercaseLetter,
        LowercaseLetter,
        TitlecaseLetter,
        ModifierLetter,
        OtherLetter,
        NonspacingMark,
        SpacingMark,
        EnclosingMark,
        DecimalNumber,
        LetterNumber,
        OtherNumber,
        ConnectorPunctuation,
        DashPunctuation,
        OpenPunctuation,
        ClosePunctuation,
        InitialPunctuation,
        FinalPunctuation,
        OtherPunctuation,
        MathSymbol,
        CurrencySymbol,
        ModifierSymbol,
        OtherSymbol,
        SpaceSeparator,
        LineSeparator,
        ParagraphSeparator,
        Control,
        Format,
        Surrogate,
        PrivateUse,
    ]
};

fn character(code: u64) -> Option<char> {
    char::from_u32(code as u32)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_general_category(code: u64) -> usize {
    let category = character(code).map_or(GeneralCategory::Surrogate, get_general_category);
    CATEGORIES.iter().position(|&known| known == category).unwrap_or(CATEGORIES.len())
}

/// The titlecase letter whose lower case is that of `c`. Unicode keeps the two close together.
fn titlecase_partner(c: char) -> Option<char> {
    let code = u32::from(c);
    (code.saturating_sub(9)..=code + 9).filter_map(char::from_u32).find(|&near| {
        get_general_category(near) == GeneralCategory::TitlecaseLetter
            && near.to_lowercase().eq(c.to_lowercase())
    })
}

/// Haskell maps one character to one, so a letter like `ß`, whose upper case is two, stays as it is.
fn to_upper(c: char) -> char {
    let mut upper = c.to_uppercase();
    if upper.len() == 1 { upper.next() } else { titlecase_partner(c) }.unwrap_or(c)
}

fn to_title(c: char) -> char {
    // Georgian has capitals for whole words, but does not start a word with one.
    let is_georgian = ('\u{10D0}'..='\u{10FF}').contains(&c);
    if is_georgian { c } else { titlecase_partner(c).unwrap_or_else(|| to_upper(c)) }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_to_upper(code: u64) -> u64 {
    character(code).map_or(code, |c| to_upper(c).into())
}

#[unsafe(no_mangle)]
extern "C" fn hsc_to_title(code: u64) -> u64 {
    character(code).map_or(code, |c| to_title(c).into())
}

#[unsafe(no_mangle)]
extern "C" fn hsc_to_lower(code: u64) -> u64 {
    character(code).and_then(|c| c.to_lowercase().next()).map_or(code, u64::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn categories_have_haskells_numbers() {
        assert_eq!(
            [0xC9, 0x20AC, 0xA0, 0xD800, 0x10FFFF].map(|code| hsc_general_category(code)),
            [0, 19, 22, 27, 29]
        );
    }

    #[test]
    fn case_maps_one_character_to_one() {
        assert_eq!(['é', 'ß', 'ǆ', 'ᾀ'].map(to_upper), ['É', 'ß', 'Ǆ', 'ᾈ']);
        assert_eq!(['é', 'ǆ', 'Ǆ', 'ა'].map(to_title), ['É', 'ǅ', 'ǅ', 'ა']);
        assert_eq!(hsc_to_lower('İ'.into()), 'i'.into());
    }
}
