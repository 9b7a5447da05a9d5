// The routines that compiled code calls. `hsc_abi::calls` gives the convention, which leaves rax, rcx,
// rdx, r10 and r11 free on entry. The stack pointer is then 8 modulo 16, so every frame has an odd number
// of words. A macro's parameter `p` is 1 in the profiled variant, whose names end in `s`.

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

.pushsection .rodata.hsc_routine_frames, "a"
.p2align 2
.globl hsc_routine_frames
hsc_routine_frames:
.popsection

.pushsection .text.hsc_routines, "ax"
.globl hsc_routines
hsc_routines:

// ---------------------------------------------------------------------------------------- Evaluation

// Every untagged object but an indirection is entered as a thunk, so one test is enough.
.macro evaluate p, s
.p2align 6
routine hsc_evaluate\s
    mov rax, [rbp]
    lea rcx, [rip + {indirection}]
    cmp rax, rcx
    je 3f
    cmp r13, [rip + {registers} + {HEAP_LIMIT}]
    ja 4f
    .if \p
    mov ecx, [rbp - 8]
    mov [rip + {registers} + {COST_STACK}], rcx
    .endif
    note_use \p, 0
    lea rcx, [rip + {blackhole}]
    mov [rbp], rcx
    push_word rbp
    call qword ptr [rax + {INFO_CODE}]
    frame {FRAME_UPDATE}, 1, 1
    pop_word rdi
    lea rcx, [rip + {indirection}]
    mov [rdi], rcx
    mov [rdi + 8], rdx
    mov rcx, rdi
    sub rcx, [rip + {context} + {YOUNG_START}]
    cmp rcx, [rip + {context} + {YOUNG_BYTES}]
    jae hsc_remember_update
    ret
3:  mov rdx, [rbp + 8]
    mov rax, r13
    ret
4:  push_word rbp
    call hsc_check_failed
    frame {FRAME_RETRY}, 1, 1
    pop_word rbp
    mov r13, rax
    test bpl, 7
    jz hsc_evaluate\s
    mov rdx, rbp
    ret
end hsc_evaluate\s

// The code of every selector, whose info table is in rax. See Note [Selectors survive abortion].
routine hsc_select\s
    mov rbp, [rbp + 8]
    test bpl, 7
    jnz 2f
    push_word rax
    call hsc_evaluate\s
    frame {FRAME_SELECT}, 1, 0
    mov r13, rax
    mov rbp, rdx
    pop_word rax
2:  movzx ecx, word ptr [rax + {INFO_INDEX}]
    and rbp, -8
    note_use \p, 0
    mov rbp, [rbp + 8 * rcx + 8]
    test bpl, 7
    jz hsc_evaluate\s
    mov rdx, rbp
    mov rax, r13
    ret
end hsc_select\s
.endm

// The write barrier for the old thunk in rdi. Keeps the results in rax and rdx.
routine hsc_remember_update
    test dl, 1
    jnz 2f
    mov r13, rax
    push_word rdx
    call {remember_update}
    pop_word rdx
    mov rax, r13
2:  ret
end hsc_remember_update

routine hsc_enter_link
    mov rbp, [rbp + 8]
.Ldemand:
    test bpl, 7
    jz 2f
    mov rdx, rbp
    mov rax, r13
    ret
2:  jump_to_variant hsc_evaluate
end hsc_enter_link

routine hsc_enter_raise
    mov r12, [rbp + 8]
    jmp hsc_raise
end hsc_enter_raise

.macro entered_by_service name, request
routine \name
    mov r12, rbp
    serve \request
end \name
.endm

entered_by_service hsc_enter_blackhole, {SERVE_BLACKHOLE}
entered_by_service hsc_enter_costed, {SERVE_COSTED}
entered_by_service hsc_enter_suspension, {SERVE_SUSPENSION}

// --------------------------------------------------------------------------------------- Application

.macro jump_to_apply n, s
    jmp hsc_apply_\n\s
.endm

// Calls the function with the `k` arguments that it takes, and applies its result to the rest.
.macro over_apply p, s, n, k
    .if \k < \n
    cmp ecx, \k
    jne 9f
    open_frame \p, (\n-\k)
    store_arguments \k, \n, rsp, 0
    call hsc_apply_\k\s
    frame {FRAME_PLAIN}, ((\n-\k+\p)|1), (\n-\k)
    mov r13, rax
    mov rbp, rdx
    load_arguments (\n-\k), 0
    close_frame \p, (\n-\k)
    .irp m, 1, 2, 3, 4, 5
    .if \m == \n - \k
    jump_to_apply \m, \s
    .endif
    .endr
9:
    .endif
.endm

