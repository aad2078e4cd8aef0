namespace MoFunctional;

/// <summary>
/// Tells a pivot that is only rounding error from one that is small but accurate, which no test of its size can do.
/// Pivot k equals vᵀAv for v = L⁻ᵀeₖ, so rounding moves it by about ε |v|ᵀ|L||D||Lᵀ||v|. The ratio of that form to the pivot is
/// its amplification. It does not depend on the scaling, and one substitution estimates its sum over any set of pivots.
/// </summary>
internal sealed class PivotCheck(LowerFactor lower, BlockDiagonal diagonal, int size)
{
    /// <summary>A pivot above this share of the growth is taken on trust. That is 100,000 rounding errors.</summary>
    private const double TrustedShare = 1e-11;

    /// <summary>Multiples of the golden ratio give weights with no pattern, so that the vectors of two pivots do not cancel.</summary>
    private const double GoldenRatio = 1.618033988749895;

    private readonly int[] suspects = new int[size];
    private readonly double[] byPivot = new double[size], byRow = new double[size];

    /// <summary>The sum of the amplifications of all small pivots.</summary>
    public double Total() => Amplification(Suspects());

    /// <summary>A pivot whose amplification exceeds the limit, or -1. It follows the worse half of the small pivots.</summary>
    public int Find(double limit)
    {
        var range = Suspects();
        var amplification = Amplification(range);
        while (amplification > limit && range.Length > 1)
        {
            var half = range.Length / 2;
            var (early, late) = (Amplification(range[..half]), Amplification(range[half..]));
            range = early > late ? range[..half] : range[half..];
            amplification = Math.Max(early, late);
        }

        return amplification > limit ? range[0] : -1;
    }

    private ReadOnlySpan<int> Suspects()
    {
        var (count, trusted) = (0, TrustedShare * diagonal.Growth);
        for (var k = 0; k < suspects.Length; k++)
        {
            if (diagonal.Magnitude(k) < trusted && !diagonal.EndsPair(k))
            {
                suspects[count++] = k;
            }
        }

        return suspects.AsSpan(0, count);
    }

    private double Amplification(ReadOnlySpan<int> pivots)
    {
        if (pivots.IsEmpty)
        {
            return 0;
        }

        Array.Clear(byPivot);
        foreach (var k in pivots)
        {
            var turn = k * GoldenRatio;
            var weight = (0.75 + (0.5 * (turn - Math.Floor(turn)))) / Math.Sqrt(diagonal.Magnitude(k));
            byPivot[k] = weight;
            if (diagonal.EndsPair(k + 1))
            {
                byPivot[k + 1] = weight;
            }
        }

        lower.Backward(byPivot, byRow);
        lower.MultiplyAbsolute(byRow, byPivot);
        var sum = diagonal.AbsoluteForm(byPivot);
        return double.IsNaN(sum) ? double.PositiveInfinity : sum;
    }
}
