/* Adding rows to a trace. */
#include "rows.h"

#include <plcbm/control.h>

#include <string.h>

static const struct {
    const char *name;
    row_source source;
} block_rows[] = {
    {"execute", SOURCE_START},
    {"enable", SOURCE_START},
    {"abort", SOURCE_ABORT},
    {"time_limit_us", SOURCE_TIME_LIMIT},
    {"time_out_us", SOURCE_TIME_OUT},
    {"busy", SOURCE_BUSY},
    {"done", SOURCE_DONE},
    {"error", SOURCE_ERROR},
    {"aborted", SOURCE_ABORTED},
    {"error_id", SOURCE_ERROR_ID},
    {"state", SOURCE_STATE},
};
#define BLOCK_ROW_COUNT (sizeof(block_rows) / sizeof(block_rows[0]))

bool plcbm_private_break(plcbm_trace *trace, const char *reason, const char *name)
{
    if (!trace->broken) {
        trace->broken = true;
        (void)snprintf(trace->error, sizeof(trace->error), name != NULL ? "%s: \"%.100s\"" : "%s",
                       reason, name);
    }
    return false;
}

/* The length of the printable UTF-8 character at `text`; 0 for what XML would not allow. */
static size_t printable_length(const unsigned char *text)
{
    static const uint32_t least[] = {0, 0x20, 0xA0, 0x800, 0x10000};
    const size_t length = text[0] < 0x80 ? 1 : text[0] < 0xE0 ? 2 : text[0] < 0xF0 ? 3 : 4;
    uint32_t code = length == 1 ? text[0] : text[0] & (0x7FU >> length);

    if ((text[0] & 0xC0U) == 0x80U || text[0] >= 0xF8) {
        return 0;
    }
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0U) != 0x80U) {
            return 0;
        }
        code = code << 6U | (text[i] & 0x3FU);
    }
    const bool excluded =
        code == 0x7F || (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return code >= least[length] && code <= 0x10FFFF && !excluded ? length : 0;
}

static bool is_a_name(const char *name)
{
    const size_t length = strlen(name);
    size_t step = 1;

    for (size_t i = 0; i < length && step != 0; i += step) {
        step = printable_length((const unsigned char *)name + i);
    }
    return length != 0 && step != 0 && name[0] != ' ' && name[length - 1] != ' ';
}

static const char *objection_to(const plcbm_trace *trace, const trace_row *row)
{
    if (!is_a_name(row->name)) {
        return "a name must be printable UTF-8, not empty, with no space at either end";
    }
    for (size_t i = 0; i < trace->row_count; i++) {
        if (strcmp(trace->rows[i].name, row->name) == 0) {
            return "two rows have one name";
        }
    }
    if (trace->recorded != 0) {
        return "a row was added after the first scan";
    }
    return trace->row_count == PLCBM_TRACE_MAX_ROWS ? "too many rows" : NULL;
}

trace_row *plcbm_private_add_row(plcbm_trace *trace, const char *block, const char *name,
                                 row_source source)
{
    trace_row row = {.source = (uint8_t)source};

    if (trace->broken || block == NULL || name == NULL) {
        (void)plcbm_private_break(trace, "a name is null", NULL);
        return NULL;
    }
    const int length =
        snprintf(row.name, sizeof(row.name), "%s%s%s", block, block[0] != '\0' ? "." : "", name);
    const char *const objection = length < 0 || length > PLCBM_TRACE_MAX_NAME
                                      ? "a name is too long"
                                      : objection_to(trace, &row);
    if (objection != NULL) {
        (void)plcbm_private_break(trace, objection, row.name);
        return NULL;
    }
    trace->rows[trace->row_count] = row;
    return &trace->rows[trace->row_count++];
}

static trace_row *add_signal(plcbm_trace *trace, const char *name, row_source source, bool exists)
{
    if (trace == NULL) {
        return NULL;
    }
    if (!exists) {
        (void)plcbm_private_break(trace, "a signal is null", name);
    }
    return plcbm_private_add_row(trace, "", name, source);
}

bool plcbm_trace_bool(plcbm_trace *trace, const char *name, const bool *signal)
{
    trace_row *const row = add_signal(trace, name, SOURCE_BOOL, signal != NULL);
    if (row != NULL) {
        row->from.flag = signal;
    }
    return row != NULL;
}

