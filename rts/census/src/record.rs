//! What a run records. Everything is defined before it is referred to.
//!
//! # Note [Wasted until proved useful]
//!
//! A census cannot know whether a cell will be used again, so it records only the cell's past, as a
//! [`Usage`], and the cell counts as void or drag. If a use does come, a [`Revival`] turns the censuses since
//! the use before it into lag or use. So a death needs no record, and a stream that is cut after any census
//! is that of a program that ended there.

/// Times count millionths of the unit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Heading {
    pub job: String,
    pub date: String,
    pub unit: String,
}

/// The names of a sort of object that one piece of code makes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    pub description: String,
    pub type_name: String,
    pub kind: String,
    pub site: String,
}

/// The past of a cell at a census.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Usage {
    Never,
    /// It was used since the census before.
    Recent,
    /// It was used, but not since the census before.
    Idle,
    /// Its address has been given out, so its uses cannot be seen.
    Inherent,
}

/// Cells that no profile tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    pub stack: u32,
    pub shape: u32,
    /// 0 if retainers are not being recorded.
    pub set: u32,
    /// The number of bits in the count of earlier censuses that saw the cell.
    pub age: u8,
    pub usage: Usage,
    /// 0 for a cell that is in no large structure and no chain, or if places are not being recorded.
    pub place: u32,
}

/// The build of the structure that a cell belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Form {
    /// An array, a tree or a record, with its contents. Any part is a few steps away.
    Table,
    /// A long list or the like, with its elements.
    Sequence,
    /// A chain of thunks, each of which waits for the next.
    Chain,
    /// What the links of a chain hold besides each other.
    Cargo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HolderKind {
    Frame,
    Constant,
    Thunk,
    Function,
    Mutable,
    Runtime,
}

/// A root, closure or mutable object on the way to a structure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Holder {
    pub kind: HolderKind,
    /// The full name of its code, with the position if there is one.
    pub code: String,
    /// The stack that made it or that a frame runs under, or else 0.
    pub stack: u32,
}

/// A structure, and the way to it from the oldest root that reaches it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub form: Form,
    /// The stack and shape of the structure's first cell.
    pub stack: u32,
    pub shape: u32,
    /// Nearest first. The last is a root.
    pub holders: Vec<Holder>,
}

/// Some bytes, which were in `class` at the censuses `from..to`, have been used since.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Revival {
    pub class: u32,
    pub from: u32,
    pub to: u32,
    pub bytes: u64,
}

/// Shapes, classes and censuses are numbered from 0 in the order of their records, and places from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Record {
    /// A cost-centre stack, with its number in the time profile. The root's parent is 0.
    Stack {
        id: u32,
        parent: u32,
        label: String,
        module: String,
        /// The centre's span as in a `.prof` file, or empty.
        source: String,
    },
    Shape(Shape),
    /// A set that is too large lists no retainers. `path` leads from a root to one of its cells, and a
    /// later record may replace it.
    Set {
        id: u32,
        retainers: Vec<String>,
        path: String,
    },
    Place(Place),
    Class(Class),
    /// The Haskell stack is deep at the next census, and this code has the most frames on it. They run under
    /// the cost-centre stack `stack`.
    Recursion {
        code: String,
        stack: u32,
        frames: u64,
    },
    /// `rows` has the bytes in each class.
    Census {
        time: u64,
        stack_bytes: u64,
        /// The resident memory of the process, or 0 if it is not known.
        process_bytes: u64,
        rows: Vec<(u32, u64)>,
        revivals: Vec<Revival>,
    },
    Mark {
        time: u64,
        text: String,
    },
    End {
        time: u64,
        revivals: Vec<Revival>,
    },
}
