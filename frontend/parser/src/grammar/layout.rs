//! Blocks, in braces or by indentation (Report §10.3).
//!
//! No virtual braces or semicolons are made. Each item of a block is parsed with the block's
//! indentation as chumsky's context, and cannot see a token that starts a line at or left of it. A block
//! ends where a line is indented less, or where no item can begin: the Report's parse-error rule.

use chumsky::prelude::*;
use hsc_ast::Extension;

use super::MAX_ERRORS;
use super::combinator::{Input, Rule, fail, next_token, position};
use super::error::Expected;
use crate::lexer::{Kind, Token};

/// The default is the context inside braces, where indentation means nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Layout {
    pub indent: u32,
    /// The index of the current item's first token, which stands at the indentation itself.
    pub item_start: usize,
}

impl Layout {
    pub fn admits(self, index: usize, token: &Token) -> bool {
        !token.starts_line || token.column() > self.indent || index == self.item_start
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Block {
    Plain,
    /// Under NondecreasingIndentation it may be level with the block around it.
    Do,
    /// A faulty item is reported and skipped, so that one run finds several errors.
    TopLevel,
}

pub(super) fn block<T: 'static>(style: Block, item: Rule<T>) -> Rule<Vec<T>> {
    custom(move |input: &mut Input<'_>| {
        let mut items = Vec::new();
        let mut parse_item = |input: &mut Input<'_>, indent| {
            let layout = Layout { indent, item_start: position(input) };
            input.parse((&item).with_ctx(layout)).map(|item| items.push(item))
        };
        match next_token(input).kind {
            Kind::OpenBrace => explicit(input, &mut parse_item)?,
            _ => implicit(input, style, &mut parse_item)?,
        }
        Ok(items)
    })
    .boxed()
}

/// Parses one item of a block with the given indentation, and keeps it.
type ParseItem<'a> = dyn FnMut(&mut Input<'_>, u32) -> Result<(), EmptyErr> + 'a;

fn explicit(input: &mut Input<'_>, parse_item: &mut ParseItem<'_>) -> Result<(), EmptyErr> {
    input.skip();
    let mut is_separated = true;
    loop {
        match next_token(input).kind {
            Kind::CloseBrace => break,
            Kind::Semicolon => {
                input.skip();
                is_separated = true;
            }
            kind if is_separated && kind != Kind::End => {
                parse_item(input, 0)?;
                is_separated = false;
            }
            _ => {
                let index = position(input);
                for kind in [Kind::Semicolon, Kind::CloseBrace] {
                    input.state().expect(index, Layout::default(), Expected::Token(kind));
                }
                return Err(EmptyErr::default());
            }
        }
    }
    input.skip();
    Ok(())
}

fn implicit(input: &mut Input<'_>, style: Block, parse_item: &mut ParseItem<'_>) -> Result<(), EmptyErr> {
    let indent = next_token(input).column();
    let may_be_level =
        style == Block::Do && input.state().extensions.has(Extension::NondecreasingIndentation);
    if indent == 0 || indent + u32::from(may_be_level) <= input.ctx().indent {
        return Ok(());
    }
    let mut is_separated = true;
    loop {
        let (start, next) = (position(input), next_token(input));
        let is_outside = next.starts_line && next.column() < indent;
        if next.kind == Kind::Semicolon && !is_outside {
            input.skip();
            is_separated = true;
            continue;
        }
        let checkpoint = input.save();
        if !is_outside && (is_separated || next.starts_line && next.column() == indent) {
            is_separated = false;
            if parse_item(input, indent).is_ok() {
                continue;
            }
            input.rewind(checkpoint);
            if style != Block::TopLevel && input.state().failure.index > start {
                return Err(EmptyErr::default());
            }
        } else {
            input.state().expect(start, Layout { indent, item_start: start }, Expected::EndOfItem);
        }
        if style != Block::TopLevel || next.kind == Kind::End {
            return Ok(());
        }
        recover(input, indent);
    }
}

/// Reports the failure and moves to the next line that can start a top-level declaration.
fn recover(input: &mut Input<'_>, indent: u32) {
    let resume = input.state().failure.index.max(position(input)) + 1;
    input.state().report_failure();
    let indent = if input.state().errors.len() < MAX_ERRORS { indent } else { 0 };
    loop {
        let next = next_token(input);
        if next.kind == Kind::End || position(input) >= resume && next.starts_line && next.column() == indent
        {
            return;
        }
        input.skip();
    }
}

/// The items at the front of the top-level block that start with `keyword`. The rest stays unread.
pub(super) fn leading_items<T: 'static>(keyword: Kind, item: Rule<T>) -> Rule<Vec<T>> {
    custom(move |input: &mut Input<'_>| {
        let first = next_token(input);
        let indent = if first.kind == Kind::OpenBrace { 0 } else { first.column() };
        let mut items = Vec::new();
        loop {
            let (item_start, next) = (position(input), next_token(input));
            match next.kind {
                Kind::OpenBrace | Kind::Semicolon => input.skip(),
                kind if kind == keyword => {
                    items.push(input.parse((&item).with_ctx(Layout { indent, item_start }))?)
                }
                _ => return Ok(items),
            }
        }
    })
    .boxed()
}

/// `then` or `else`, which may follow a semicolon, written or implied.
pub(super) fn after_optional_semicolon(kind: Kind) -> Rule<()> {
    custom(move |input: &mut Input<'_>| {
        let (index, indent) = (position(input), input.ctx().indent);
        let length = match input.state().from(index) {
            [semicolon, next, ..] if semicolon.kind == Kind::Semicolon && next.kind == kind => 2,
            [next, ..] if next.kind == kind && (!next.starts_line || next.column() >= indent) => 1,
            _ => return Err(fail(input, Expected::Token(kind))),
        };
        (0..length).for_each(|_| input.skip());
        Ok(())
    })
    .boxed()
}

/// The guards of a multi-way `if`: no line of them may start left of the first.
pub(super) fn aligned<T: 'static>(guards: Rule<T>) -> Rule<T> {
    custom(move |input: &mut Input<'_>| {
        let indent = next_token(input).column().saturating_sub(1);
        let layout = Layout { indent, item_start: position(input) };
        input.parse((&guards).with_ctx(layout))
    })
    .boxed()
}
