/* Wiener's check, on keys made here. */
#include "core/integers.h"
#include "support/program.h"

enum { P, Q, N, ORDER, D, E, FOUND, FOUND_P, FOUND_Q, PARTS };

static void make_key(mpz_ptr key, gmp_randstate_t random, ulong secret_bits, bool uses_lcm)
{
    for (int k = P; k <= Q; k++) {
        mpz_urandomb(key + k, random, 256);
        mpz_setbit(key + k, 255);
        mpz_nextprime(key + k, key + k);
    }
    mpz_mul(key + N, key + P, key + Q);
    mpz_sub_ui(key + D, key + P, 1);
    mpz_sub_ui(key + E, key + Q, 1);
    (uses_lcm ? mpz_lcm : mpz_mul)(key + ORDER, key + D, key + E);
    do {
        mpz_urandomb(key + D, random, secret_bits);
        mpz_setbit(key + D, secret_bits - 1);
    } while (!mpz_invert(key + E, key + D, key + ORDER));
}

TEST(small_exponents_are_found_and_large_ones_are_not)
{
    gmp_randstate_t random;
    gmp_randinit_mt(random);
    mpz_ptr key = mpz_array_new(PARTS);
    for (int round = 0; round < rounds(60); round++) {
        const ulong secret_bits = (ulong[]){20, 110, 125, 200}[round % 4];
        make_key(key, random, secret_bits, secret_bits != 125 && round % 3 == 0);
        const perron_status status =
            perron_wiener(key + FOUND, key + FOUND_P, key + FOUND_Q, key + N, key + E, NULL);
        assert_int_equal(status, secret_bits < 128 ? PERRON_OK : PERRON_NO_ANSWER);
        if (status == PERRON_OK) {
            assert_int_equal(mpz_cmp(key + FOUND, key + D), 0);
            assert_true(!mpz_cmp(key + FOUND_P, key + P) || !mpz_cmp(key + FOUND_P, key + Q));
        }
    }
    mpz_array_free(key, PARTS);
    gmp_randclear(random);
    assert_json(run_json(0, "wiener 90581 17993"), "d", "5");
    assert_json(run_json(1, "wiener 90581 65537"), "d", "null");
    assert_refused("wiener 90581", "N E");
    assert_refused("wiener -7 3", "at least 6");
}

RUN_TESTS(CASE(small_exponents_are_found_and_large_ones_are_not))
