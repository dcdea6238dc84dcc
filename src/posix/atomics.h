/* Public structs must also compile as C99 and C++, so their atomic members have plain types. */
#ifndef PLCBM_POSIX_ATOMICS_H
#define PLCBM_POSIX_ATOMICS_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

_Static_assert(sizeof(_Atomic uint32_t) == sizeof(uint32_t) &&
                   sizeof(_Atomic size_t) == sizeof(size_t) &&
                   sizeof(_Atomic uintptr_t) == sizeof(uintptr_t),
               "an atomic member takes the room of a plain one");

#define ATOMIC(type, member) ((_Atomic(type) *)(void *)&(member))

#endif
