// Makes the plain and the profiled variant of the routines that have two, and ends what `macros.s` starts.

.macro variant p, s
    evaluate \p, \s
    apply \p, \s, 1
    apply \p, \s, 2
    apply \p, \s, 3
    apply \p, \s, 4
    apply \p, \s, 5
    apply \p, \s, 6
    partial_applications \p, \s
    check_on_entry \p, \s
    catch \s
    allocator \p, \s, hsc_machine_new_array, {new_array}, {ELEMENT_SHIFT}, 1
    allocator \p, \s, hsc_machine_new_byte_array, {new_byte_array}, 0, 0
    allocator \p, \s, hsc_machine_new_pinned_byte_array, {new_pinned_byte_array}, 0, 0
.endm

variant 0
variant 1, _profiled

.globl hsc_routines_end
hsc_routines_end:
.popsection

.pushsection .rodata.hsc_routine_frames, "a"
.globl hsc_routine_frames_end
hsc_routine_frames_end:
.popsection
