#include "lattice/float_lll.h"

#include <math.h>
#include <string.h>

/* A multiplier times an entry of the transform must stay an exact double. */
static const double MAX_ENTRY = 0x1p26;
/* A transform this large has magnified the rounding of the input too much to trust the result. */
static const double TRUSTED_ENTRY = 0x1p20;

void float_basis_init(float_basis *basis, slong size)
{
    const size_t area = (size_t)(size * size);
    double *memory = flint_calloc(3 * area, sizeof *memory);
    *basis = (float_basis){size, memory, memory + area, memory + 2 * area};
}

void float_basis_clear(float_basis *basis)
{
    flint_free(basis->vectors);
}

static double dot(const double *a, const double *b, slong length)
{
    double sum = 0;
    for (slong i = 0; i < length; i++)
        sum += a[i] * b[i];
    return sum;
}

static void subtract_multiple(double *restrict a, const double *restrict b, double times,
                              slong length)
{
    for (slong i = 0; i < length; i++)
        a[i] -= times * b[i];
}

bool float_basis_factor(float_basis *basis, slong rows)
{
    const slong n = basis->size;
    for (slong i = 0; i < rows; i++) {
        double *row = basis->lower + i * n;
        for (slong j = 0; j <= i; j++) {
            const double *other = basis->lower + j * n;
            const double rest =
                dot(basis->vectors + i * n, basis->vectors + j * n, n) - dot(row, other, j);
            if (j == i && !(rest > 0))
                return false;
            row[j] = j < i ? rest / other[j] : sqrt(rest);
        }
    }
    return true;
}

/* Modified Gram-Schmidt, which unlike Cholesky keeps its accuracy on a skewed basis. */
static void orthogonalise(float_basis *basis, slong rows)
{
    const slong n = basis->size;
    double *frame = basis->transform;
    memcpy(frame, basis->vectors, (size_t)(rows * n) * sizeof *frame);
    memset(basis->lower, 0, (size_t)(rows * n) * sizeof *frame);
    for (slong j = 0; j < rows; j++) {
        double *axis = frame + j * n;
        const double length = fmax(sqrt(dot(axis, axis, n)), 0x1p-200);
        basis->lower[j * n + j] = length;
        for (slong k = 0; k < n; k++)
            axis[k] /= length;
        for (slong i = j + 1; i < rows; i++) {
            basis->lower[i * n + j] = dot(frame + i * n, axis, n);
            subtract_multiple(frame + i * n, axis, basis->lower[i * n + j], n);
        }
    }
}

typedef struct reduction {
    float_basis *basis;
    slong rows;
    double largest; /* entry of the transform */
    bool changed;
} reduction;

/* Returns false when the transform can take no more. */
static bool size_reduce(reduction *r, slong k, slong j)
{
    const slong n = r->basis->size;
    double *row = r->basis->lower + k * n;
    const double *other = r->basis->lower + j * n;
    if (fabs(row[j]) <= 0.505 * fabs(other[j]))
        return true;
    const double times = rint(row[j] / other[j]);
    if (!(fabs(times) <= MAX_ENTRY))
        return false;
    double *combination = r->basis->transform + k * n;
    subtract_multiple(row, other, times, j + 1);
    subtract_multiple(combination, r->basis->transform + j * n, times, r->rows);
    for (slong i = 0; i < r->rows; i++)
        r->largest = fabs(combination[i]) > r->largest ? fabs(combination[i]) : r->largest;
    r->changed = true;
    return r->largest <= MAX_ENTRY;
}

static void swap_entries(double *restrict a, double *restrict b, slong length)
{
    for (slong i = 0; i < length; i++) {
        const double kept = a[i];
        a[i] = b[i];
        b[i] = kept;
    }
}

/* Exchanges rows k - 1 and k; a Givens rotation makes the matrix triangular again. */
static void swap_rows(reduction *r, slong k)
{
    const slong n = r->basis->size;
    double *upper = r->basis->lower + (k - 1) * n;
    swap_entries(upper, upper + n, k + 1);
    swap_entries(r->basis->transform + (k - 1) * n, r->basis->transform + k * n, r->rows);
    const double length = sqrt(upper[k - 1] * upper[k - 1] + upper[k] * upper[k]);
    const double cosine = upper[k - 1] / length;
    const double sine = upper[k] / length;
    for (slong i = k - 1; i < r->rows; i++) {
        double *pair = r->basis->lower + i * n + k - 1;
        const double first = pair[0];
        pair[0] = cosine * first + sine * pair[1];
        pair[1] = cosine * pair[1] - sine * first;
    }
    upper[k] = 0;
    r->changed = true;
}

float_outcome float_basis_reduce(float_basis *basis, slong rows, double delta)
{
    const slong n = basis->size;
    orthogonalise(basis, rows);
    memset(basis->transform, 0, (size_t)(rows * n) * sizeof *basis->transform);
    for (slong i = 0; i < rows; i++)
        basis->transform[i * n + i] = 1;

    reduction r = {basis, rows, 1, false};
    for (slong k = 1; k < rows;) {
        if (!size_reduce(&r, k, k - 1))
            return FLOAT_AGAIN;
        const double *row = basis->lower + k * n;
        const double previous = basis->lower[(k - 1) * n + k - 1];
        if (delta * previous * previous > row[k] * row[k] + row[k - 1] * row[k - 1]) {
            swap_rows(&r, k);
            k = FLINT_MAX(k - 1, 1);
            continue;
        }
        for (slong j = k - 2; j >= 0; j--)
            if (!size_reduce(&r, k, j))
                return FLOAT_AGAIN;
        k++;
    }
    if (!r.changed)
        return FLOAT_UNCHANGED;
    return r.largest <= TRUSTED_ENTRY ? FLOAT_REDUCED : FLOAT_AGAIN;
}

void float_basis_apply(const float_basis *basis, slong rows, fmpz_mat_t exact)
{
    const slong columns = fmpz_mat_ncols(exact);
    fmpz *product = _fmpz_vec_init(rows * columns);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < rows; j++)
            _fmpz_vec_scalar_addmul_si(product + i * columns, matrix_row(exact, j), columns,
                                       (slong)basis->transform[i * basis->size + j]);
    for (slong i = 0; i < rows; i++)
        _fmpz_vec_swap(matrix_row(exact, i), product + i * columns, columns);
    _fmpz_vec_clear(product, rows * columns);
}
