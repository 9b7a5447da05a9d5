//! Why a service failed, in the terms of Haskell's `IOError`.
//!
//! A failure crosses to the library as a negative status: a negated `errno`, or a number beyond those.

use std::ffi::CStr;

use hsc_machine::ByteArray;

use crate::text::{from_system, reply};

pub(crate) type Outcome<T> = Result<T, Failure>;

/// The numbers are the indexes of the constructors of `IOErrorType`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    AlreadyExists,
    NoSuchThing,
    ResourceBusy,
    ResourceExhausted,
    EndOfFile,
    IllegalOperation,
    PermissionDenied,
    UnsatisfiedConstraints = 8,
    ProtocolError = 10,
    OtherError,
    InvalidArgument,
    InappropriateType,
    HardwareFault,
    UnsupportedOperation,
    TimeExpired,
    ResourceVanished,
    Interrupted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Failure(i64);

/// Above every `errno`.
const FIRST_OWN: i64 = 1 << 32;
/// Above every failure of our own.
const FIRST_AWAITING: i64 = 1 << 33;

macro_rules! own_failures {
    ($($name:ident = $kind:ident $description:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Index { $($name,)* }

        impl Failure {
            $(pub(crate) const $name: Failure = Failure(FIRST_OWN + Index::$name as i64);)*
        }

        const OWN: &[(Kind, &str)] = &[$((Kind::$kind, $description),)*];
    };
}

own_failures! {
    END_OF_FILE = EndOfFile "",
    CLOSED = IllegalOperation "handle is closed",
    SEMI_CLOSED = IllegalOperation "handle is semi-closed",
    NOT_READABLE = IllegalOperation "handle is not open for reading",
    NOT_WRITABLE = IllegalOperation "handle is not open for writing",
    NOT_SEEKABLE = IllegalOperation "handle is not seekable",
    DELAYED_READ = IllegalOperation "delayed read on closed handle",
    LOCKED = ResourceBusy "file is locked",
    DIRECTORY = InappropriateType "is a directory",
    NOT_REGULAR = InappropriateType "not a regular file",
    INVALID_BYTES = InvalidArgument "invalid byte sequence",
    INVALID_CHARACTER = InvalidArgument "invalid character",
}

impl Failure {
    const INTERRUPTED: Failure = Failure(libc::EINTR as i64);
    pub(crate) const INVALID_ARGUMENT: Failure = Failure(libc::EINVAL as i64);

    /// Not a failure for the program to see: the library lets other threads run until this descriptor
    /// has input, and then calls again.
    pub(crate) fn awaiting(descriptor: i32) -> Failure {
        Failure(FIRST_AWAITING + i64::from(descriptor))
    }

    /// Whether the library will call again.
    pub(crate) fn is_temporary(self) -> bool {
        self == Failure::INTERRUPTED || self.0 >= FIRST_AWAITING
    }

    pub(crate) fn last_of_system() -> Failure {
        std::io::Error::last_os_error().into()
    }

    pub(crate) fn status(self) -> i64 {
        -self.0
    }

    fn own(self) -> Option<(Kind, &'static str)> {
        OWN.get(usize::try_from(self.0 - FIRST_OWN).ok()?).copied()
    }

    fn kind(self) -> Kind {
        self.own().map_or_else(|| kind_of_errno(self.0 as i32), |(kind, _)| kind)
    }

    fn description(self) -> &'static [u8] {
        match self.own() {
            Some((_, description)) => description.as_bytes(),
            // SAFETY: `strerror` always returns a C string, and the caller copies it straight away.
            None => unsafe { CStr::from_ptr(libc::strerror(self.0 as i32)) }.to_bytes(),
        }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Failure {
        error.raw_os_error().map_or(Failure::INVALID_ARGUMENT, |errno| Failure(errno.into()))
    }
}

fn kind_of_errno(errno: i32) -> Kind {
    use libc::*;
    match errno {
        EEXIST | EISCONN | EALREADY | EINPROGRESS => Kind::AlreadyExists,
        ENOENT | ESRCH | ENXIO | ECHILD | ENOMSG | ENODATA | ENONET | ENETUNREACH | ECONNREFUSED
        | EHOSTDOWN | EHOSTUNREACH => Kind::NoSuchThing,
        EBUSY | ETXTBSY | EDEADLK | EADDRINUSE => Kind::ResourceBusy,
        E2BIG | EAGAIN | ENOMEM | ENFILE | EMFILE | ENOSPC | EMLINK | ENOLCK | ENOSR | EUSERS | EMSGSIZE
        | ENOBUFS | ETOOMANYREFS => Kind::ResourceExhausted,
        ENOTTY | EREMOTE | ESHUTDOWN => Kind::IllegalOperation,
        EPERM | EACCES | EFBIG | EROFS | EDQUOT => Kind::PermissionDenied,
        ENOTEMPTY | ESRMNT => Kind::UnsatisfiedConstraints,
        EPROTO | EPROTOTYPE | EPROTONOSUPPORT => Kind::ProtocolError,
        ENOEXEC | EBADF | ENOTBLK | EINVAL | EDOM | ENAMETOOLONG | ELOOP | ENOSTR | EILSEQ | ENOTSOCK
        | EDESTADDRREQ | ENOTCONN => Kind::InvalidArgument,
        ENOTDIR | EISDIR | EBADMSG => Kind::InappropriateType,
        EIO => Kind::HardwareFault,
        EXDEV | ENODEV | ESPIPE | ERANGE | ENOSYS | EMULTIHOP | ENOPROTOOPT | ESOCKTNOSUPPORT
        | EOPNOTSUPP | EPFNOSUPPORT | EAFNOSUPPORT | EADDRNOTAVAIL => Kind::UnsupportedOperation,
        ETIME | ETIMEDOUT => Kind::TimeExpired,
        EPIPE | EIDRM | ENOLINK | ECOMM | EREMCHG | ENETDOWN | ENETRESET | ECONNRESET | ESTALE => {
            Kind::ResourceVanished
        }
        EINTR => Kind::Interrupted,
        _ => Kind::OtherError,
    }
}

/// What a service can return as a status that is not negative.
pub(crate) trait Success {
    fn number(self) -> i64;
}

impl Success for () {
    fn number(self) -> i64 {
        0
    }
}

impl Success for bool {
    fn number(self) -> i64 {
        self.into()
    }
}

impl Success for u64 {
    fn number(self) -> i64 {
        self as i64
    }
}

pub(crate) fn status(outcome: Outcome<impl Success>) -> i64 {
    outcome.map_or_else(Failure::status, Success::number)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_failure_kind(status: i64) -> i64 {
    Failure(-status).kind() as i64
}

/// Zero if the failure is not the system's.
#[unsafe(no_mangle)]
extern "C" fn hsc_failure_errno(status: i64) -> i64 {
    if Failure(-status).own().is_some() { 0 } else { -status }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_failure_description(status: i64) -> ByteArray {
    reply(0, &from_system(Failure(-status).description()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_of_the_system_keeps_its_errno() {
        let failure = Failure::from(std::fs::File::open("").unwrap_err());
        assert_eq!(
            (failure.kind(), failure.description()),
            (Kind::NoSuchThing, &b"No such file or directory"[..])
        );
        assert_eq!(hsc_failure_errno(failure.status()), libc::ENOENT.into());
    }

    #[test]
    fn a_failure_of_our_own_has_none() {
        assert_eq!(
            (Failure::LOCKED.kind(), Failure::LOCKED.description()),
            (Kind::ResourceBusy, &b"file is locked"[..])
        );
        assert_eq!(hsc_failure_errno(Failure::LOCKED.status()), 0);
    }
}
