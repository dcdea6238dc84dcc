/* All that the library needs of Arduino, for a test on the host. */
extern "C" unsigned long micros(void);
