/* What the core tells gcc and clang. Other compilers get plain C99. */
#ifndef PLCBM_CORE_HINTS_H
#define PLCBM_CORE_HINTS_H

#if defined(__GNUC__)
/* For the small functions on a call's way to its action, which -Os would leave as calls. */
#define INLINE static inline __attribute__((always_inline))
/* For a struct through which objects of other types are read and written. */
#define MAY_ALIAS __attribute__((may_alias))
#else
#define INLINE static inline
#define MAY_ALIAS
#endif

#endif
