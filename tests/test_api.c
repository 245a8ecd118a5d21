/* The conventions that every header shares, on which old programs rely. */
#include "support/support.h"

TEST(a_failed_call_leaves_null_which_may_be_freed)
{
    char marker = 0;
    void *set = &marker;
    perron_real *real = set;
    perron_rule *rule = set, *jp = rule_named("jp");
    perron_expansion *expansion = set;
    perron_relation *relation = set;
    perron_lyapunov *run = set;
    perron_checkpoint *checkpoint = set;
    perron_merged *merged = set;
    perron_markov *markov = set;
    perron_density *density = set;
    perron_curve *curve = set;
    perron_word *word = set;
    perron_chain *chain = set;
    assert_true(perron_real_parse(&real, "1/0", 0, NULL) && !real);
    assert_true(perron_rule_new(&rule, "none", NULL) && !rule);
    assert_true(perron_expand(&expansion, jp, NULL, 0, NULL, NULL) && !expansion);
    assert_true(perron_find_relation(&relation, NULL, 0, NULL, NULL) && !relation);
    assert_true(perron_lyapunov_new(&run, jp, 0, NULL, NULL) && !run);
    assert_true(perron_checkpoint_open(&checkpoint, "", NULL, 0, NULL) && !checkpoint);
    assert_true(perron_merge(&merged, NULL, 0, NULL) && !merged);
    assert_true(perron_markov_new(&markov, jp, 0, NULL) && !markov);
    assert_true(perron_density_new(&density, jp, 0, NULL, NULL) && !density);
    assert_true(perron_pell_polynomial(&curve, "x", 0, NULL) && !curve);
    assert_true(perron_word_new(&word, jp, NULL, 0, 1, NULL) && !word);
    assert_true(perron_chain_new(&chain, NULL, 0, NULL) && !chain);
    perron_real_free(real);
    perron_rule_free(rule);
    perron_expansion_free(expansion);
    perron_relation_free(relation);
    perron_lyapunov_free(run);
    perron_checkpoint_close(checkpoint);
    perron_merged_free(merged);
    perron_markov_free(markov);
    perron_density_free(density);
    perron_curve_free(curve);
    perron_word_free(word);
    perron_chain_free(chain);
    perron_vector_reader_free(NULL);
    perron_context_free(NULL);
    perron_free(NULL);
    perron_rule_free(jp);
}

/* A program built when the struct ended before `seed` has other data in that place. */
TEST(options_of_an_older_size_get_the_defaults_for_the_rest)
{
    perron_lyapunov_options options = {.seed = 77};
    perron_lyapunov_options_init(&options, offsetof(perron_lyapunov_options, seed));
    assert_int_equal(options.seed, 77);
    options.count = 3;
    perron_rule *rule = rule_named("jp");
    perron_lyapunov *run = NULL;
    assert_int_equal(perron_lyapunov_new(&run, rule, 2, &options, NULL), PERRON_OK);
    assert_int_equal(perron_lyapunov_get(run)->count, 3);
    assert_int_equal(perron_lyapunov_get(run)->seed, 1);
    perron_lyapunov_free(run);
    options.size = 0;
    assert_int_equal(perron_lyapunov_new(&run, rule, 2, &options, NULL), PERRON_BAD_INPUT);
    perron_rule_free(rule);
}

RUN_TESTS(CASE(a_failed_call_leaves_null_which_may_be_freed),
          CASE(options_of_an_older_size_get_the_defaults_for_the_rest))
