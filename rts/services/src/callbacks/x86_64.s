// Moves between the argument registers and a `Registers`.

.pushsection .text.hsc_callbacks, "ax"

// fn(function, registers, stack, words). Leaves the results in `registers`. `words` is even.
.p2align 4
.globl hsc_call_with
.type hsc_call_with, @function
hsc_call_with:
    .cfi_startproc
    push rbp
    .cfi_def_cfa_offset 16
    .cfi_offset rbp, -16
    mov rbp, rsp
    .cfi_def_cfa_register rbp
    push rsi
    push rdi
    jrcxz 3f
2:  push qword ptr [rdx + 8 * rcx - 8]
    loop 2b
3:  mov r10, rsi
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    movq xmm\n, qword ptr [r10 + {FLOATS} + 8 * \n]
    .endr
    mov rdi, [r10]
    mov rsi, [r10 + 8]
    mov rdx, [r10 + 16]
    mov rcx, [r10 + 24]
    mov r8, [r10 + 32]
    mov r9, [r10 + 40]
    // A variadic function is told how many vector registers may hold arguments.
    mov eax, 8
    call qword ptr [rbp - 16]
    mov r10, [rbp - 8]
    mov [r10], rax
    movq qword ptr [r10 + {FLOATS}], xmm0
    leave
    .cfi_def_cfa rsp, 8
    ret
    .cfi_endproc

// Every entry point jumps here, with its own address in r11.
.p2align 4
.globl hsc_enter_callback
.type hsc_enter_callback, @function
hsc_enter_callback:
    .cfi_startproc
    sub rsp, {REGISTERS_BYTES} + 8
    .cfi_adjust_cfa_offset {REGISTERS_BYTES} + 8
    mov [rsp], rdi
    mov [rsp + 8], rsi
    mov [rsp + 16], rdx
    mov [rsp + 24], rcx
    mov [rsp + 32], r8
    mov [rsp + 40], r9
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    movq qword ptr [rsp + {FLOATS} + 8 * \n], xmm\n
    .endr
    mov rdi, r11
    mov rsi, rsp
    lea rdx, [rsp + {REGISTERS_BYTES} + 16]
    call {enter}
    mov rax, [rsp]
    movq xmm0, qword ptr [rsp + {FLOATS}]
    add rsp, {REGISTERS_BYTES} + 8
    .cfi_def_cfa_offset 8
    ret
    .cfi_endproc

.popsection
