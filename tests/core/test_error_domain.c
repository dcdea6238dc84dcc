#include "story.h"

static const plcbm_error_entry entries[] = {{2, "jammed"}, {3, "no air"}, {0xFFFFFFFB, "I/O"}};
static const plcbm_error_domain domain = {entries, COUNT(entries)};
static const plcbm_error_pair pairs[] = {{2, 3}, {PLCBM_ERROR_ABORTED, 2}};
static const plcbm_error_map map = {pairs, COUNT(pairs), 0xFFFFFFFB};

static void a_code_has_its_domains_text_or_is_unknown(void **state)
{
    const plcbm_error_domain no_rows = {NULL, 3};
    const plcbm_error_domain first_two = {entries, 2};

    assert_string_equal(plcbm_error_text(&domain, 2), "jammed");
    assert_string_equal(plcbm_error_text(&domain, 0xFFFFFFFB), "I/O");
    assert_string_equal(plcbm_error_text(&first_two, 0xFFFFFFFB), "unknown error");
    assert_string_equal(plcbm_error_text(NULL, 2), "unknown error");
    assert_string_equal(plcbm_error_text(&no_rows, 2), "unknown error");
}

static void the_librarys_codes_have_texts_in_every_domain(void **state)
{
    static const plcbm_error_entry own[] = {{0, "no error"},
                                            {1, "time-out"},
                                            {0x7FFFFF00, "not initialised"},
                                            {0x7FFFFF01, "corrupt state"},
                                            {0x7FFFFF02, "aborted"},
                                            {0x7FFFFF03, "unspecified error"},
                                            {0x7FFFFF04, "not possible in this state"},
                                            {0x7FFFFF05, "the variant lacks this pin"},
                                            {0x7FFFFF06, "queue full"},
                                            {0x7FFFFF07, "injected by a test"}};

    for (size_t i = 0; i < COUNT(own); i++) {
        assert_string_equal(plcbm_error_text(&domain, own[i].id), own[i].text);
        assert_string_equal(plcbm_error_text(NULL, own[i].id), own[i].text);
    }
}

static void a_foreign_code_maps_by_its_pair_or_to_the_fallback(void **state)
{
    const plcbm_error_map first_only = {pairs, 1, 9};
    const plcbm_error_map no_rows = {NULL, 2, 9};

    assert_int_equal(plcbm_map_error(&map, 2), 3);
    assert_int_equal(plcbm_map_error(&map, PLCBM_ERROR_ABORTED), 2);
    assert_int_equal(plcbm_map_error(&map, 77), 0xFFFFFFFB);
    assert_int_equal(plcbm_map_error(&first_only, PLCBM_ERROR_ABORTED), 9);
    assert_int_equal(plcbm_map_error(&no_rows, 2), 9);
}

static void no_table_changes_no_error_or_a_time_out_or_loses_an_error(void **state)
{
    static const plcbm_error_pair bad_pairs[] = {{0, 5}, {1, 5}, {2, 0}};
    static const plcbm_error_map bad = {bad_pairs, COUNT(bad_pairs), 0};

    assert_int_equal(plcbm_map_error(&bad, 0), 0);
    assert_int_equal(plcbm_map_error(&bad, 1), 1);
    assert_int_equal(plcbm_map_error(&bad, 2), PLCBM_ERROR_UNSPECIFIED);
    assert_int_equal(plcbm_map_error(&bad, 3), PLCBM_ERROR_UNSPECIFIED);
    assert_int_equal(plcbm_map_error(NULL, 2), PLCBM_ERROR_UNSPECIFIED);
}

static void only_a_failed_result_is_mapped(void **state)
{
    assert_result(plcbm_map_result(&map, plcbm_pending()), "pending");
    assert_result(plcbm_map_result(&map, plcbm_complete()), "complete");
    assert_result(plcbm_map_result(&map, plcbm_failed(2)), "failed 3");
}

#define assert_verdict(check, expected_fault, expected_row) \
    do {                                                    \
        const plcbm_table_verdict verdict = check;          \
        assert_int_equal(verdict.fault, expected_fault);    \
        assert_int_equal(verdict.row, expected_row);        \
    } while (0)

static plcbm_table_verdict with_entry(plcbm_error_id id, const char *text)
{
    const plcbm_error_entry rows[] = {{2, "sound"}, {id, text}};

    return plcbm_error_domain_check(&(plcbm_error_domain){rows, 2});
}

