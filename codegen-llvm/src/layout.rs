//! How constructors are represented, and where the words of a payload go.

use hsc_abi::word::constructor_tag;
use hsc_core::{DataType, Name, Rep};

/// Where each of a list of fields or free variables lies in a payload: pointers first, tokens nowhere.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Payload {
    pub slots: Vec<Option<usize>>,
    pub pointers: usize,
    pub raw_words: usize,
}

impl Payload {
    pub fn of(reps: &[Rep]) -> Payload {
        let pointers = reps.iter().filter(|rep| rep.is_pointer()).count();
        let (mut next_pointer, mut next_raw) = (0.., pointers..);
        let slot = |rep: &Rep| match rep {
            Rep::Token => None,
            Rep::Lazy | Rep::Value => next_pointer.next(),
            Rep::Word | Rep::Double | Rep::Float => next_raw.next(),
        };
        let slots = reps.iter().map(slot).collect();
        Payload { slots, pointers, raw_words: next_raw.start - pointers }
    }

    pub fn words(&self) -> usize {
        self.pointers + self.raw_words
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// No fields: the immediate of its index.
    Nullary,
    /// One raw word, which always fits an immediate.
    NarrowWord,
    /// One raw word: an immediate when it fits, else an object.
    Word,
    Object,
}

#[derive(Clone, Debug)]
pub struct ConstructorLayout {
    pub form: Form,
    /// Its position in its type.
    pub index: usize,
    /// The tag of a pointer to it.
    pub tag: u64,
    pub fields: Vec<Rep>,
    pub payload: Payload,
    /// How many constructors its type has, and how many of them have fields.
    pub siblings: usize,
    pub siblings_with_fields: usize,
    /// The bits that a debug build adds to its immediates.
    pub decoration: u64,
}

/// The library's boxes whose word is immediate. It is a list because `dataToTag#`, which derived
/// instances use, takes any immediate for a constructor without fields.
fn word_form(constructor: Name) -> Option<Form> {
    let (module, name) = constructor.as_str().rsplit_once('.')?;
    if !["GHC.", "Data.Int", "Data.Word", "Foreign."].iter().any(|library| module.starts_with(library)) {
        return None;
    }
    match name {
        "C#" | "I8#" | "I16#" | "I32#" | "W8#" | "W16#" | "W32#" => Some(Form::NarrowWord),
        "I#" | "W#" | "I64#" | "W64#" | "IS" => Some(Form::Word),
        _ => None,
    }
}

/// The layouts of all the constructors of a type, in order.
pub fn layouts(data_type: &DataType) -> Vec<ConstructorLayout> {
    let siblings = data_type.constructors.len();
    let siblings_with_fields = data_type.constructors.iter().filter(|c| !c.fields.is_empty()).count();
    let mut position = 0;
    let mut layouts = Vec::new();
    for (index, constructor) in data_type.constructors.iter().enumerate() {
        let fields = constructor.fields.clone();
        let form = match fields[..] {
            [] => Form::Nullary,
            [Rep::Word] if index == 0 && siblings == siblings_with_fields => {
                word_form(constructor.name).unwrap_or(Form::Object)
            }
            _ => Form::Object,
        };
        let (tag, payload) = (constructor_tag(position), Payload::of(&fields));
        position += usize::from(form != Form::Nullary);
        layouts.push(ConstructorLayout {
            form,
            index,
            tag,
            fields,
            payload,
            siblings,
            siblings_with_fields,
            decoration: 0,
        });
    }
    layouts
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forms_and_tags(declaration: &str) -> Vec<(Form, u64)> {
        let module = hsc_core::parse(declaration).unwrap();
        layouts(&module.types[0]).iter().map(|layout| (layout.form, layout.tag)).collect()
    }

    #[test]
    fn pointers_come_first_and_tokens_take_no_room() {
        let payload = Payload::of(&[Rep::Word, Rep::Lazy, Rep::Token, Rep::Double, Rep::Value]);
        let slots = vec![Some(2), Some(0), None, Some(3), Some(1)];
        assert_eq!(payload, Payload { slots, pointers: 2, raw_words: 2 });
    }

    #[test]
    fn tags_count_only_constructors_with_fields() {
        let layouts = forms_and_tags("data T = %A lazy | %B | %C lazy | %D lazy | %E lazy");
        let tags: Vec<_> = layouts.iter().filter(|(form, _)| *form == Form::Object).map(|l| l.1).collect();
        assert_eq!(tags, [2, 4, 6, 6]);
    }

    #[test]
    fn only_the_librarys_boxes_are_immediate() {
        assert_eq!(forms_and_tags("data Int = %GHC.Types.I# word"), [(Form::Word, 2)]);
        assert_eq!(forms_and_tags("data T = %Main.IS word"), [(Form::Object, 2)]);
    }
}
