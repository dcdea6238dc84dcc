#include "bench.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

static bench b;
static stack_int stack;

static int new_bench(void **state)
{
    (void)state;
    return bench_init(&b) ? 0 : -1;
}

static void a_confirmed_command_stays_on_without_an_alarm(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "auto_fwd  _########_________\n"
                                 "auto_rev  _________########_\n",
                                 "fwd_cmd   _########_________\n"
                                 "fwd_fdbk  ____######________\n"
                                 "rev_cmd   _________########_\n"
                                 "rev_fdbk  ##__________######\n"
                                 "klaxon    __________________\n"));
}

static void the_mode_selects_the_command_and_a_button_needs_both_contacts(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "auto_mode    ##______\n"
                                 "auto_fwd     #_#_____\n"
                                 "man_fwd      _#_##___\n"
                                 "man_fwd_chk  #_##_###\n"
                                 "man_rev      ______##\n"
                                 "man_rev_chk  #######_\n",
                                 "fwd_cmd      #___#___\n"
                                 "rev_cmd      _______#\n"));
}

static void missing_feedback_cancels_the_command_after_its_own_time(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "wire_broken  ################\n"
                                 "auto_fwd     #######_________\n"
                                 "auto_rev     ________########\n",
                                 "fwd_cmd      #####___________\n"
                                 "fwd_alarm    _____###########\n"
                                 "rev_cmd      ________######__\n"
                                 "rev_alarm    ______________##\n"
                                 "klaxon       _____###########\n"));
}

static void a_time_of_zero_is_no_limit(void **state)
{
    (void)state;
    b.drive.fwd.t_cmd_max_us = 0;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "jammed     ########\n"
                                 "auto_fwd   ########\n",
                                 "fwd_cmd    ########\n"
                                 "fwd_alarm  ________\n"));
}

static void feedback_that_is_lost_later_raises_the_alarm_at_once(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "auto_rev     ##########\n"
                                 "wire_broken  ________#_\n",
                                 "rev_cmd      ########__\n"
                                 "rev_alarm    ________##\n"
                                 "klaxon       ________##\n"));
}

static void an_alarm_locks_out_until_acknowledged_with_the_command_withdrawn(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "jammed     ######________\n"
                                 "auto_fwd   ########_##_##\n"
                                 "ack        ______#___##__\n",
                                 "fwd_cmd    #####_______##\n"
                                 "fwd_alarm  _____######___\n"));
}

static void a_conflict_cancels_both_commands_until_acknowledged(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "auto_fwd   ##############\n"
                                 "auto_rev   __########____\n"
                                 "ack        ____#_______#_\n",
                                 "fwd_cmd    ##__________##\n"
                                 "rev_cmd    ______________\n"
                                 "conflict   __##########__\n"
                                 "klaxon     __##########__\n"
                                 "fwd_alarm  ______________\n"
                                 "rev_alarm  ______________\n"));
}

static void disabling_cancels_the_command_and_keeps_the_alarm(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "enable     ##_######__##\n"
                                 "jammed     #############\n"
                                 "auto_fwd   #############\n",
                                 "fwd_cmd    ##_#####_____\n"
                                 "fwd_alarm  ________#####\n"));
}

static void alarms_in_successive_scans_are_logged_and_pop_newest_first(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "jammed      ############\n"
                                 "auto_fwd    ############\n"
                                 "auto_rev    ______######\n"
                                 "pop         ________##_#\n",
                                 "last_alarm  000001331110\n"));
}

static void an_alarm_is_logged_in_the_scan_of_a_pop(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "wire_broken  ###############\n"
                                 "auto_fwd     ######_________\n"
                                 "auto_rev     ______#######__\n"
                                 "pop          ____________#_#\n",
                                 "last_alarm   000001111111220\n"));
}

static void two_alarms_in_one_scan_are_both_logged(void **state)
{
    (void)state;
    b.drive.fwd.alarm = b.drive.rev.alarm = true;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "pop  _#_#\n", "last_alarm  2110\n"));
}

static void never_forward_and_reverse_at_once(void **state)
{
    (void)state;
    /* A failed cleanup shows for a scan on the child and then for one on the parent. */
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 2000, .scans = 80, .period_us = PERIOD_US, .stop_scans = 3};
    assert_true(plcbm_rig_shake(&b.rig, &plan));
}

