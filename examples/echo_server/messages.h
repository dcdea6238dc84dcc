/* Messages, the fixed pool that they come from and the queue that they wait in. Nothing here locks:
 * a pool and its queues belong to one task. */
#ifndef MESSAGES_H
#define MESSAGES_H

#include <stddef.h>
#include <stdint.h>

#define MESSAGE_BYTES 65536U
#define POOL_MESSAGES 4U

typedef struct message {
    struct message *next;
    size_t size;
    uint8_t bytes[MESSAGE_BYTES];
} message;

/* Linked through its messages, so it is never full. A zero-filled one is empty. */
typedef struct {
    message *first, *last;
} message_queue;

void queue_push(message_queue *queue, message *item);

/* The oldest message, or null. */
message *queue_pop(message_queue *queue);

/* It must not move after init. */
typedef struct {
    uint32_t in_use;
    message_queue spare;
    message messages[POOL_MESSAGES];
} message_pool;

/* Makes every message spare, wherever it was. */
void pool_init(message_pool *pool);

/* An empty message, or null while all are in use. */
message *pool_take(message_pool *pool);

void pool_give_back(message_pool *pool, message *item);

#endif
