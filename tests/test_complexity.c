/* Linear complexity against Berlekamp and Massey's algorithm. */
#include "support/program.h"

enum { LONGEST = 600 };

static void berlekamp_massey(size_t *profile, const uint64_t *s, size_t length, uint64_t p)
{
    uint64_t now[LONGEST + 1] = {1}, before[LONGEST + 1] = {1}, kept[LONGEST + 1];
    uint64_t last_miss = 1;
    size_t complexity = 0, shift = 1;
    for (size_t n = 0; n < length; n++, shift++) {
        uint64_t miss = 0;
        for (size_t i = 0; i <= complexity; i++)
            miss = (miss + now[i] * s[n - i]) % p;
        const uint64_t factor = p - miss * n_invmod(last_miss, p) % p;
        memcpy(kept, now, sizeof now);
        for (size_t i = shift; miss && i <= LONGEST; i++)
            now[i] = (now[i] + factor * before[i - shift]) % p;
        if (miss && 2 * complexity <= n) {
            complexity = n + 1 - complexity;
            memcpy(before, kept, sizeof now);
            last_miss = miss;
            shift = 0;
        }
        profile[n] = complexity;
    }
}

TEST(profiles_agree_and_recurrences_hold)
{
    random_stream stream = random_start(11, 0);
    for (int round = 0; round < rounds(400); round++) {
        const uint64_t p = (uint64_t[]){2, 2, 3, 1000003}[round % 4];
        const size_t length = (size_t)random_between(&stream, 1, round % 5 ? LONGEST : 8);
        const size_t period = (size_t)random_between(&stream, 1, round % 3 ? 90 : 9000);
        const int64_t rarity = round % 7 ? 1 : 60;
        uint64_t s[LONGEST] = {0}, recurrence[LONGEST];
        size_t profile[LONGEST], expected[LONGEST];
        for (size_t n = 0; n < length; n++) {
            if (n >= period && random_between(&stream, 0, 300))
                s[n] = s[n - period];
            else if (random_between(&stream, 1, rarity) == 1)
                s[n] = (uint64_t)random_between(&stream, 0, (int64_t)p - 1);
        }
        assert_int_equal(perron_complexity(profile, recurrence, s, length, p, NULL), PERRON_OK);
        berlekamp_massey(expected, s, length, p);
        assert_memory_equal(profile, expected, length * sizeof *profile);
        const size_t order = profile[length - 1];
        for (size_t n = order; n < length; n++) {
            uint64_t next = 0;
            for (size_t i = 0; i < order; i++)
                next = (next + recurrence[i] * s[n - 1 - i]) % p;
            assert_int_equal(next, s[n]);
        }
    }
}

TEST(sequences_are_read_as_people_write_them)
{
    static const char SAVED[] = "\xef\xbb\xbfRun 7\r\n# bits\r\n1001 0111\r\n\r\n0010 1110\r\n";
    write_scratch("bits", SAVED, sizeof SAVED - 1);
    assert_json(run_json(0, "complexity --file bits"), "recurrence", "[0,1,1]");
    assert_json(run_json(0, "complexity @bits"), "length", "16");
    assert_json(run_json(0, "complexity '[0, 0, 0, 1]'"), "profile", "[0,0,0,4]");
    assert_json(run_json(0, "complexity 000"), "complexity", "0");
    assert_json(run_json(0, "complexity 1 1 2 3 5 8 13 21 --mod 101"), "recurrence", "[1,1]");
    assert_refused("complexity 0120", "'2' is no symbol");
    assert_refused("complexity 0,10,1", "'10' is no symbol");
    assert_refused("complexity 0110 --mod 6", "not a prime");
    assert_refused("complexity ''", "no symbols");
    assert_refused("complexity", "--file");
}

RUN_TESTS(CASE(profiles_agree_and_recurrences_hold), CASE(sequences_are_read_as_people_write_them))
