/* For the tests. cmocka's own comparison rounds to float first. Include it after cmocka.h. */
#ifndef NEAR_H
#define NEAR_H

#include <math.h>

#define assert_within(actual, expected, tolerance) \
    check_within(actual, expected, tolerance, __FILE__, __LINE__)
#define assert_near(actual, expected) assert_within(actual, expected, 1e-9)

static inline void check_within(double actual, double expected, double tolerance, const char *file,
                                int line)
{
    if (!(fabs(actual - expected) <= tolerance)) {
        fail_msg("%s:%d: %.12g is not within %g of %.12g", file, line, actual, tolerance, expected);
    }
}

#endif
