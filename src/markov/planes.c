/*
 * Under the digit (a, b) the plane c.y = 0 becomes (c0 a + c1 + sum c_i b_i, c2, ..., cd, c0). As
 * the digit ranges over all integers, the constant ranges over c1 modulo the gcd of the others,
 * and only finitely many of these parallel planes meet the open cube.
 *
 * The image of a cell's part in a cylinder is bounded by images of planes and faces, and by faces,
 * which are the images of the cylinder's own sides. So if the set is closed, each such image is a
 * union of cells: the Markov property, for every digit.
 */
#include "markov/planes.h"

#include <stdlib.h>
#include <string.h>

#include "perron/markov.h"

/* Products of two of these with the dimension stay far from overflow. */
enum { MAX_COEFFICIENT = 1 << 20 };

void planes_init(plane_set *s, slong dim, const fmpq_t offset)
{
    const int64_t u = fmpz_get_si(fmpq_numref(offset)), v = fmpz_get_si(fmpq_denref(offset));
    *s = (plane_set){dim, -u, v - u, v, {.key_size = (size_t)(dim + 1) * sizeof(int64_t)}};
}

static int64_t content(const int64_t *c, slong count)
{
    ulong gcd = 0;
    for (slong i = 0; i < count; i++)
        gcd = n_gcd(gcd, (ulong)llabs(c[i]));
    return (int64_t)gcd;
}

int64_t plane_normalise(int64_t *c, slong count)
{
    int64_t divisor = content(c, count);
    slong last = count - 1;
    while (last > 0 && c[last] == 0)
        last--;
    divisor *= c[last] < 0 ? -1 : 1;
    for (slong i = 0; divisor && i < count; i++)
        c[i] /= divisor;
    return divisor;
}

void planes_face(int64_t *c, const plane_set *s, slong face)
{
    memset(c, 0, s->planes.key_size);
    c[0] = -(face % 2 ? s->high : s->low);
    c[1 + face / 2] = s->denominator;
}

void planes_range(int64_t range[2], const plane_set *s, const int64_t *c)
{
    range[0] = range[1] = 0;
    for (slong i = 1; i <= s->dim; i++) {
        range[0] += c[i] * (c[i] > 0 ? s->low : s->high);
        range[1] += c[i] * (c[i] > 0 ? s->high : s->low);
    }
}

/* Returns false if an image is missing from the set and `growing` is NULL, or at the limit. */
static bool visit_images(const plane_set *s, key_index *growing, const int64_t *c)
{
    int64_t image[PERRON_MAX_DIM + 1] = {0}, normal[PERRON_MAX_DIM + 1], range[2];
    for (slong i = 1; i <= s->dim; i++)
        image[i] = c[i < s->dim ? i + 1 : 0];
    const int64_t spacing = content(image + 1, s->dim);
    if (spacing == 0)
        return true;
    planes_range(range, s, image);
    const int64_t start = -range[1] / s->denominator - spacing;
    for (image[0] = start + (c[1] - start) % spacing; image[0] * s->denominator + range[0] < 0;
         image[0] += spacing) {
        if (image[0] * s->denominator + range[1] <= 0)
            continue;
        memcpy(normal, image, s->planes.key_size);
        plane_normalise(normal, s->dim + 1);
        if (index_find(&s->planes, normal) >= 0)
            continue;
        if (!growing || growing->count == PERRON_MAX_PLANES || llabs(normal[0]) > MAX_COEFFICIENT)
            return false;
        index_add(growing, normal);
    }
    return true;
}

static bool visit_all(const plane_set *s, key_index *growing)
{
    int64_t c[PERRON_MAX_DIM + 1];
    bool is_well = s->denominator <= MAX_COEFFICIENT;
    for (slong k = -2 * s->dim; is_well && k < s->planes.count; k++) {
        if (k < 0)
            planes_face(c, s, -1 - k);
        else
            memcpy(c, index_key(&s->planes, k), s->planes.key_size);
        plane_normalise(c, s->dim + 1);
        is_well = visit_images(s, growing, c);
    }
    return is_well;
}

bool planes_close(plane_set *s)
{
    return visit_all(s, &s->planes);
}

bool planes_are_closed(const plane_set *s)
{
    return visit_all(s, NULL);
}