bool plcbm_trace_int(plcbm_trace *trace, const char *name, const int32_t *signal)
{
    trace_row *const row = add_signal(trace, name, SOURCE_INT, signal != NULL);
    if (row != NULL) {
        row->from.number = signal;
    }
    return row != NULL;
}

bool plcbm_trace_uint(plcbm_trace *trace, const char *name, const uint32_t *signal)
{
    trace_row *const row = add_signal(trace, name, SOURCE_UINT, signal != NULL);
    if (row != NULL) {
        row->from.word = signal;
    }
    return row != NULL;
}

bool plcbm_trace_real(plcbm_trace *trace, const char *name, const double *signal)
{
    trace_row *const row = add_signal(trace, name, SOURCE_REAL, signal != NULL);
    if (row != NULL) {
        row->from.real = signal;
    }
    return row != NULL;
}

static bool has_row(const plcbm_fb *fb, size_t index)
{
    const plcbm_traits traits = plcbm_traits_of(fb);

    switch (block_rows[index].source) {
    case SOURCE_START:
        return traits.level_controlled == (strcmp(block_rows[index].name, "enable") == 0);
    case SOURCE_ABORT:
    case SOURCE_ABORTED:
        return traits.has_abort;
    case SOURCE_TIME_LIMIT:
        return traits.has_time_limit;
    case SOURCE_TIME_OUT:
        return traits.has_time_out;
    case SOURCE_DONE:
        return !traits.continuous;
    default:
        return true;
    }
}

/* Notes which actions run, and fails those that a shake has doomed. */
static plcbm_result observe(plcbm_controller *controller, plcbm_fb *fb, plcbm_action action)
{
    watch *const self = PLCBM_SELF(controller, watch, controller);
    const uint32_t bit = 1U << action;
    const plcbm_result result = plcbm_controller_forward(controller, fb, action);
    /* Cutting these short would leave undone what a correct block does before it fails. */
    const bool must_finish = action == PLCBM_ACTION_CLEANUP || action == PLCBM_ACTION_RESET;

    self->ran |= bit;
    if ((self->doomed & bit) == 0 || (must_finish && plcbm_is_pending(result))) {
        return result;
    }
    self->doomed &= ~bit;
    return plcbm_failed(PLCBM_ERROR_INJECTED);
}

static void add_block_row(plcbm_trace *trace, const char *block, const char *name,
                          row_source source)
{
    trace_row *const row = plcbm_private_add_row(trace, block, name, source);
    if (row != NULL) {
        row->block = (uint8_t)trace->block_count;
        row->is_input = source >= SOURCE_START && source <= SOURCE_TIME_OUT;
        row->most = is_number(row) ? INT32_MAX : 1;
    }
}

bool plcbm_trace_block(plcbm_trace *trace, const char *name, plcbm_fb *fb)
{
    if (trace == NULL) {
        return false;
    }
    if (trace->block_count == PLCBM_TRACE_MAX_BLOCKS) {
        return plcbm_private_break(trace, "too many blocks", name);
    }
    for (size_t i = 0; i < BLOCK_ROW_COUNT; i++) {
        if (has_row(fb, i)) {
            add_block_row(trace, name, block_rows[i].name, block_rows[i].source);
        }
    }
    for (uint32_t action = 0; action <= PLCBM_ACTION_RESET; action++) {
        add_block_row(trace, name, plcbm_action_name((plcbm_action)action),
                      (row_source)(SOURCE_ACTION + action));
    }
    watch *const block = &trace->blocks[trace->block_count];
    (void)plcbm_controller_init(&block->controller, observe);
    if (trace->broken || plcbm_controller_attach(&block->controller, fb) != PLCBM_NO_ERROR) {
        return plcbm_private_break(trace, "a block is not initialised, or is in an action", name);
    }
    block->fb = fb;
    trace->block_count++;
    return true;
}

const plcbm_fb *plcbm_private_block_lacking(const plcbm_trace *trace, const char *name)
{
    for (const trace_row *row = trace->rows; row < trace->rows + trace->row_count; row++) {
        if (!is_state(row)) {
            continue;
        }
        const size_t prefix = strlen(row->name) - strlen("state");
        for (size_t i = 0; i < BLOCK_ROW_COUNT && strncmp(name, row->name, prefix) == 0; i++) {
            if (strcmp(name + prefix, block_rows[i].name) == 0) {
                return trace->blocks[row->block].fb;
            }
        }
    }
    return NULL;
}
