#include "input/options.h"

static const option OPTIONS[] = {{NULL, NULL, NULL}};

static perron_status run(job *j)
{
    static const char *const KEYS[] = {"d", "p", "q"};
    mpz_ptr key = operand_integers(j, 2, 2);
    mpz_ptr secret = new_integers(3);
    if (j->status == PERRON_OK) {
        const bool is_weak =
            job_check(j, perron_wiener(secret, secret + 1, secret + 2, key, key + 1, j->context));
        j->has_result = j->status == PERRON_NO_ANSWER;
        for (size_t k = 0; k < 3; k++)
            output_field(j->out, KEYS[k], is_weak ? KEYS[k] : NULL,
                         is_weak ? value_integer(secret + k) : value_null());
    }
    free_integers(key, j->arguments->operand_count);
    free_integers(secret, 3);
    return j->status;
}

const command COMMAND_WIENER = {
    .name = "wiener",
    .usage = "N E",
    .summary = "check an RSA public key for too small a private exponent",
    .details =
        "Looks for the private exponent d among the convergents of E/N, and verifies it with "
        "the factors of N. That succeeds when d is below about N^(1/4)/3. Exit status 1 "
        "says that the key is not weak in this way; it may be in others.",
    .example = "wiener 90581 17993",
    .operands = WORDS,
    .options = OPTIONS,
    .run = run};
