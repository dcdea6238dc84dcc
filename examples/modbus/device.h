/* The plant: a libmodbus server on loopback that misbehaves on request. It has a thread of its own
 * and serves one client, the newest. Register n holds 100 + n until it is written. */
#ifndef DEVICE_H
#define DEVICE_H

#include <modbus/modbus.h>
#include <plcbm/result.h>

#include <pthread.h>
#include <stdatomic.h>

#define DEVICE_ADDRESS "127.0.0.1"
#define DEVICE_REGISTERS 200

typedef enum {
    DEVICE_ANSWERING,
    DEVICE_STALLED, /* It takes a request, and answers only when the stall is over. */
    DEVICE_BUSY,    /* It answers with the exception "server busy". */
    DEVICE_GONE     /* It drops its client and refuses new ones. */
} device_mode;

typedef struct {
    uint16_t port;       /* Picked by the system. */
    atomic_bool holding; /* A request waits for the end of a stall. */
    atomic_uint clients; /* How many connections it has accepted. */
    /* The rest is private. */
    _Atomic(device_mode) wanted, mode;
    atomic_bool stopping;
    atomic_int error;
    pthread_t thread;
    modbus_t *context;
    modbus_mapping_t *registers;
    int reservation, listener, client;
    int request_length;
    uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
} device;

/* Gives 0, and then it is answering, or an errno value. */
int device_start(device *self);

/* Pending until `mode` is in force; failed if the server has broken down. Does not block. */
plcbm_result device_switch(device *self, device_mode mode);

/* After a start that succeeded. Gives 0, or the errno value with which the server broke down. */
int device_stop(device *self);

#endif
