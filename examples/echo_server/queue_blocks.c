#include "queue_blocks.h"

static plcbm_result enqueue(plcbm_fb *fb)
{
    queue_writer *const self = PLCBM_SELF(fb, queue_writer, base);

    if (self->item != NULL) {
        queue_push(self->queue, self->item);
    }
    return self->last ? plcbm_complete() : plcbm_pending();
}

bool queue_writer_init(queue_writer *self, message_queue *queue)
{
    static const plcbm_vtable actions = {.cyclic_action = enqueue};

    *self = (queue_writer){.queue = queue};
    return plcbm_lcon_init(&self->base, &actions);
}

static plcbm_result dequeue(plcbm_fb *fb)
{
    queue_reader *const self = PLCBM_SELF(fb, queue_reader, base);

    self->item = queue_pop(self->queue);
    return self->item != NULL ? plcbm_complete() : plcbm_pending();
}

static plcbm_result forget_the_message(plcbm_fb *fb)
{
    PLCBM_SELF(fb, queue_reader, base)->item = NULL;
    return plcbm_complete();
}

bool queue_reader_init(queue_reader *self, message_queue *queue)
{
    static const plcbm_vtable actions = {.cyclic_action = dequeue,
                                         .reset_action = forget_the_message};

    *self = (queue_reader){.queue = queue};
    return plcbm_etrig_init(&self->base, &actions);
}
