/* Like the kernel's, this needs FreeRTOS.h first. */
TickType_t xTaskGetTickCount(void);
