/* The two ends of a queue, which joins a block that can give a message in every scan to one that
 * needs several scans for each. */
#ifndef QUEUE_BLOCKS_H
#define QUEUE_BLOCKS_H

#include "messages.h"

#include <plcbm/plcbm.h>

/* Queues a message in every call that has one, and is done after the last. */
typedef struct {
    plcbm_lcon base;
    message *item; /* Input: null if there is none in this call. */
    bool last;     /* Input: none will follow. */
    message_queue *queue;
} queue_writer;

bool queue_writer_init(queue_writer *self, message_queue *queue);

/* Takes one message from the queue, and is busy until there is one. */
typedef struct {
    plcbm_etrig base;
    message *item; /* Output, while `done`: the message, now the caller's. */
    message_queue *queue;
} queue_reader;

bool queue_reader_init(queue_reader *self, message_queue *queue);

#endif
