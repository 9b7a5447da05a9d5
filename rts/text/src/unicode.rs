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

pub fn general_category(code: u64) -> usize {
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
fn upper(c: char) -> char {
    let mut letters = c.to_uppercase();
    if letters.len() == 1 { letters.next() } else { titlecase_partner(c) }.unwrap_or(c)
}

fn title(c: char) -> char {
    // Georgian has capitals for whole words, but does not start a word with one.
    let is_georgian = ('\u{10D0}'..='\u{10FF}').contains(&c);
    if is_georgian { c } else { titlecase_partner(c).unwrap_or_else(|| upper(c)) }
}

pub fn to_upper(code: u64) -> u64 {
    character(code).map_or(code, |c| upper(c).into())
}

pub fn to_title(code: u64) -> u64 {
    character(code).map_or(code, |c| title(c).into())
}

pub fn to_lower(code: u64) -> u64 {
    character(code).and_then(|c| c.to_lowercase().next()).map_or(code, u64::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn categories_have_haskells_numbers() {
        assert_eq!([0xC9, 0x20AC, 0xA0, 0xD800, 0x10FFFF].map(general_category), [0, 19, 22, 27, 29]);
    }

    #[test]
    fn case_maps_one_character_to_one() {
        assert_eq!(['é', 'ß', 'ǆ', 'ᾀ'].map(upper), ['É', 'ß', 'Ǆ', 'ᾈ']);
        assert_eq!(['é', 'ǆ', 'Ǆ', 'ა'].map(title), ['É', 'ǅ', 'ǅ', 'ა']);
        assert_eq!(to_lower('İ'.into()), 'i'.into());
    }
}