.macro apply p, s, n
.p2align 5
routine hsc_apply_\n\s
    test bpl, 7
    jz 6f
    mov rax, [rbp - 2]
    movzx ecx, word ptr [rax + {INFO_INDEX}]
    cmp ecx, \n
    jne 2f
    jmp qword ptr [rax + {INFO_CODE}]

    // From here ecx is how many arguments are wanted, and edx how many are held already.
2:  xor edx, edx
    test ecx, ecx
    jnz 3f
    mov edx, [rbp - 2 + 8 * {PARTIAL_COUNTS}]
    mov ecx, [rbp - 2 + 8 * {PARTIAL_COUNTS} + 4]
    cmp ecx, \n
    je hsc_enter_partial\s
3:  cmp ecx, \n
    ja 5f
    over_apply \p, \s, \n, 1
    over_apply \p, \s, \n, 2
    over_apply \p, \s, \n, 3
    over_apply \p, \s, \n, 4
    over_apply \p, \s, \n, 5
    ud2

5:  lea r10, [r13 + 8 * rdx + 8 * ({PARTIAL_ARGUMENTS} + \p)]
    store_arguments 0, \n, r10, 0
    lea rax, [r10 + 8 * \n]
    sub ecx, \n
    lea esi, [rdx + \n]
    jmp hsc_build_partial\s

6:  mov rax, [rbp]
    cmp byte ptr [rax + {INFO_KIND}], {KIND_INDIRECTION}
    jne 7f
    mov rbp, [rbp + 8]
    jmp hsc_apply_\n\s
7:  open_frame \p, \n
    store_arguments 0, \n, rsp, 0
    call hsc_evaluate\s
    frame {FRAME_PLAIN}, ((\n+\p)|1), \n
    mov r13, rax
    mov rbp, rdx
    load_arguments \n, 0
    close_frame \p, \n
    jmp hsc_apply_\n\s
end hsc_apply_\n\s
.endm

.macro partial_applications p, s
// Finishes a partial application between r13 and rax, whose new arguments are in place. It holds esi
// arguments, of which the first edx come from the one in rbp, and lacks ecx.
routine hsc_build_partial\s
    note_use \p, 2
    .if \p
    mov r11, [rip + {registers} + {COST_STACK}]
    mov [r13], r11
    add r13, 8
    mov r10, rax
    sub r10, r13
    add [r11 + {STACK_BYTES}], r10
    inc qword ptr [r11 + {STACK_CLOSURES}]
    .endif
    lea r10, [rip + {partial}]
    mov [r13], r10
    mov [r13 + 8 * {PARTIAL_COUNTS}], esi
    mov [r13 + 8 * {PARTIAL_COUNTS} + 4], ecx
    test edx, edx
    jz 3f
2:  mov r10, [rbp - 2 + 8 * rdx + 8 * {PARTIAL_FUNCTION}]
    mov [r13 + 8 * rdx + 8 * {PARTIAL_FUNCTION}], r10
    dec edx
    jnz 2b
    mov rbp, [rbp - 2 + 8 * {PARTIAL_FUNCTION}]
3:  mov [r13 + 8 * {PARTIAL_FUNCTION}], rbp
    lea rdx, [r13 + 2]
    ret
end hsc_build_partial\s

// Calls the function of the partial application in rbp, which holds edx arguments. Each goes in at the
// front, last first, and the one that this pushes out of the registers lands in its final place.
routine hsc_enter_partial\s
    note_use \p, 2
    .if \p
    mov eax, [rbp - 2 - 8]
    cmp rax, [rip + {registers} + {COST_STACK}]
    je 2f
    open_frame 0, 4
    store_arguments 3, 6, rsp, 0
    mov [rsp + 24], rdx
    mov rdi, [rip + {registers} + {COST_STACK}]
    mov rsi, rax
    call {enter_function}
    mov [rip + {registers} + {COST_STACK}], rax
    load_each 4, 0, 0, rsi, rdi, r8, rdx
    close_frame 0, 4
    .endif
2:  lea r10, [rip + {registers} + {OVERFLOW} - 8]
3:  mov [r10 + 8 * rdx], r15
    mov r15, r9
    mov r9, r8
    mov r8, rdi
    mov rdi, rsi
    mov rsi, r14
    mov r14, rbx
    mov rbx, r12
    mov r12, [rbp - 2 + 8 * rdx + 8 * {PARTIAL_FUNCTION}]
    dec edx
    jnz 3b
    mov rbp, [rbp - 2 + 8 * {PARTIAL_FUNCTION}]
    mov rax, [rbp - 2]
    jmp qword ptr [rax + {INFO_CODE}]
end hsc_enter_partial\s
.endm

// --------------------------------------------------------------------------------------- Speculation

// Called in place of the code of the thunk in rbp, when its site's countdown has run out.
routine hsc_sample
    mov [rip + {registers} + {HEAP_POINTER}], r13
    mov rdi, rsp
    push_word rax
    call {begin_sample}
    pop_word rax
    mov rax, [rbp]
    jmp qword ptr [rax + {INFO_CODE}]
