/* Words for telling the story of one scripted block, call by call. */
#ifndef STORY_H
#define STORY_H

#include "check.h"
#include "subject.h"

#include <inttypes.h>
#include <stdio.h>

/* The outputs that are up, and an error_id that is not 0: "busy", "error 7", "". */
static inline const char *outputs_of(const subject *s)
{
    static char text[64];
    char id[16] = "";

    if (*s->error_id != 0) {
        snprintf(id, sizeof id, " %" PRIX32, *s->error_id);
    }
    snprintf(text, sizeof text, "%s%s%s%s%s", *s->busy ? "busy" : "",
             level_of(s->done) ? "done" : "", level_of(s->aborted) ? "aborted" : "",
             *s->error ? "error" : "", id);
    return text;
}

/* "pending", "complete", "failed 7". */
static inline const char *result_text(plcbm_result result)
{
    static char text[32];

    snprintf(text, sizeof text, "failed %" PRIX32, plcbm_result_error(result));
    return plcbm_is_failed(result) ? text : plcbm_is_pending(result) ? "pending" : "complete";
}

#define given(s, kind, letters) assert_true(subject_init(s, kind, letters))

#define assert_state(s, name) assert_string_equal(plcbm_state_name(plcbm_state_of((s)->fb)), name)

#define assert_result(result, text) assert_string_equal(result_text(result), text)

/* Calls the block: these actions run, and these outputs are then up. */
#define call(s, actions, outputs)                    \
    do {                                             \
        subject_call(s);                             \
        assert_string_equal((s)->ran, actions);      \
        assert_string_equal(outputs_of(s), outputs); \
    } while (0)

/* The same through plcbm_run or plcbm_stop, which gives `result`. */
#define drive(s, function, actions, outputs, result) \
    do {                                             \
        subject_forget(s);                           \
        assert_result(function((s)->fb), result);    \
        assert_string_equal((s)->ran, actions);      \
        assert_string_equal(outputs_of(s), outputs); \
    } while (0)

#endif
