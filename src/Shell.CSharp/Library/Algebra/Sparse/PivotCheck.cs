namespace MoFunctional;

/// <summary>
/// Tells a pivot that is only rounding error from one that is small but accurate, which no test of its size can do.
/// Pivot k equals vᵀAv for v = L⁻ᵀeₖ, so rounding moves it by about ε |v|ᵀ|L||D||Lᵀ||v|. The ratio of that form to the pivot is
/// its amplification. It does not depend on the scaling, and one substitution estimates its sum over any set of pivots.
/// </summary>
internal sealed class PivotCheck(LowerFactor lower, BlockDiagonal diagonal, int size)
{
    /// <summary>Leaves a pivot no digit. One rounding error as a pivot gives 2e16, and a true relative gap of 1e-14 gives 4e14.</summary>
    private const double Lost = 2e15;

    /// <summary>A pivot above this share of the growth is taken on trust. That is 100,000 rounding errors.</summary>
    private const double TrustedShare = 1e-11;

    /// <summary>2³² over the golden ratio, which scatters the bits of what it multiplies.</summary>
    private const uint Scatter = 0x9E37_79B9;

    private readonly int[] suspects = new int[size];
    private readonly double[] byPivot = new double[size], byRow = new double[size];

    /// <summary>Whether no pivot is lost, as far as one substitution can show.</summary>
    public bool AllSure() => Amplification(Suspects()) <= Lost;

    /// <summary>A pivot that is lost to rounding, or -1. It follows the worse half of the small pivots.</summary>
    public int FindLost()
    {
        var range = Suspects();
        var amplification = Amplification(range);
        while (amplification > Lost && range.Length > 1)
        {
            var half = range.Length / 2;
            var (early, late) = (Amplification(range[..half]), Amplification(range[half..]));
            range = early > late ? range[..half] : range[half..];
            amplification = Math.Max(early, late);
        }

        return amplification > Lost ? range[0] : -1;
    }

    /// <summary>From 0.75 to 1.25, of either sign and with no pattern, so that the vectors of pivots neither cancel nor line up.</summary>
    private static double Weight(int k)
    {
        var bits = (uint)k * Scatter;
        var share = (int)((bits ^ (bits >> 16)) * Scatter) / (double)uint.MaxValue;
        return share + Math.CopySign(0.75, share);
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
            var weight = Weight(k) / Math.Sqrt(diagonal.Magnitude(k));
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
