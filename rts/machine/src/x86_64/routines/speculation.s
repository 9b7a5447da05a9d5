// Sampling, measuring and resuming speculations.

// Speculates the thunk in rbp, whose site is in r12. The profiler measures it if the site's countdown runs out.
shared_routine hsc_speculate
    inc qword ptr [rip + {registers} + {SPECULATION_DEPTH}]
    dec qword ptr [r12 + {SITE_COUNTDOWN}]
    js 2f
    jmp qword ptr [r12 + {SITE_CODE}]
2:
    mov [rip + {registers} + {HEAP_POINTER}], r13
    mov rdi, rsp
    push_word rax
    call {begin_sample}
    pop_word rax
    mov rax, [rbp]
    jmp qword ptr [rax + {INFO_CODE}]
end hsc_speculate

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
