// Failed heap checks, and watermarks on the stack.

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
