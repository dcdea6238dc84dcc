/* Compiler hints, and the choice between the two builds of the one state machine. */
#ifndef PLCBM_CORE_HINTS_H
#define PLCBM_CORE_HINTS_H

/* 1 inlines the machine into each variant, where its layout is constant; 0 shares one copy. */
#ifndef PLCBM_INLINE_MACHINE
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define PLCBM_INLINE_MACHINE 1
#else
#define PLCBM_INLINE_MACHINE 0
#endif
#endif

#if defined(__GNUC__) && defined(__OPTIMIZE__) && PLCBM_INLINE_MACHINE
#define HOT static inline __attribute__((always_inline))
#define OUT_OF_LINE static __attribute__((noinline))
#else
#define HOT static inline
#define OUT_OF_LINE static
#endif

#endif
