// The two routines of a debug build, in a section of their own so that other programs do not link them.

.pushsection .text.hsc_debug_routines, "ax"

// Returned to when a call that is being finished returns, with its result in rdx. Makes the caller's
// record current, and runs `GHC.Debugger.returned` in place of a return to the next frame.
.globl hsc_debug_return
.type hsc_debug_return, @function
hsc_debug_return:
    pop qword ptr [rip + {current}]
    mov r13, rax
    mov rbp, [rip + {returned}]
    mov r12, rdx
    mov ebx, {UNIT}
    jmp hsc_apply_2
.size hsc_debug_return, . - hsc_debug_return

// Enters the runtime as a failed heap check does, where it can walk and change the stack.
.globl hsc_machine_debug_visit
.type hsc_machine_debug_visit, @function
hsc_machine_debug_visit:
    mov byte ptr [rip + {is_visit}], 1
    jmp hsc_check_failed
.size hsc_machine_debug_visit, . - hsc_machine_debug_visit

.popsection
