// What all routines are written with. `hsc_abi::calls` gives the convention, which leaves rax, rcx, rdx,
// r10 and r11 free on entry. The stack pointer is then 8 modulo 16, so every frame has an odd number of
// words. A macro's parameter `p` is 1 in the profiled variant, whose names end in `s`.

.macro routine name
    .p2align 4
    .globl \name
    .type \name, @function
\name:
    .cfi_startproc
.endm

.macro end name
    .cfi_endproc
    .size \name, . - \name
.endm

// A routine that is returned to, and never called. An unwinder looks at the byte before a return address,
// so that byte has the rule for the frame: the macro `rule`, with its arguments.
.macro returned_to name, table, rule:vararg
    .p2align 3
    .quad \table - .
    .type \name\()_frame, @function
\name\()_frame:
    .cfi_startproc
    \rule
    nop
    end \name\()_frame
    .globl \name
    .type \name, @function
\name:
    .cfi_startproc
    .cfi_undefined rip
.endm

// The rule for a frame whose return address has been replaced. The word before that byte is the distance
// to a pointer to the last of some entries, each of which starts with a slot and the address that it held.
.macro replaced_address entry_bytes
    .cfi_def_cfa_offset 0
    .cfi_escape 0x16, 16, 23                       // rip is the value of 23 bytes of DWARF:
    .cfi_escape 0x38, 0x1c                         // slot = CFA - 8
    .cfi_escape 0x80, 0x77, 0x12, 0x06, 0x22, 0x06 // entry = *(rip - 9 + *(rip - 9))
    .cfi_escape 0x14, 0x14, 0x06, 0x29, 0x28, 5, 0 // until *entry == slot:
    .cfi_escape 0x30 + \entry_bytes, 0x1c          //     entry -= entry_bytes
    .cfi_escape 0x2f, 0xf4, 0xff
    .cfi_escape 0x23, 8, 0x06                      // *(entry + 8)
.endm

// A routine that is the same in both variants.
.macro shared_routine name
    routine \name
    .globl \name\()_profiled
\name\()_profiled:
.endm

// Follows a call: enters its return address in the table of frames.
.macro frame kind, words, values
.Lreturn\@:
    .pushsection .rodata.hsc_routine_frames, "a"
    .long .Lreturn\@ - ., \kind, \words, \values
    .popsection
.endm

.macro push_word operand
    push \operand
    .cfi_adjust_cfa_offset 8
.endm

.macro pop_word operand
    pop \operand
    .cfi_adjust_cfa_offset -8
.endm

// Makes room for `words` words. The profiled variant keeps the cost-centre stack above them.
.macro open_frame p, words
    sub rsp, 8 * ((\words + \p) | 1)
    .cfi_adjust_cfa_offset 8 * ((\words + \p) | 1)
    .if \p
    mov r11, [rip + {registers} + {COST_STACK}]
    mov [rsp + 8 * \words], r11
    .endif
.endm

.macro close_frame p, words
    .if \p
    mov r11, [rsp + 8 * \words]
    mov [rip + {registers} + {COST_STACK}], r11
    .endif
    add rsp, 8 * ((\words + \p) | 1)
    .cfi_adjust_cfa_offset -8 * ((\words + \p) | 1)
.endm

// Stores the arguments from number `first` up to `last`, which is left out, at `base + offset`.
.macro store_arguments first, last, base, offset
    store_each \first, \last, \base, \offset, 0, r12, rbx, r14, rsi, rdi, r8, r9, r15
.endm

.macro store_each first, last, base, offset, index, register, rest:vararg
    .if \index < \last
    .if \index >= \first
    mov [\base + \offset + 8 * (\index - \first)], \register
    .endif
    .ifnb \rest
    store_each \first, \last, \base, \offset, (\index+1), \rest
    .endif
    .endif
.endm

// Loads the first `count` arguments from `rsp + offset`.
.macro load_arguments count, offset
    load_each \count, \offset, 0, r12, rbx, r14, rsi, rdi, r8, r9, r15
.endm

.macro load_each count, offset, index, register, rest:vararg
    .if \index < \count
    mov \register, [rsp + \offset + 8 * \index]
    .ifnb \rest
    load_each \count, \offset, (\index+1), \rest
    .endif
    .endif
.endm

// In the profiled variant, marks as used the object that rbp, with this tag, points to.
// Dormant until `use_marks::wake` has run.
.macro note_use p, tag
    .if \p
9:  nop dword ptr [rbp - \tag + ({USE_BYTE})]
    .pushsection hsc_use_marks, "aR"
    .balign 4
    .long 9b - .
    .popsection
    .endif
.endm

// Chooses the variant at run time, away from the hot paths.
.macro jump_to_variant name
    cmp byte ptr [rip + {context} + {PROFILED}], 0
    je \name
    jmp \name\()_profiled
.endm

.macro serve request
    mov eax, \request
    jmp hsc_serve
.endm

// A routine that leaves everything to Rust.
.macro service name, request
shared_routine \name
    serve \request
end \name
.endm

// The routines and the table of their frames start here, and `variants.s` ends them.
.pushsection .rodata.hsc_routine_frames, "a"
.p2align 2
.globl hsc_routine_frames
hsc_routine_frames:
.popsection

.pushsection .text.hsc_routines, "ax"
.globl hsc_routines
hsc_routines:
