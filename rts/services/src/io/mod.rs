//! Handles. The library knows a stream by its number, and each service here returns a status or a reply.

mod device;
pub(crate) mod encoding;
mod stream;
mod table;
#[cfg(test)]
mod tests;

use std::ffi::OsStr;
use std::fs::OpenOptions;
use std::io::{ErrorKind, IsTerminal, SeekFrom};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

use hsc_machine::ByteArray;

use crate::failure::{Failure, Outcome, Success, status};
use crate::text::{code_points, from_system, reply_with, to_system};
use stream::{Access, Buffering, Stream};
use table::with_table;

/// The most characters that wait in a stage; see Note [Staged output] in `GHC.IO.Handle.Text`.
const STAGE_CHARACTERS: usize = 2047;

fn on<T: Success>(handle: u64, action: impl FnOnce(&mut Stream) -> Outcome<T>) -> i64 {
    with_table(|table| status(table.get(handle).and_then(action)))
}

/// Flushes every stream, and leaves the terminal as it was found.
pub(crate) fn finish() {
    with_table(|table| table.finish());
}

pub(crate) fn flush_standard_output() {
    on(1, Stream::flush);
}

// Opening and closing

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_open(path: ByteArray, mode: usize, is_binary: u64) -> i64 {
    let access = [Access::Read, Access::Write, Access::Append, Access::ReadWrite][mode];
    let open = |path: Vec<u8>| {
        with_table(|table| table.open(OsStr::from_bytes(&path).as_ref(), access, is_binary != 0))
    };
    status(to_system(path).and_then(open))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_close(handle: u64) -> i64 {
    with_table(|table| status(table.close(handle)))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_duplicate(handle: u64) -> i64 {
    with_table(|table| status(table.duplicate(handle)))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_duplicate_to(source: u64, target: u64) -> i64 {
    with_table(|table| status(table.duplicate_to(source, target)))
}

/// Puts a number before the template's extension, so that the name is new.
fn create_temporary_file(folder: &[u8], template: &[u8], permissions: u32) -> Outcome<Vec<u32>> {
    let (stem, extension) =
        template.split_at(template.iter().rposition(|&byte| byte == b'.').unwrap_or(template.len()));
    let mut attempt = 0u64;
    loop {
        let name = [stem, format!("{}-{attempt}", std::process::id()).as_bytes(), extension].concat();
        let path = Path::new(OsStr::from_bytes(folder)).join(OsStr::from_bytes(&name));
        match OpenOptions::new().write(true).create_new(true).mode(permissions).open(&path) {
            Ok(_) => return Ok(from_system(path.as_os_str().as_bytes())),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            Err(error) => return Err(error.into()),
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_create_temporary_file(
    folder: ByteArray,
    template: ByteArray,
    permissions: u64,
) -> ByteArray {
    let create = || create_temporary_file(&to_system(folder)?, &to_system(template)?, permissions as u32);
    reply_with(create())
}

// Output

/// Returns 0 if the stream is unbuffered, 1 if it buffers lines and 2 if blocks.
#[unsafe(no_mangle)]
extern "C" fn hsc_handle_begin_text(handle: u64) -> i64 {
    on(handle, |stream| Ok(stream.writable()?.buffering.min(Buffering::BLOCKS).0))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_enlarge_stage(stage: ByteArray) -> ByteArray {
    let larger = ByteArray::new((4 * stage.len()).min(STAGE_CHARACTERS * size_of::<u32>()));
    // SAFETY: the new array is distinct from the old, and no shorter.
    unsafe { larger.as_mut_ptr().copy_from_nonoverlapping(stage.as_mut_ptr(), stage.len()) };
    larger
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_put_text(handle: u64, stage: ByteArray, count: usize) -> i64 {
    on(handle, |stream| stream.writable()?.put_text(&code_points(stage)[..count]))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_put_char(handle: u64, code: u64) -> i64 {
    on(handle, |stream| stream.writable()?.put_text(&[code as u32]))
}

/// # Safety
/// `count` bytes can be read at `bytes`.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_handle_put_bytes(handle: u64, bytes: *const u8, count: usize) -> i64 {
    // SAFETY: by the contract above.
    let bytes = unsafe { std::slice::from_raw_parts(bytes, count) };
    on(handle, |stream| stream.writable()?.put_bytes(bytes).map(|()| count as u64))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_flush(handle: u64) -> i64 {
    on(handle, |stream| stream.writable()?.flush())
}

// Input

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_get_char(handle: u64) -> i64 {
    on(handle, |stream| stream.readable()?.get_char().map(u64::from))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_look_ahead(handle: u64) -> i64 {
    on(handle, |stream| Ok(u64::from(stream.readable()?.look_ahead()?.0)))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_get_line(handle: u64) -> ByteArray {
    reply_with(with_table(|table| table.get(handle)?.readable()?.get_line()))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_begin_contents(handle: u64) -> i64 {
    on(handle, |stream| stream.readable().map(|stream| stream.access = Access::SemiClosed))
}

/// Closes the stream at its end, or when it fails.
#[unsafe(no_mangle)]
extern "C" fn hsc_handle_next_contents(handle: u64) -> ByteArray {
    reply_with(with_table(|table| match table.get(handle).or(Err(Failure::DELAYED_READ))?.get_some_text() {
        Err(Failure::END_OF_FILE) => table.close(handle).map(|()| Vec::new()),
        Err(failure) if !failure.is_temporary() => table.close(handle).and(Err(failure)),
        outcome => outcome,
    }))
}

/// # Safety
/// `count` bytes can be written at `buffer`.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_handle_get_bytes(handle: u64, buffer: *mut u8, count: usize) -> i64 {
    // SAFETY: by the contract above.
    let buffer = unsafe { std::slice::from_raw_parts_mut(buffer, count) };
    on(handle, |stream| Ok(stream.readable()?.get_bytes(buffer)? as u64))
}

/// How many bytes have arrived, up to and including the first newline. Waits for at least one.
#[unsafe(no_mangle)]
extern "C" fn hsc_handle_line_bytes(handle: u64) -> i64 {
    on(handle, |stream| {
        let bytes = stream.readable()?.peek_bytes()?;
        Ok(bytes.iter().position(|&byte| byte == b'\n').map_or(bytes.len(), |index| index + 1) as u64)
    })
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_at_end(handle: u64) -> i64 {
    on(handle, |stream| Ok(stream.readable()?.peek_bytes()?.is_empty()))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_has_bytes(handle: u64) -> i64 {
    on(handle, |stream| stream.readable()?.wait_for_bytes(0))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_wait_for_input(handle: u64, milliseconds: i64) -> i64 {
    on(handle, |stream| {
        Ok(stream.readable()?.wait_for_bytes(milliseconds)? && stream.look_ahead().map(|_| true)?)
    })
}

// Positions

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_is_seekable(handle: u64) -> i64 {
    on(handle, |stream| stream.open()?.is_seekable())
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_tell(handle: u64) -> i64 {
    on(handle, |stream| stream.seekable()?.position())
}

/// The origin is an index in `SeekMode`.
#[unsafe(no_mangle)]
extern "C" fn hsc_handle_seek(handle: u64, origin: usize, offset: i64) -> i64 {
    let target = [SeekFrom::Start(offset as u64), SeekFrom::Current(offset), SeekFrom::End(offset)][origin];
    on(handle, |stream| stream.seekable()?.seek(target))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_size(handle: u64) -> i64 {
    on(handle, |stream| {
        stream.open()?.flush()?;
        let metadata = stream.file.metadata()?;
        if metadata.is_file() { Ok(metadata.len()) } else { Err(Failure::NOT_REGULAR) }
    })
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_set_size(handle: u64, size: u64) -> i64 {
    on(handle, |stream| {
        stream.open()?.synchronise()?;
        Ok(stream.file.set_len(size)?)
    })
}

// Settings

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_access(handle: u64) -> i64 {
    with_table(|table| table.get(handle).map_or(Access::Closed, |stream| stream.access)) as i64
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_buffering(handle: u64) -> i64 {
    on(handle, |stream| Ok(stream.buffering.0))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_set_buffering(handle: u64, buffering: u64) -> i64 {
    on(handle, |stream| stream.set_buffering(Buffering(buffering)))
}

/// One more than the encoding's number, or zero for a binary stream.
#[unsafe(no_mangle)]
extern "C" fn hsc_handle_encoding(handle: u64) -> i64 {
    with_table(|table| table.get(handle).ok()?.encoding_number).map_or(0, |number| number as i64 + 1)
}

/// Changing how text is coded is allowed on a closed stream, where it means nothing.
fn adjust(handle: u64, change: impl FnOnce(&mut Stream) -> Outcome<()>) -> i64 {
    with_table(|table| status(table.get(handle).map_or(Ok(()), change)))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_set_encoding(handle: u64, number: u64) -> i64 {
    adjust(handle, |stream| stream.set_encoding(Some(number)))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_set_binary(handle: u64, is_binary: u64) -> i64 {
    let encoding = (is_binary == 0).then(|| hsc_default_encoding());
    hsc_handle_set_newlines(handle, 0, 0);
    adjust(handle, |stream| stream.set_encoding(encoding))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_set_newlines(handle: u64, reads_crlf: u64, writes_crlf: u64) -> i64 {
    adjust(handle, |stream| {
        (stream.reads_crlf, stream.writes_crlf) = (reads_crlf != 0, writes_crlf != 0);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn hsc_default_encoding() -> u64 {
    with_table(|table| table.default_encoding)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_set_default_encoding(number: u64) -> i64 {
    status(
        encoding::Encoding::from_number(number).map(|_| with_table(|table| table.default_encoding = number)),
    )
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_is_terminal(handle: u64) -> i64 {
    on(handle, |stream| Ok(stream.file.is_terminal()))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_echo(handle: u64) -> i64 {
    on(handle, |stream| Ok(device::echoes(&stream.file)))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_handle_set_echo(handle: u64, is_on: u64) -> i64 {
    on(handle, |stream| device::set_terminal_flag(&stream.file, libc::ECHO, is_on != 0))
}
