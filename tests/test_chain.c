/* Addition chains, checked by evaluating them. */
#include "core/integers.h"
#include "support/program.h"

/* Returns the length. */
static size_t check_chain(mpz_srcptr numbers, size_t dim)
{
    perron_chain *chain = NULL;
    assert_int_equal(perron_chain_new(&chain, numbers, dim, NULL), PERRON_OK);
    const size_t length = chain->length;
    for (size_t i = 0; i < dim; i++) {
        mpz_ptr values = mpz_array_new((slong)(dim + length));
        mpz_set_ui(values + i, 1);
        for (size_t k = 0; k < length; k++) {
            const size_t *pair = chain->addends + 2 * k;
            assert_true(pair[0] < dim + k && pair[1] < dim + k);
            mpz_add(values + dim + k, values + pair[0], values + pair[1]);
            assert_true(dim > 1 || mpz_cmp(values + k + 1, values + k) > 0);
        }
        assert_int_equal(mpz_cmp(values + dim + length - 1, numbers + i), 0);
        mpz_array_free(values, (slong)(dim + length));
    }
    assert_true(dim > 1 || length <= chain->binary_length);
    perron_chain_free(chain);
    return length;
}

TEST(chains_reach_their_goal_and_beat_the_binary_method)
{
    gmp_randstate_t random;
    gmp_randinit_mt(random);
    mpz_ptr numbers = mpz_array_new(8);
    for (ulong n = 1; n < 3000; n++) {
        mpz_set_ui(numbers, n);
        check_chain(numbers, 1);
    }
    for (int round = 0; round < rounds(200); round++) {
        const size_t dim = 1 + (size_t)round % 8;
        const ulong bits = round % 3 ? 512 : 3;
        for (size_t i = 0; i < dim; i++) {
            mpz_urandomb(numbers + i, random, bits);
            mpz_add_ui(numbers + i, numbers + i, 1);
        }
        const size_t length = check_chain(numbers, dim);
        assert_true(bits < 512 || (double)length < 0.95 * 512 * (1 + (double)dim / 2));
    }
    mpz_array_free(numbers, 8);
    gmp_randclear(random);
    json_t *result = run_json(0, "chain 15");
    assert_json(result, "chain", "[1,2,3,6,12,15]");
    assert_json(result, "binary_length", "6");
    assert_json(run_json(0, "chain 30 10 24"), "chain.-1", "[30,10,24]");
    assert_refused("chain 0", "positive");
    assert_refused("chain 2^40000", "limit");
}

RUN_TESTS(CASE(chains_reach_their_goal_and_beat_the_binary_method))
