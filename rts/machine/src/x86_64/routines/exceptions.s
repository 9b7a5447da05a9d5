// Raising, catching and masking.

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
