// Threads and MVars.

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
