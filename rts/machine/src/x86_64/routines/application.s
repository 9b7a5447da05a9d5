// Calls of unknown functions, and partial applications.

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
