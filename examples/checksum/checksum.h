/* Computes the CRC-32 of a regular file, as much of it in each scan as the time limit allows. */
#ifndef CHECKSUM_H
#define CHECKSUM_H

#include <plcbm/plcbm.h>

#define CHECKSUM_CANNOT_OPEN UINT32_C(10)
#define CHECKSUM_NOT_A_FILE UINT32_C(11)
#define CHECKSUM_CANNOT_READ UINT32_C(12)

extern const plcbm_error_domain checksum_errors;

typedef struct {
    plcbm_etrig_tl base;
    const char *path; /* Input. */
    uint32_t crc;     /* Output, valid with done. */
    uint64_t bytes;   /* Output: read so far. */
    int system_error; /* Output, valid with error: the errno behind it, or 0. */
    int file;
} checksum;

bool checksum_init(checksum *self, plcbm_clock *clock);

#endif
