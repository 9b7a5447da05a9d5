// Entering thunks, and the objects that stand for them.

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
