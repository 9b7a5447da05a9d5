//! One open file, with its buffers and its way of reading and writing text.
//!
//! A read that fails consumes nothing that it has not kept, so the library repeats one that a signal
//! interrupts, or that would have held up other threads.

use std::fs::File;
use std::io::{IsTerminal, Seek, SeekFrom};
use std::os::unix::fs::FileTypeExt;

use super::device;
use super::encoding::Encoding;
use crate::failure::{Failure, Outcome};

/// GHC's size, so that standard output and standard error interleave as its programs' do.
const OUTPUT_BYTES: usize = 8192;
const INPUT_BYTES: usize = 32 * 1024;
/// The most characters of lazy input that become list cells at once.
const CONTENTS_CHUNK: usize = 1024;

const LINE_FEED: u32 = b'\n' as u32;
const CARRIAGE_RETURN: u32 = b'\r' as u32;

/// In the order of `IOMode`, and then of `GHC.IO.Handle.Access`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    Read,
    Write,
    Append,
    ReadWrite,
    /// Being read lazily.
    SemiClosed,
    Closed,
}

/// From zero: none, lines, blocks, and then two more than a block size that the program chose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Buffering(pub u64);

impl Buffering {
    pub(super) const NONE: Buffering = Buffering(0);
    pub(super) const LINES: Buffering = Buffering(1);
    pub(super) const BLOCKS: Buffering = Buffering(2);
}

pub(super) struct Stream {
    pub file: File,
    pub access: Access,
    pub buffering: Buffering,
    /// The encoding's number, unless the stream is binary.
    pub encoding_number: Option<u64>,
    encoding: Encoding,
    pub reads_crlf: bool,
    pub writes_crlf: bool,
    input: Vec<u8>,
    /// How much of `input` has been used.
    consumed: usize,
    /// The start of a line whose reading was interrupted.
    partial_line: Vec<u32>,
    output: Vec<u8>,
}

impl Stream {
    /// A binary stream.
    pub(super) fn new(file: File, access: Access) -> Stream {
        Stream {
            buffering: if file.is_terminal() { Buffering::LINES } else { Buffering::BLOCKS },
            file,
            access,
            encoding_number: None,
            encoding: Encoding::BINARY,
            reads_crlf: false,
            writes_crlf: false,
            input: Vec::new(),
            consumed: 0,
            partial_line: Vec::new(),
            output: Vec::new(),
        }
    }

    /// A stream on another descriptor, with this one's settings.
    pub(super) fn imitate(&self, file: File) -> Stream {
        let Stream { access, buffering, encoding_number, encoding, reads_crlf, writes_crlf, .. } = *self;
        Stream { buffering, encoding_number, encoding, reads_crlf, writes_crlf, ..Stream::new(file, access) }
    }

    pub(super) fn set_encoding(&mut self, number: Option<u64>) -> Outcome<()> {
        self.encoding = number.map_or(Ok(Encoding::BINARY), Encoding::from_number)?;
        self.encoding_number = number;
        Ok(())
    }

    pub(super) fn set_buffering(&mut self, buffering: Buffering) -> Outcome<()> {
        if matches!(self.access, Access::Read | Access::ReadWrite) && buffering != self.buffering {
            device::set_terminal_flag(&self.file, libc::ICANON, buffering != Buffering::NONE)?;
        }
        self.buffering = buffering;
        Ok(())
    }

    pub(super) fn open(&mut self) -> Outcome<&mut Stream> {
        if self.access == Access::SemiClosed { Err(Failure::SEMI_CLOSED) } else { Ok(self) }
    }

    pub(super) fn readable(&mut self) -> Outcome<&mut Stream> {
        match self.open()?.access {
            Access::Read => Ok(self),
            Access::ReadWrite => self.flush().map(|()| self),
            _ => Err(Failure::NOT_READABLE),
        }
    }

    pub(super) fn writable(&mut self) -> Outcome<&mut Stream> {
        match self.open()?.access {
            Access::Read => Err(Failure::NOT_WRITABLE),
            _ => self.give_back_input().map(|()| self),
        }
    }

    pub(super) fn seekable(&mut self) -> Outcome<&mut Stream> {
        if self.open()?.is_seekable()? { Ok(self) } else { Err(Failure::NOT_SEEKABLE) }
    }

    pub(super) fn is_seekable(&self) -> Outcome<bool> {
        let kind = self.file.metadata()?.file_type();
        Ok(self.access != Access::Append && (kind.is_file() || kind.is_block_device()))
    }

    // Positions

    pub(super) fn position(&mut self) -> Outcome<u64> {
        Ok(self.file.stream_position()? + self.output.len() as u64 - self.unread().len() as u64)
    }

    pub(super) fn seek(&mut self, target: SeekFrom) -> Outcome<()> {
        self.synchronise()?;
        self.file.seek(target)?;
        Ok(())
    }

    /// Makes the descriptor's position that of the stream.
    pub(super) fn synchronise(&mut self) -> Outcome<()> {
        self.flush()?;
        self.give_back_input()
    }

    fn give_back_input(&mut self) -> Outcome<()> {
        if !self.unread().is_empty() && self.is_seekable()? {
            self.file.seek(SeekFrom::Current(-(self.unread().len() as i64)))?;
            self.consumed = self.input.len();
        }
        Ok(())
    }

    // Output

    /// What cannot be written is dropped, so that the failure is reported once.
    pub(super) fn flush(&mut self) -> Outcome<()> {
        self.write_out(self.output.len())
    }

    fn write_out(&mut self, bytes: usize) -> Outcome<()> {
        let outcome = device::write_all(&self.file, &self.output[..bytes]);
        self.output.drain(..bytes);
        outcome
    }

