// The ways between the Haskell stack and Rust.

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
