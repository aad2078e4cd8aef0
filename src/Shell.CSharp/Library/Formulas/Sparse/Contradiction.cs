using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// Proves that no point meets the constraints, from parallel rows, or by narrowing the bounds until some row is out of reach.
/// Each row is first loosened by a share of its own terms, so that neither rounding nor units decide.
/// </summary>
internal sealed class Contradiction
{
    /// <summary>The share of its terms by which a row is loosened.</summary>
    private const double Margin = Constraint.DefaultTolerance;

    /// <summary>A constant this far below a row's terms at their bounds may be what rounding left of 0.3 - 0.1 - 0.2.</summary>
    private const double Residue = 1e-13;

    /// <summary>A pass follows a chain of rows to its end if they stand in order. Bounds that chase each other would never end.</summary>
    private const int MostPasses = 20;

    /// <summary>A bound that moves by less than this share of its width is not worth another pass.</summary>
    private const double Progress = 1e-3;

    private readonly Problem problem;
    private readonly FoldedTape tape;
    private readonly Row[] rows;
    private readonly double[] lower, upper, slacks;
    private Interval[] ranges;
    private bool hasMoved = true;

    private Contradiction(Problem problem, FoldedTape tape, Box bounds)
    {
        (this.problem, this.tape, rows, lower, upper) = (problem, tape, Row.AllOf(problem, tape), [.. bounds.Lower], [.. bounds.Upper]);
        ranges = tape.Ranges(lower, upper, Margin);
        slacks = Array.ConvertAll(rows, SlackOf);
    }

    public static bool IsProved(Problem problem, FoldedTape tape, Box bounds) =>
        problem.Constraints.Count > 0
        && new Contradiction(problem, tape, bounds) is var proof
        && (Row.Parallel(proof.rows).Any(proof.Clash) || proof.Propagate());

    private static double Finite(double bound) => double.IsFinite(bound) ? Math.Abs(bound) : 0;

    /// <summary>How far a row is loosened whatever its terms are.</summary>
    private double SlackOf(Row row)
    {
        var (sum, reach) = (row.Sum, 0.0);
        for (var k = 0; k < sum.Cells.Length; k++)
        {
            reach += Math.Abs(sum.Factors[k]) * Math.Max(Finite(ranges[sum.Cells[k]].Low), Finite(ranges[sum.Cells[k]].High));
        }

        var hasNoScale = tape.WasConstant(tape.FirstOutput + problem.Objectives.Count + row.Index);
        return (Margin * sum.Size) + Math.Min(Constraint.DefaultTolerance, hasNoScale ? double.PositiveInfinity : Residue * reach);
    }

    private bool Clash(Row[] parallel) =>
        parallel.Max(row => row.Limits(slacks[row.Index]).Low) > parallel.Min(row => row.Limits(slacks[row.Index]).High);

    private bool Propagate()
    {
        for (var pass = 0; pass < MostPasses && hasMoved; pass++)
        {
            (hasMoved, ranges) = (false, pass == 0 ? ranges : tape.Ranges(lower, upper, Margin));
            for (var k = 0; k < rows.Length; k++)
            {
                var row = rows[pass % 2 == 0 ? k : rows.Length - 1 - k];
                if (Fails(row, 1) || (row.IsEquality && Fails(row, -1)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether a row, times a sign, cannot be at most 0. Otherwise it narrows its variables.</summary>
    private bool Fails(Row row, double sign)
    {
        var sum = row.Sum;
        double Least(int k) => ranges[sum.Cells[k]].Times(Interval.At(sign * sum.Factors[k])).Low is var low && double.IsFinite(low)
            ? low - (Margin * Math.Abs(low))
            : double.NaN;

        var (least, endless) = ((sign * sum.Constant) - slacks[row.Index], 0);
        for (var k = 0; k < sum.Cells.Length; k++)
        {
            var term = Least(k);
            (least, endless) = double.IsNaN(term) ? (least, endless + 1) : (least + term, endless);
        }

        if (!double.IsFinite(least) || endless > 1 || (endless == 0 && least > 0))
        {
            return double.IsFinite(least) && endless == 0;
        }

        for (var k = 0; k < sum.Cells.Length && sum.Cells[k] < tape.Variables; k++)
        {
            // Taking a large term out of the sum again leaves its rounding behind.
            var (term, factor) = (Least(k), sign * sum.Factors[k]);
            var room = double.IsNaN(term) ? -least : endless == 0 ? term - least + (Residue * Math.Abs(term)) : double.NaN;
            if (room / factor is var limit && double.IsFinite(limit) && !Narrow(sum.Cells[k], limit, isUpper: factor > 0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the variable still has a value.</summary>
    private bool Narrow(int j, double limit, bool isUpper)
    {
        limit += (isUpper ? Margin : -Margin) * Math.Abs(limit);
        limit = !problem.Variables[j].IsInteger ? limit : isUpper ? Math.Floor(limit) : Math.Ceiling(limit);
        var gain = isUpper ? upper[j] - limit : limit - lower[j];
        if (gain > 0)
        {
            (isUpper ? upper : lower)[j] = limit;
            ranges[j] = new(lower[j], upper[j]);
            hasMoved |= gain > Progress * (double.IsFinite(upper[j] - lower[j]) ? upper[j] - lower[j] : Math.Abs(limit));
        }

        return lower[j] <= upper[j];
    }
}
