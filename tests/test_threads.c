/* Threads share numbers and a rule, and each must get what one thread alone gets. */
#include <pthread.h>

#include "support/support.h"

enum { THREADS = 4 };

typedef struct task {
    const vector *numbers;
    const perron_rule *rule;
    text result;
} task;

static bool keep_row(const perron_approximation *row, void *user)
{
    append_integers(user, row->q, 1);
    return true;
}

/* cmocka's assertions are not for threads, so statuses go into the result. */
static void *work(void *user)
{
    task *t = user;
    perron_context *context = perron_context_new();
    perron_real *const *x = t->numbers->x;
    mpz_t max_q;
    mpz_init_set_ui(max_q, 1000000000);
    text_format(&t->result, "%d:", perron_approx(x, 3, max_q, NULL, keep_row, &t->result, context));
    mpz_clear(max_q);

    perron_expand_options options;
    perron_expand_options_init(&options, sizeof options);
    options.steps = 3000;
    perron_expansion *e = NULL;
    text_format(&t->result, "%d:", perron_expand(&e, t->rule, x, 3, &options, context));
    append_integers(&t->result, perron_expansion_get(e)->relations, 4);
    perron_expansion_free(e);

    perron_lyapunov *run = NULL;
    text_format(&t->result, "%d:", perron_lyapunov_new(&run, t->rule, 3, NULL, context));
    text_format(&t->result, "%d:", perron_lyapunov_run(run, 1000000, 0, context));
    text_format(&t->result, "%a ", perron_lyapunov_get(run)->lambda[1]);
    perron_lyapunov_free(run);

    perron_real *bad = NULL;
    perron_real_parse(&bad, "1/(log(8)/log(2)-3)", 0, context);
    text_append_string(&t->result, perron_context_message(context));
    perron_context_free(context);
    perron_thread_cleanup();
    return NULL;
}

TEST(threads_get_the_same_results)
{
    vector numbers = vector_parse("log2(3) log2(5)+2^(1/3) log2(5/3)+2^(1/3)", 0);
    perron_rule *rule = rule_named("nijp");
    task alone = {&numbers, rule}, tasks[THREADS];
    pthread_t threads[THREADS];
    for (int k = 0; k < THREADS; k++) {
        tasks[k] = alone;
        assert_int_equal(pthread_create(threads + k, NULL, work, tasks + k), 0);
    }
    work(&alone);
    assert_contains(alone.result.chars, "0:0:0 1 -1 1 0:0:");
    for (int k = 0; k < THREADS; k++) {
        assert_int_equal(pthread_join(threads[k], NULL), 0);
        assert_string_equal(tasks[k].result.chars, alone.result.chars);
        text_clear(&tasks[k].result);
    }
    text_clear(&alone.result);
    perron_rule_free(rule);
    vector_free(&numbers);
}

RUN_TESTS(CASE(threads_get_the_same_results))
