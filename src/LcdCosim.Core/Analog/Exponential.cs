namespace LcdCosim.Analog;

/// <summary>
/// Turns rates of change into the exact change over a time, by scaling and squaring. It works on exp(At) - 1 throughout, since the change
/// of a slow state over a fast state's time constant would be rounded away if it were added to 1.
/// </summary>
internal static class Exponential
{
    // The first term left out of the series is below 2^-53 of the sum: (1/32)^8 / 9!.
    private const int Terms = 8;
    private const double LargestScaledNorm = 1.0 / 32;

    /// <summary>The change of the solver's vector over that time, per volt of each state at its start.</summary>
    public static LinearMap Over(LinearMap rates, double seconds)
    {
        var scaled = Norm(rates) * seconds / LargestScaledNorm;
        var halvings = scaled > 1 && double.IsFinite(scaled) ? Math.ILogB(scaled) + 1 : 0;
        var change = Series(rates, Math.ScaleB(seconds, -halvings));

        // Two maps take turns as the result, so that a doubling allocates nothing.
        var spare = halvings > 0 ? new LinearMap(rates.Rows, rates.Columns) : change;
        for (var doubling = 0; doubling < halvings; doubling++)
        {
            Double(change, result: spare);
            (change, spare) = (spare, change);
        }

        return change;
    }

    /// <summary>The change over twice the time.</summary>
    public static LinearMap Twice(LinearMap change) => Double(change, new LinearMap(change.Rows, change.Columns));

    /// <summary>If C is exp(At) - 1, then exp(2At) - 1 is 2C + CC.</summary>
    private static LinearMap Double(LinearMap change, LinearMap result)
    {
        for (var state = 0; state < change.Columns; state++)
        {
            var column = result.Column(state);
            column.Clear();
            change.AddColumn(state, 2, column);
            change.AddProduct(change.Column(state), column);
        }

        return result;
    }

    private static LinearMap Series(LinearMap rates, double seconds)
    {
        var change = new LinearMap(rates.Rows, rates.Columns);
        var factors = new double[rates.Columns];
        for (var state = 0; state < rates.Columns; state++)
        {
            // Horner's rule: At (1 + At/2 (1 + At/3 (...))).
            var column = change.Column(state);
            for (var term = Terms; term > 0; term--)
            {
                var scale = seconds / term;
                for (var row = 0; row < factors.Length; row++)
                {
                    factors[row] = column[row] * scale;
                }

                factors[state] += scale;
                column.Clear();
                rates.AddProduct(factors, column);
            }
        }

        return change;
    }

    /// <summary>The largest sum of magnitudes in a state's row. The running totals feed nothing back, so they do not count.</summary>
    private static double Norm(LinearMap rates)
    {
        var largest = 0.0;
        for (var row = 0; row < rates.Columns; row++)
        {
            var sum = 0.0;
            for (var state = 0; state < rates.Columns; state++)
            {
                sum += Math.Abs(rates.Column(state)[row]);
            }

            largest = Math.Max(largest, sum);
        }

        return largest;
    }
}