    fn after_output(&mut self, ends_line: bool) -> Outcome<()> {
        match self.buffering {
            Buffering::NONE => self.flush(),
            Buffering::LINES if ends_line => self.flush(),
            Buffering(size @ 3..) if self.output.len() as u64 >= size - 2 => self.flush(),
            _ if self.output.len() >= OUTPUT_BYTES => {
                self.write_out(self.output.len() / OUTPUT_BYTES * OUTPUT_BYTES)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn put_text(&mut self, text: &[u32]) -> Outcome<()> {
        if self.writes_crlf {
            for &code in text {
                let pair = [CARRIAGE_RETURN, code];
                self.encoding.encode(&pair[usize::from(code != LINE_FEED)..], &mut self.output)?;
            }
        } else {
            self.encoding.encode(text, &mut self.output)?;
        }
        self.after_output(text.last() == Some(&LINE_FEED))
    }

    pub(super) fn put_bytes(&mut self, bytes: &[u8]) -> Outcome<()> {
        if bytes.len() >= OUTPUT_BYTES {
            self.flush()?;
            return device::write_all(&self.file, bytes);
        }
        self.output.extend_from_slice(bytes);
        self.after_output(true)
    }

    // Input

    fn unread(&self) -> &[u8] {
        &self.input[self.consumed..]
    }

    /// Whether more came.
    fn read_more(&mut self) -> Outcome<bool> {
        self.input.drain(..std::mem::take(&mut self.consumed));
        let kept = self.input.len();
        self.input.resize(kept + INPUT_BYTES, 0);
        let outcome = device::read(&self.file, &mut self.input[kept..]);
        self.input.truncate(kept + outcome.unwrap_or(0));
        Ok(outcome? > 0)
    }

    /// The next character that is already in the buffer, and the bytes that it takes.
    fn buffered_character(&mut self, is_all: bool) -> Outcome<Option<(u32, usize)>> {
        loop {
            let unread = &self.input[self.consumed..];
            match self.encoding.decode(unread, is_all)? {
                None => return Ok(None),
                Some((None, length)) => self.consumed += length,
                Some((Some(CARRIAGE_RETURN), length)) if self.reads_crlf => {
                    return Ok(match self.encoding.decode(&unread[length..], is_all) {
                        Ok(Some((Some(LINE_FEED), more))) => Some((LINE_FEED, length + more)),
                        Ok(None) if !is_all => None,
                        _ => Some((CARRIAGE_RETURN, length)),
                    });
                }
                Some((Some(code), length)) => return Ok(Some((code, length))),
            }
        }
    }

    pub(super) fn look_ahead(&mut self) -> Outcome<(u32, usize)> {
        loop {
            if let Some(next) = self.buffered_character(false)? {
                return Ok(next);
            }
            if !self.read_more()? {
                return self.buffered_character(true)?.ok_or(Failure::END_OF_FILE);
            }
        }
    }

    pub(super) fn get_char(&mut self) -> Outcome<u32> {
        let (code, length) = self.look_ahead()?;
        self.consumed += length;
        Ok(code)
    }

    /// Takes the buffered bytes that stand for themselves, up to a limit or to a byte that `stops`.
    fn take_plain(&mut self, text: &mut Vec<u32>, limit: usize, stops: impl Fn(u8) -> bool) {
        if self.encoding.extends_ascii() && !self.reads_crlf {
            let bytes = &self.unread()[..limit.min(self.unread().len())];
            let count = bytes.iter().position(|&byte| !byte.is_ascii() || stops(byte)).unwrap_or(bytes.len());
            text.extend(bytes[..count].iter().map(|&byte| u32::from(byte)));
            self.consumed += count;
        }
    }

    pub(super) fn get_line(&mut self) -> Outcome<Vec<u32>> {
        let mut line = std::mem::take(&mut self.partial_line);
        loop {
            self.take_plain(&mut line, usize::MAX, |byte| byte == b'\n');
            match self.get_char() {
                Ok(LINE_FEED) => return Ok(line),
                Ok(code) => line.push(code),
                Err(Failure::END_OF_FILE) if !line.is_empty() => return Ok(line),
                Err(failure) => {
                    if failure.is_temporary() {
                        self.partial_line = line;
                    }
                    return Err(failure);
                }
            }
        }
    }

    /// At least one character, and then only those that have arrived.
    pub(super) fn get_some_text(&mut self) -> Outcome<Vec<u32>> {
        let first = self.get_char()?;
        let mut text = Vec::with_capacity(CONTENTS_CHUNK + 1);
        text.push(first);
        while let room @ 1.. = CONTENTS_CHUNK.saturating_sub(text.len()) {
            self.take_plain(&mut text, room, |_| false);
            let Ok(Some((code, length))) = self.buffered_character(false) else { break };
            text.push(code);
            self.consumed += length;
        }
        Ok(text)
    }

    /// At least one byte, unless the file has ended.
    pub(super) fn get_bytes(&mut self, buffer: &mut [u8]) -> Outcome<usize> {
        if self.unread().is_empty() && buffer.len() >= INPUT_BYTES / 2 {
            return device::read(&self.file, buffer);
        }
        let count = self.peek_bytes()?.len().min(buffer.len());
        buffer[..count].copy_from_slice(&self.unread()[..count]);
        self.consumed += count;
        Ok(count)
    }

    /// The bytes that have arrived. They are none only if the file has ended.
    pub(super) fn peek_bytes(&mut self) -> Outcome<&[u8]> {
        if self.unread().is_empty() {
            self.read_more()?;
        }
        Ok(self.unread())
    }

    pub(super) fn wait_for_bytes(&mut self, milliseconds: i64) -> Outcome<bool> {
        Ok(!self.unread().is_empty() || device::wait_for_input(&self.file, milliseconds)?)
    }
}
