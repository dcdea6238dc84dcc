/* Reading and driving what a row stands for. */
#include "rows.h"

#include <plcbm/control.h>

uint32_t plcbm_private_read_row(const plcbm_trace *trace, const trace_row *row)
{
    const watch *const block = &trace->blocks[row->block];

    switch (row->source) {
    case SOURCE_BOOL:
        return *row->from.flag;
    case SOURCE_INT:
        return (uint32_t)*row->from.number;
    case SOURCE_REAL:
        return word_of_real(*row->from.real);
    case SOURCE_UINT:
        return *row->from.word;
    case SOURCE_START:
        return plcbm_inputs_of(block->fb).start;
    case SOURCE_ABORT:
        return plcbm_inputs_of(block->fb).abort;
    case SOURCE_TIME_LIMIT:
        return plcbm_inputs_of(block->fb).time_limit_us;
    case SOURCE_TIME_OUT:
        return plcbm_inputs_of(block->fb).time_out_us;
    case SOURCE_BUSY:
        return plcbm_outputs_of(block->fb).busy;
    case SOURCE_DONE:
        return plcbm_outputs_of(block->fb).done;
    case SOURCE_ERROR:
        return plcbm_outputs_of(block->fb).error;
    case SOURCE_ABORTED:
        return plcbm_outputs_of(block->fb).aborted;
    case SOURCE_ERROR_ID:
        return plcbm_outputs_of(block->fb).error_id;
    case SOURCE_STATE:
        return plcbm_state_of(block->fb);
    default:
        return block->ran >> (row->source - SOURCE_ACTION) & 1U;
    }
}

void plcbm_private_drive_row(plcbm_trace *trace, const trace_row *row, int32_t value)
{
    watch *const block = &trace->blocks[row->block];
    plcbm_fb *const fb = block->fb;

    /* The pin exists, and a block that cannot run shows that on its own outputs. */
    switch (row->source) {
    case SOURCE_BOOL:
        *row->to.flag = value != 0;
        break;
    case SOURCE_INT:
        *row->to.number = value;
        break;
    case SOURCE_REAL:
        *row->to.real = value;
        break;
    case SOURCE_START:
        (void)plcbm_set_start(fb, value != 0);
        break;
    case SOURCE_ABORT:
        (void)plcbm_set_abort(fb, value != 0);
        break;
    case SOURCE_TIME_LIMIT:
        (void)plcbm_set_time_limit_us(fb, (uint32_t)value);
        break;
    case SOURCE_TIME_OUT:
        (void)plcbm_set_time_out_us(fb, (uint32_t)value);
        break;
    default:
        block->doomed &= ~(1U << (row->source - SOURCE_ACTION));
        block->doomed |= (value != 0 ? 1U : 0U) << (row->source - SOURCE_ACTION);
        break;
    }
}
