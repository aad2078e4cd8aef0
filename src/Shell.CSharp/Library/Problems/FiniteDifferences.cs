namespace MoFunctional;

/// <summary>One-sided differences that never leave the bounds: one call for each variable that is not fixed.</summary>
internal static class FiniteDifferences
{
    /// <summary>The square root of the machine's precision, which balances truncation against rounding.</summary>
    private const double RelativeStep = 1.4901161193847656e-8;

    /// <summary>A step below this share of a value has too few digits.</summary>
    private const double Finest = 1e-13;

    /// <summary>How many calls one Jacobian makes.</summary>
    public static int Calls(double[] lower, double[] upper) => lower.Where((bound, j) => bound < upper[j]).Count();

    /// <summary>The points that <see cref="Jacobian"/> evaluates, in its order.</summary>
    public static IEnumerable<double[]> Probes(double[] point, double[] lower, double[] upper, double[] steps) =>
        Enumerable.Range(0, point.Length).Where(j => lower[j] < upper[j]).Select(j =>
        {
            double[] probe = [.. point];
            probe[j] = Neighbour(point[j], lower[j], upper[j], steps.ElementAtOrDefault(j));
            return probe;
        });

    /// <summary>The Jacobian, row by row, at a point whose values are known.</summary>
    public static double[] Jacobian(
        double[] point, double[] values, double[] lower, double[] upper, double[] steps, Func<double[], double[]> evaluate)
    {
        var jacobian = new double[values.Length * point.Length];
        var probe = (double[])point.Clone();
        for (var j = 0; j < point.Length; j++)
        {
            if (lower[j] == upper[j])
            {
                continue;
            }

            probe[j] = Neighbour(point[j], lower[j], upper[j], steps.ElementAtOrDefault(j));
            var probed = evaluate(probe);
            for (var i = 0; i < values.Length; i++)
            {
                jacobian[(i * point.Length) + j] = (probed[i] - values[i]) / (probe[j] - point[j]);
            }

            probe[j] = point[j];
        }

        return jacobian;
    }

    private static double Neighbour(double x, double lower, double upper, double wanted)
    {
        // A narrow interval tells the variable's unit; a wide one often only stands for "no bound".
        var step = wanted > 0
            ? Math.Max(wanted, Finest * Math.Abs(x))
            : RelativeStep * Math.Max(Math.Abs(x), Math.Min(upper - lower, 1));
        return x + step <= upper ? x + step
            : x - step >= lower ? x - step
            : upper - x >= x - lower ? upper
            : lower;
    }
}