end hsc_sample

// Returned to in place of the frame of a speculation that is being measured.
returned_to hsc_measured_return, {last_diversion}, replaced_address {DIVERSION_BYTES}
    mov [rip + {registers} + {HEAP_POINTER}], rax
    sub rsp, 16
    lea rdi, [rsp + 8]
    mov rsi, rdx
    call {finish_sample}
    mov rdx, rax
    mov rax, [rip + {registers} + {HEAP_POINTER}]
    add rsp, 8
    pop rsi
    jmp rsi
end hsc_measured_return

// Returns to the frame of a speculation that has been cut off, whose code will lower the depth again.
returned_to hsc_rejoin, ., .cfi_def_cfa_offset 16
    frame {FRAME_REJOIN}, 1, 0
    pop rsi
    inc qword ptr [rip + {registers} + {SPECULATION_DEPTH}]
    ret
end hsc_rejoin

// The suspension that this leaves may be resumed by another speculation, hence the loop.
shared_routine hsc_leave_speculation
    mov rax, r13
2:  cmp qword ptr [rip + {registers} + {SPECULATION_DEPTH}], 0
    jne 3f
    ret
3:  push_word rax
    mov eax, {SERVE_ABORT}
    call hsc_serve
    frame {FRAME_PLAIN}, 1, 0
    pop_word rcx
    mov r13, rax
    jmp 2b
end hsc_leave_speculation

// -------------------------------------------------------------------------------------------- Checks

service hsc_check_failed, {SERVE_CHECK}
service hsc_machine_perform_gc, {SERVE_COLLECT}

// Returned to in place of a frame that has a watermark. Keeps the results in rax, rdx and rcx.
returned_to hsc_watermark_return, {last_watermark}, replaced_address {WATERMARK_BYTES}
    mov r13, rax
    mov rbx, rdx
    mov r12, rcx
    call {pass_watermark}
    mov rsi, rax
    mov rax, r13
    mov rdx, rbx
    mov rcx, r12
    jmp rsi
end hsc_watermark_return

.macro check_on_entry p, s
routine hsc_check_failed_on_entry\s
    open_frame \p, 10
    mov rax, [rip + {registers} + {ENTERING}]
    mov [rsp], rax
    mov [rsp + 8], rbp
    store_arguments 0, 8, rsp, 16
    call hsc_check_failed
    frame {FRAME_ENTRY}, 11, 0
    mov r13, rax
    mov rax, [rsp]
    mov rbp, [rsp + 8]
    load_arguments 8, 16
    close_frame \p, 10
    jmp qword ptr [rax + {INFO_CODE}]
end hsc_check_failed_on_entry\s
.endm

// ---------------------------------------------------------------------------------------- Exceptions

service hsc_raise, {SERVE_RAISE}

shared_routine hsc_raise_runtime
    lea r12, [r12 + r12 + 1]
    mov rbp, [rip + {context} + {RUNTIME_EXCEPTION}]
    push_word r12
    call .Lapply_1
    frame {FRAME_PLAIN}, 1, 0
    pop_word rcx
    mov r13, rax
    mov r12, rdx
    jmp hsc_raise
.Lapply_1:
    jump_to_variant hsc_apply_1
.Lapply_2:
    jump_to_variant hsc_apply_2
end hsc_raise_runtime

.macro catch s
routine hsc_catch\s
    open_frame 0, 2
    mov [rsp], rbx
    mov rax, [rip + {context} + {MASKING}]
    mov [rsp + 8], rax
    mov rbp, r12
    mov r12d, {UNIT}
    call hsc_apply_1\s
    frame {FRAME_CATCH}, 3, 1
    close_frame 0, 2
    ret
end hsc_catch\s
.endm

// Applies the handler in rbp to the exception in r12, with asynchronous exceptions masked.
routine hsc_handle
    mov ebx, {UNIT}
    cmp qword ptr [rip + {context} + {MASKING}], 0
    jne .Lapply_2
    mov qword ptr [rip + {context} + {MASKING}], 1
    push_word rbx
    call .Lapply_2
    frame {FRAME_PLAIN}, 1, 0
    mov r13, rax
    mov rbx, rdx
    xor edi, edi
    call {set_masking}
    pop_word rcx
    mov rax, r13
    mov rdx, rbx
    ret
end hsc_handle

// -------------------------------------------------------------------------------------------- Arrays

// Calls `function` with a length and, if `values` is 1, a value. A large array cannot be interrupted
// and may not fit, so it is never made speculatively.
.macro allocator p, s, name, function, shift, values
routine \name\s
    cmp r12, {LARGE_BYTES} >> \shift
    jae 3f
