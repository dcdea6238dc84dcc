#include "messages.h"

void queue_push(message_queue *queue, message *item)
{
    item->next = NULL;
    if (queue->first == NULL) {
        queue->first = item;
    } else {
        queue->last->next = item;
    }
    queue->last = item;
}

message *queue_pop(message_queue *queue)
{
    message *const item = queue->first;

    if (item != NULL) {
        queue->first = item->next;
    }
    return item;
}

void pool_init(message_pool *pool)
{
    pool->in_use = 0;
    pool->spare = (message_queue){0};
    for (size_t i = 0; i < POOL_MESSAGES; i++) {
        queue_push(&pool->spare, &pool->messages[i]);
    }
}

message *pool_take(message_pool *pool)
{
    message *const item = queue_pop(&pool->spare);

    if (item != NULL) {
        item->size = 0;
        pool->in_use++;
    }
    return item;
}

void pool_give_back(message_pool *pool, message *item)
{
    queue_push(&pool->spare, item);
    pool->in_use--;
}
