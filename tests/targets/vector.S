/* Puts the file VECTOR_PATH into the image, as `vector` up to a 0, and its name as `vector_path`. */
#ifdef __AVR__
    .section .fini9, "a" /* After all code and the small tables, which must lie below 64 kB. */
    rjmp .-2
#else
    .section .rodata
#endif
    .global vector
vector:
    .incbin VECTOR_PATH
    .byte 0
    .balign 4

    .data
    .global vector_path
vector_path:
    .asciz VECTOR_PATH
    .balign 4
#ifdef __linux__
    .section .note.GNU-stack, "", %progbits
#endif
