\\ The plain exact loop of the Jacobi-Perron algorithm on the integer vector y, with floor or with
\\ rounding to the nearest. Returns the first entry of each digit.
jacobi_perron(y, steps, nearest) =
{
  my(n = #y, out = vector(steps), first, divisor, m);
  for (k = 1, steps,
    first = y[1]; divisor = y[2]; y[1] = divisor;
    for (i = 3, n,
      m = if (nearest, y[i] \/ divisor, y[i] \ divisor);
      y[i - 1] = y[i] - m * divisor);
    m = if (nearest, first \/ divisor, first \ divisor);
    y[n] = first - m * divisor;
    out[k] = m);
  out;
}

\\ Prints the loop's milliseconds, then its digits, for square roots of primes cut to `bits` bits.
timed(d, steps, nearest, bits) =
{
  my(y = vector(d + 1, i, if (i == 1, 1 << bits, sqrtint(prime(i - 1) << (2 * bits)))), start, v);
  for (i = 2, d + 1, y[i] -= y[1] * if (nearest, y[i] \/ y[1], y[i] \ y[1]));
  start = getwalltime();
  v = jacobi_perron(y, steps, nearest);
  print(getwalltime() - start);
  foreach (v, a, print(a));
}
