/* Each side owns one slot, and the third is spare. Passing a value is swapping a slot for the
 * spare. */
#include "atomics.h"

#include <plcbm/posix/mailbox.h>

#include <errno.h>
#include <string.h>

/* In `spare`, beside the slot's number. */
#define UNREAD 4U

int plcbm_mailbox_init(plcbm_mailbox *mailbox, void *slots, size_t slots_size)
{
    if (mailbox == NULL) {
        return EINVAL;
    }
    *mailbox = (plcbm_mailbox){.writers = 1, .readers = 2};
    if (slots == NULL || slots_size == 0 || slots_size % PLCBM_MAILBOX_SLOTS != 0) {
        return EINVAL;
    }
    mailbox->slots = slots;
    mailbox->size = slots_size / PLCBM_MAILBOX_SLOTS;
    return 0;
}

static bool fits(const plcbm_mailbox *mailbox, const void *value, size_t size)
{
    return mailbox != NULL && mailbox->slots != NULL && value != NULL && size == mailbox->size;
}

static uint8_t swap_for_spare(plcbm_mailbox *mailbox, uint32_t own)
{
    return (uint8_t)(atomic_exchange(ATOMIC(uint32_t, mailbox->spare), own) & ~UNREAD);
}

int plcbm_mailbox_write(plcbm_mailbox *mailbox, const void *value, size_t size)
{
    if (!fits(mailbox, value, size)) {
        return EINVAL;
    }
    memcpy(mailbox->slots + mailbox->writers * size, value, size);
    mailbox->writers = swap_for_spare(mailbox, mailbox->writers | UNREAD);
    return 0;
}

int plcbm_mailbox_read(plcbm_mailbox *mailbox, void *value, size_t size, bool *is_new)
{
    if (!fits(mailbox, value, size)) {
        return EINVAL;
    }
    const bool is_unread = (atomic_load(ATOMIC(uint32_t, mailbox->spare)) & UNREAD) != 0;
    if (is_new != NULL) {
        *is_new = is_unread;
    }
    if (is_unread) {
        mailbox->readers = swap_for_spare(mailbox, mailbox->readers);
        mailbox->has_read = true;
    }
    if (!mailbox->has_read) {
        return EAGAIN;
    }
    memcpy(value, mailbox->slots + mailbox->readers * size, size);
    return 0;
}
