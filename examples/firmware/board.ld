/* Arm's MPS2 board with the AN385 image. */
MEMORY
{
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 4M
    RAM (rw)   : ORIGIN = 0x20000000, LENGTH = 4M
}
ENTRY(board_reset)
SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) . = ALIGN(4); } > FLASH
    .ARM.exidx : { *(.ARM.exidx*) } > FLASH
    .data : { data_begin = .; *(.data*) . = ALIGN(4); } > RAM AT > FLASH
    .bss : { bss_begin = .; *(.bss*) *(COMMON) . = ALIGN(4); } > RAM
    data_image = LOADADDR(.data);
    data_end = data_begin + SIZEOF(.data);
    bss_end = bss_begin + SIZEOF(.bss);
    stack_top = ORIGIN(RAM) + LENGTH(RAM);
    systick = 0xE000E010;
    uart = 0x40004000;
}