static int new_stack(void **state)
{
    (void)state;
    stack_int_init(&stack);
    return 0;
}

static void pulse(bool *pin)
{
    *pin = true;
    stack_int_call(&stack);
    *pin = false;
    stack_int_call(&stack);
}

static void push(int16_t value)
{
    stack.in = value;
    pulse(&stack.push);
}

static void reset_to_depth(int16_t n)
{
    stack.n = n;
    pulse(&stack.reset);
}

static int32_t pushes_that_fit(void)
{
    int32_t count = 0;

    for (push(1); !stack.overflow && count < 1000; push(1)) {
        count++;
    }
    return count;
}

static void a_held_push_acts_once_and_an_empty_stack_ignores_a_pop(void **state)
{
    (void)state;
    assert_true(stack.empty);
    pulse(&stack.pop);
    stack.in = -7;
    stack.push = true;
    stack_int_call(&stack);
    stack_int_call(&stack);
    assert_int_equal(stack.out, -7);
    assert_false(stack.empty);
    pulse(&stack.pop);
    assert_int_equal(stack.out, 0);
    assert_true(stack.empty);
}

static void an_overflow_hides_the_top_until_one_pop(void **state)
{
    (void)state;
    reset_to_depth(2);
    push(11);
    push(22);
    push(33);
    push(44);
    assert_true(stack.overflow);
    assert_int_equal(stack.out, 0);
    pulse(&stack.pop);
    assert_false(stack.overflow);
    assert_int_equal(stack.out, 22);
    pulse(&stack.pop);
    assert_int_equal(stack.out, 11);
}

static void the_depth_is_taken_at_a_reset_and_lies_between_1_and_128(void **state)
{
    (void)state;
    stack.n = 5;
    assert_int_equal(pushes_that_fit(), 128);
    reset_to_depth(5);
    assert_int_equal(pushes_that_fit(), 5);
    reset_to_depth(0);
    assert_int_equal(pushes_that_fit(), 1);
    reset_to_depth(129);
    assert_int_equal(pushes_that_fit(), 128);
}

static void a_pop_overrides_a_push_and_a_reset_overrides_both(void **state)
{
    (void)state;
    push(11);
    push(22);
    stack.pop = true;
    push(33);
    assert_int_equal(stack.out, 11);
    stack.push = true;
    reset_to_depth(8);
    assert_true(stack.empty);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_confirmed_command_stays_on_without_an_alarm, new_bench),
        cmocka_unit_test_setup(the_mode_selects_the_command_and_a_button_needs_both_contacts,
                               new_bench),
        cmocka_unit_test_setup(missing_feedback_cancels_the_command_after_its_own_time, new_bench),
        cmocka_unit_test_setup(a_time_of_zero_is_no_limit, new_bench),
        cmocka_unit_test_setup(feedback_that_is_lost_later_raises_the_alarm_at_once, new_bench),
        cmocka_unit_test_setup(an_alarm_locks_out_until_acknowledged_with_the_command_withdrawn,
                               new_bench),
        cmocka_unit_test_setup(a_conflict_cancels_both_commands_until_acknowledged, new_bench),
        cmocka_unit_test_setup(disabling_cancels_the_command_and_keeps_the_alarm, new_bench),
        cmocka_unit_test_setup(alarms_in_successive_scans_are_logged_and_pop_newest_first,
                               new_bench),
        cmocka_unit_test_setup(an_alarm_is_logged_in_the_scan_of_a_pop, new_bench),
        cmocka_unit_test_setup(two_alarms_in_one_scan_are_both_logged, new_bench),
        cmocka_unit_test_setup(never_forward_and_reverse_at_once, new_bench),
        cmocka_unit_test_setup(a_held_push_acts_once_and_an_empty_stack_ignores_a_pop, new_stack),
        cmocka_unit_test_setup(an_overflow_hides_the_top_until_one_pop, new_stack),
        cmocka_unit_test_setup(the_depth_is_taken_at_a_reset_and_lies_between_1_and_128, new_stack),
        cmocka_unit_test_setup(a_pop_overrides_a_push_and_a_reset_overrides_both, new_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
