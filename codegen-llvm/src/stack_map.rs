//! Reads frame layouts out of LLVM's stack maps (format version 3). The maps are larger than the code, and
//! as nothing refers to them the linker drops them.

use hsc_abi::word::WORD_BYTES;
use object::{Object, ObjectSection};

use crate::flow::BlockId;
use crate::image::Symbol;

/// What a statepoint's ID stands for.
#[derive(Clone, Copy, Debug)]
pub struct CallSite {
    pub procedure: Symbol,
    pub continuation: BlockId,
    /// The site of the `let` that the call speculates.
    pub speculates: Option<Symbol>,
}

#[derive(Clone, Debug)]
pub struct Frame {
    pub site: CallSite,
    /// Of the return address, from the start of the procedure.
    pub offset: u32,
    pub words: u32,
    /// The word offsets of the values in the frame, in order.
    pub values: Vec<u32>,
}

const VERSION: u64 = 3;
const IN_MEMORY: u64 = 3;
const CONSTANT: u64 = 4;
const LARGE_CONSTANT: u64 = 5;
/// DWARF's number for `rsp`.
const STACK_POINTER: u64 = 7;

struct Reader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl Reader<'_> {
    fn number(&mut self, size: usize) -> Result<u64, String> {
        let bytes = self.bytes.get(self.position..self.position + size).ok_or("a stack map ends early")?;
        self.position += size;
        Ok(bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    fn numbers<const N: usize>(&mut self, sizes: [usize; N]) -> Result<[u64; N], String> {
        let mut numbers = [0; N];
        for (number, size) in numbers.iter_mut().zip(sizes) {
            *number = self.number(size)?;
        }
        Ok(numbers)
    }

    fn align(&mut self) {
        self.position = self.position.next_multiple_of(8);
    }

    fn frame(&mut self, frame_bytes: u64, sites: &[CallSite]) -> Result<Frame, String> {
        let [id, offset, _, locations] = self.numbers([8, 4, 2, 2])?;
        let mut values = Vec::new();
        for _ in 0..locations {
            match self.numbers([1, 1, 2, 2, 2, 4])? {
                [IN_MEMORY, _, _, STACK_POINTER, _, at] if at < frame_bytes => {
                    values.push(at as u32 / WORD_BYTES as u32)
                }
                [CONSTANT | LARGE_CONSTANT, ..] => {}
                _ => return Err("LLVM put a value where the collector cannot find it".into()),
            }
        }
        self.align();
        let [_, live_outs] = self.numbers([2, 2])?;
        self.position += 4 * live_outs as usize;
        self.align();
        values.sort_unstable();
        values.dedup();
        let words =
            u32::try_from(frame_bytes / WORD_BYTES as u64).map_err(|_| "a frame has no fixed size")?;
        Ok(Frame { site: sites[id as usize], offset: offset as u32, words, values })
    }
}

pub fn read(object: &[u8], sites: &[CallSite]) -> Result<Vec<Frame>, String> {
    let file = object::File::parse(object).map_err(|error| error.to_string())?;
    let Some(section) = file.section_by_name(".llvm_stackmaps") else { return Ok(Vec::new()) };
    let mut reader = Reader { bytes: section.data().map_err(|error| error.to_string())?, position: 0 };
    let [VERSION, _, functions, constants, _] = reader.numbers([1, 3, 4, 4, 4])? else {
        return Err("LLVM's stack maps have an unknown version".into());
    };
    let functions: Vec<_> = (0..functions).map(|_| reader.numbers([8, 8, 8])).collect::<Result<_, _>>()?;
    reader.position += 8 * constants as usize;
    let sizes =
        functions.iter().flat_map(|&[_, bytes, records]| std::iter::repeat_n(bytes, records as usize));
    sizes.map(|frame_bytes| reader.frame(frame_bytes, sites)).collect()
}
