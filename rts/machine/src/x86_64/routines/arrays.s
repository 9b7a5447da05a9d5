// Making arrays.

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
