#include "checksum.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#define SLICE_BYTES 1024
#define POLYNOMIAL UINT32_C(0xEDB88320)

static const plcbm_error_entry entries[] = {
    {CHECKSUM_CANNOT_OPEN, "cannot open the file"},
    {CHECKSUM_NOT_A_FILE, "not a regular file"},
    {CHECKSUM_CANNOT_READ, "cannot read the file"},
};
const plcbm_error_domain checksum_errors = {entries, sizeof(entries) / sizeof(entries[0])};

static uint32_t add_to_crc(uint32_t crc, const uint8_t bytes[], size_t count)
{
    crc = ~crc;
    for (size_t i = 0; i < count; i++) {
        crc ^= bytes[i];
        for (uint32_t bit = 0; bit < 8; bit++) {
            crc = (crc >> 1U) ^ ((crc & 1U) * POLYNOMIAL);
        }
    }
    return ~crc;
}

static plcbm_result fail_with_errno(checksum *self, plcbm_error_id id)
{
    self->system_error = errno;
    return plcbm_failed(id);
}

static plcbm_result open_file(plcbm_fb *fb)
{
    checksum *const self = PLCBM_SELF(fb, checksum, base);
    struct stat status;

    /* A pipe or a device could hold the scan up, or never end. */
    self->file = open(self->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (self->file < 0 || fstat(self->file, &status) != 0) {
        return fail_with_errno(self, CHECKSUM_CANNOT_OPEN);
    }
    return S_ISREG(status.st_mode) ? plcbm_complete() : plcbm_failed(CHECKSUM_NOT_A_FILE);
}

static plcbm_result read_slices(plcbm_fb *fb)
{
    checksum *const self = PLCBM_SELF(fb, checksum, base);

    do {
        uint8_t slice[SLICE_BYTES];
        const ssize_t count = read(self->file, slice, sizeof(slice));
        if (count == 0) {
            return plcbm_complete();
        }
        if (count > 0) {
            self->crc = add_to_crc(self->crc, slice, (size_t)count);
            self->bytes += (uint64_t)count;
        } else if (errno != EINTR) {
            return fail_with_errno(self, CHECKSUM_CANNOT_READ);
        }
    } while (!plcbm_should_yield(fb));
    return plcbm_pending();
}

static plcbm_result close_file(plcbm_fb *fb)
{
    checksum *const self = PLCBM_SELF(fb, checksum, base);

    if (self->file >= 0) {
        (void)close(self->file); /* Nothing was written, so nothing can be lost. */
        self->file = -1;
    }
    return plcbm_complete();
}

static plcbm_result clear_outputs(plcbm_fb *fb)
{
    checksum *const self = PLCBM_SELF(fb, checksum, base);

    self->crc = 0;
    self->bytes = 0;
    self->system_error = 0;
    return plcbm_complete();
}

bool checksum_init(checksum *self, plcbm_clock *clock)
{
    static const plcbm_vtable actions = {
        .start_action = open_file,
        .cyclic_action = read_slices,
        .cleanup_action = close_file,
        .reset_action = clear_outputs,
    };

    *self = (checksum){.path = "", .file = -1};
    return plcbm_etrig_tl_init(&self->base, &actions, clock);
}