2:  mov [rip + {registers} + {HEAP_POINTER}], r13
    mov rdi, r12
    mov rsi, rbx
    push_word rax
    call \function
    pop_word rcx
    mov rdx, rax
    mov rax, [rip + {registers} + {HEAP_POINTER}]
    ret
3:  open_frame \p, 2
    mov [rsp], rbx
    mov [rsp + 8], r12
    call hsc_leave_speculation
    frame {FRAME_PLAIN}, 3, \values
    mov r13, rax
    mov r12, [rsp + 8]
    mov ebx, \shift
    mov eax, {SERVE_MAKE_ROOM}
    call hsc_serve
    frame {FRAME_PLAIN}, 3, \values
    mov r13, rax
    mov rbx, [rsp]
    mov r12, [rsp + 8]
    close_frame \p, 2
    jmp 2b
end \name\s
.endm

// ------------------------------------------------------------------------------------------- Threads

service hsc_machine_fork, {SERVE_FORK}
service hsc_machine_yield, {SERVE_YIELD}
service hsc_machine_delay, {SERVE_DELAY}
service hsc_machine_wait_fd, {SERVE_WAIT_FOR_FILE}
service hsc_machine_throw_to, {SERVE_THROW_TO}

// Keeps the `values` operands, in case the operation has to be tried again.
.macro mvar_operation name, request, values
shared_routine \name
2:  open_frame 0, 2
    store_arguments 0, \values, rsp, 0
    mov eax, \request
    call hsc_serve
    frame {FRAME_PLAIN}, 3, \values
    mov r13, rax
    load_arguments \values, 0
    close_frame 0, 2
    cmp rdx, {INTERRUPTED}
    je 2b
    ret
end \name
.endm

mvar_operation hsc_machine_take_mvar, {SERVE_TAKE_MVAR}, 1
mvar_operation hsc_machine_read_mvar, {SERVE_READ_MVAR}, 1
mvar_operation hsc_machine_put_mvar, {SERVE_PUT_MVAR}, 2

// ------------------------------------------------------------------------------------------ Services

// Has Rust serve the request in eax, with operands r12 and rbx, for the frames from rsp. Goes on as the
// `Resumption` that Rust fills in says.
routine hsc_serve
    mov [rip + {registers} + {HEAP_POINTER}], r13
    mov edi, eax
    mov rsi, rsp
    mov rdx, r12
    mov rcx, rbx
    mov r15, rsp
    .cfi_def_cfa_register r15
    mov rsp, [rip + {context} + {SYSTEM_STACK}]
    mov r8, rsp
    call {serve}
    mov r13, [rip + {registers} + {HEAP_POINTER}]
    mov rcx, [rsp + {RESUME_ACTION}]
    mov rbp, [rsp + {RESUME_CLOSURE}]
    mov r12, [rsp + {RESUME_ARGUMENT}]
    mov rsp, [rsp + {RESUME_STACK}]
    .cfi_def_cfa_register rsp
    cmp ecx, {ACTION_DEMAND}
    je .Ldemand
    cmp ecx, {ACTION_PERFORM}
    je .Lapply_1
    cmp ecx, {ACTION_HANDLE}
    je hsc_handle
    cmp ecx, {ACTION_RAISE_RUNTIME}
    je hsc_raise_runtime
    mov rdx, rbp
    mov rax, r13
    ret
end hsc_serve

// A C function `fn(action, stack) -> !` that runs an IO action on the Haskell stack.
routine hsc_run
    .cfi_undefined rip
    sub rsp, 8 + {RESUME_BYTES}
    mov [rip + {context} + {SYSTEM_STACK}], rsp
    mov rbp, rdi
    mov rsp, rsi
    mov r12d, {UNIT}
    mov r13, [rip + {registers} + {HEAP_POINTER}]
    call .Lapply_1
    frame {FRAME_STOP}, 0, 0
    mov r13, rax
    serve {SERVE_FINISH}
end hsc_run

.macro variant p, s
    evaluate \p, \s
    apply \p, \s, 1
    apply \p, \s, 2
    apply \p, \s, 3
    apply \p, \s, 4
    apply \p, \s, 5
    apply \p, \s, 6
    partial_applications \p, \s
    check_on_entry \p, \s
    catch \s
    allocator \p, \s, hsc_machine_new_array, {new_array}, {ELEMENT_SHIFT}, 1
    allocator \p, \s, hsc_machine_new_byte_array, {new_byte_array}, 0, 0
    allocator \p, \s, hsc_machine_new_pinned_byte_array, {new_pinned_byte_array}, 0, 0
.endm

variant 0
variant 1, _profiled

.globl hsc_routines_end
hsc_routines_end:
.popsection

.pushsection .rodata.hsc_routine_frames, "a"
.globl hsc_routine_frames_end
hsc_routine_frames_end:
.popsection