static void the_check_names_the_fault_of_a_domain_and_its_row(void **state)
{
    assert_verdict(plcbm_error_domain_check(&domain), PLCBM_TABLE_OK, 3);
    assert_verdict(plcbm_error_domain_check(&(plcbm_error_domain){0}), PLCBM_TABLE_OK, 0);
    assert_verdict(with_entry(0x7FFFFEFF, ""), PLCBM_TABLE_OK, 2);
    assert_verdict(with_entry(0x80000000, ""), PLCBM_TABLE_OK, 2);
    assert_verdict(with_entry(0, ""), PLCBM_TABLE_REUSED, 1);
    assert_verdict(with_entry(1, ""), PLCBM_TABLE_REUSED, 1);
    assert_verdict(with_entry(2, ""), PLCBM_TABLE_DUPLICATE, 1);
    assert_verdict(with_entry(0x7FFFFF00, ""), PLCBM_TABLE_RESERVED, 1);
    assert_verdict(with_entry(0x7FFFFFFF, ""), PLCBM_TABLE_RESERVED, 1);
    assert_verdict(with_entry(3, NULL), PLCBM_TABLE_NULL, 1);
    assert_verdict(plcbm_error_domain_check(NULL), PLCBM_TABLE_NULL, 0);
    const plcbm_error_domain no_rows = {NULL, 1};
    assert_verdict(plcbm_error_domain_check(&no_rows), PLCBM_TABLE_NULL, 0);
    const plcbm_error_domain bad_first_row = {&(plcbm_error_entry){1, ""}, 1};
    assert_verdict(plcbm_error_domain_check(&bad_first_row), PLCBM_TABLE_REUSED, 0);
}

static plcbm_table_verdict with_pair(plcbm_error_id from, plcbm_error_id to,
                                     plcbm_error_id fallback)
{
    const plcbm_error_pair rows[] = {{2, 2}, {from, to}};

    return plcbm_error_map_check(&(plcbm_error_map){rows, 2, fallback}, &domain);
}

static void the_check_names_the_fault_of_a_map_and_its_row(void **state)
{
    const plcbm_error_map only_fallback = {NULL, 0, 2};
    const plcbm_error_map no_rows = {NULL, 1, 2};

    assert_verdict(plcbm_error_map_check(&map, &domain), PLCBM_TABLE_OK, 2);
    assert_verdict(plcbm_error_map_check(&only_fallback, &domain), PLCBM_TABLE_OK, 0);
    assert_verdict(plcbm_error_map_check(&map, NULL), PLCBM_TABLE_BAD_TARGET, 0);
    assert_verdict(with_pair(3, PLCBM_ERROR_TIME_OUT, 2), PLCBM_TABLE_OK, 2);
    assert_verdict(with_pair(0, 2, 2), PLCBM_TABLE_REUSED, 1);
    assert_verdict(with_pair(1, 2, 2), PLCBM_TABLE_REUSED, 1);
    assert_verdict(with_pair(2, 3, 2), PLCBM_TABLE_DUPLICATE, 1);
    assert_verdict(with_pair(3, 0, 2), PLCBM_TABLE_BAD_TARGET, 1);
    assert_verdict(with_pair(3, 77, 2), PLCBM_TABLE_BAD_TARGET, 1);
    assert_verdict(with_pair(3, 2, 0), PLCBM_TABLE_BAD_TARGET, 2);
    assert_verdict(plcbm_error_map_check(NULL, &domain), PLCBM_TABLE_NULL, 0);
    assert_verdict(plcbm_error_map_check(&no_rows, &domain), PLCBM_TABLE_NULL, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_code_has_its_domains_text_or_is_unknown),
        cmocka_unit_test(the_librarys_codes_have_texts_in_every_domain),
        cmocka_unit_test(a_foreign_code_maps_by_its_pair_or_to_the_fallback),
        cmocka_unit_test(no_table_changes_no_error_or_a_time_out_or_loses_an_error),
        cmocka_unit_test(only_a_failed_result_is_mapped),
        cmocka_unit_test(the_check_names_the_fault_of_a_domain_and_its_row),
        cmocka_unit_test(the_check_names_the_fault_of_a_map_and_its_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
