//! Streams on real files and pipes.

use std::fs::{self, File};
use std::io::Write;
use std::os::fd::OwnedFd;

use tempfile::NamedTempFile;

use super::*;

fn points(text: &str) -> Vec<u32> {
    text.chars().map(u32::from).collect()
}

fn text_stream(file: File, access: Access) -> Stream {
    let mut stream = Stream::new(file, access);
    stream.set_encoding(Some(0)).unwrap();
    stream
}

fn file_with(contents: &[u8]) -> (NamedTempFile, Stream) {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, contents).unwrap();
    let stream = text_stream(file.reopen().unwrap(), Access::ReadWrite);
    (file, stream)
}

#[test]
fn the_last_line_needs_no_newline() {
    let (_file, mut stream) = file_with("é\n\nlast".as_bytes());
    for line in ["é", "", "last"] {
        assert_eq!(stream.get_line(), Ok(points(line)));
    }
    assert_eq!(stream.get_line(), Err(Failure::END_OF_FILE));
}

#[test]
fn characters_may_straddle_reads() {
    let line = "a€".repeat(20_000) + "€€";
    let (_file, mut stream) = file_with(format!("xy{line}").as_bytes());
    assert_eq!(stream.get_line().unwrap()[2..], points(&line));
}

#[test]
fn lazy_input_gives_what_has_arrived_without_waiting() {
    let (reader, mut writer) = std::io::pipe().unwrap();
    let mut stream = text_stream(OwnedFd::from(reader).into(), Access::Read);
    writer.write_all(b"one\n\xC3").unwrap();
    assert_eq!(stream.get_some_text(), Ok(points("one\n")));
    writer.write_all(b"\xA9\xFF").unwrap();
    assert_eq!(stream.get_some_text(), Ok(points("é")));
    assert_eq!(stream.get_some_text(), Err(Failure::INVALID_BYTES));
}

#[test]
fn a_write_after_a_read_lands_where_the_read_ended() {
    let (file, mut stream) = file_with(b"ab\ncd\n");
    stream.get_line().unwrap();
    stream.writable().unwrap().put_text(&points("X")).unwrap();
    assert_eq!(stream.position(), Ok(4));
    assert_eq!(stream.readable().unwrap().get_line(), Ok(points("d")));
    assert_eq!(fs::read(&file).unwrap(), b"ab\nXd\n");
}

#[test]
fn line_buffering_holds_an_unfinished_line() {
    let (file, mut stream) = file_with(b"");
    stream.set_buffering(Buffering::LINES).unwrap();
    stream.put_text(&points("one\n")).unwrap();
    stream.put_text(&points("two")).unwrap();
    assert_eq!(fs::read(&file).unwrap(), b"one\n");
}

#[test]
fn newlines_are_translated_both_ways() {
    let (file, mut stream) = file_with(b"");
    (stream.reads_crlf, stream.writes_crlf) = (true, true);
    stream.put_text(&points("a\rb\nc\r")).unwrap();
    stream.seek(SeekFrom::Start(0)).unwrap();
    assert_eq!(fs::read(&file).unwrap(), b"a\rb\r\nc\r");
    assert_eq!([stream.get_line(), stream.get_line()], [Ok(points("a\rb")), Ok(points("c\r"))]);
}

#[test]
fn a_file_has_many_readers_or_one_writer() {
    let (file, _) = file_with(b"kept");
    with_table(|table| {
        let readers = [(); 2].map(|()| table.open(file.path(), Access::Read, false).unwrap());
        assert_eq!(table.open(file.path(), Access::Write, false), Err(Failure::LOCKED));
        assert_eq!(fs::read(&file).unwrap(), b"kept");
        readers.into_iter().for_each(|reader| table.close(reader).unwrap());
        table.open(file.path(), Access::Append, false).unwrap();
        assert_eq!(table.open(file.path(), Access::Read, false), Err(Failure::LOCKED));
        assert_eq!(table.get(readers[0]).err(), Some(Failure::CLOSED));
    });
}
