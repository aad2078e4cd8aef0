using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// Proves that along a direction, from any feasible point, the bounds and constraints keep holding, no objective rises and one falls
/// without limit. The direction is first mended, which needs no proof, and then checked by a bound on each cell's slope.
/// </summary>
internal sealed class Recession(Problem problem, FoldedTape tape, Box bounds)
{
    /// <summary>An objective falls if its slope is this share of its terms, far above what rounding adds up to along the rows.</summary>
    private const double Fall = 1e-6;

    /// <summary>An entry that mending has shrunk to this share was noise.</summary>
    private const double Vanished = 1e-6;

    /// <summary>Mending takes at most so many passes over the rows, and fewer if they would visit more terms than this.</summary>
    private const long MostPasses = 2_000, MostTerms = 20_000_000;

    /// <summary>Whole numbers may move in ratios whose denominators divide this, as all up to 10 do.</summary>
    private const double Denominators = 2_520;

    /// <summary>The shares of the largest entry below which the others are dropped, tried in turn. The first knows no units.</summary>
    private static readonly double[] Cuts = [0, 1e-12, 1e-6, 1e-3];

    private readonly Interval[] ranges = tape.Ranges(bounds.Lower, bounds.Upper, margin: 0);

    public bool IsProvedBy(double[] direction)
    {
        var given = new double[tape.Variables];
        for (var j = 0; j < given.Length; j++)
        {
            given[j] = double.IsFinite(direction[j] > 0 ? bounds.Upper[j] : bounds.Lower[j]) ? 0 : direction[j];
        }

        if (given.Max(Math.Abs) is not (> 0 and < double.PositiveInfinity and var largest) || !Kernels.allFinite(given))
        {
            return false;
        }

        var rows = Demands();
        double[] Above(double cut) => Array.ConvertAll(given, entry => Math.Abs(entry) > cut * largest ? entry / largest : 0);
        return Cuts.Any(cut => Holds(Mended(Above(cut), rows)));
    }

    private bool IsEquality(int output) =>
        output >= problem.Objectives.Count && problem.Constraints[output - problem.Objectives.Count].Relation == Relation.Equal;

    private bool IsBounded(int cell) => double.IsFinite(ranges[cell].High - ranges[cell].Low);

    /// <summary>Whether a product or a quotient may be affine in what moves, since its other operand cannot move.</summary>
    private bool Carries(int cell) => tape.Cells[cell] is var (operation, a, b, _) && operation switch
    {
        Operation.Multiply => IsBounded(a) != IsBounded(b),
        Operation.Divide => IsBounded(b) && !IsBounded(a),
        _ => false,
    };

    /// <summary>The sums that must stand still, as operands and equalities must, or must not rise.</summary>
    private List<Row> Demands()
    {
        var (flattener, rows, isOperand) = (new Flattener(tape), new List<Row>(), new bool[tape.Cells.Length]);
        for (var index = tape.Variables; index < tape.FirstOutput; index++)
        {
            if (tape.Cells[index] is { IsLinear: false } cell && !Carries(index))
            {
                isOperand[cell.Left] = isOperand[cell.Right] = true;
            }
        }

        for (var index = 0; index < tape.Cells.Length; index++)
        {
            if ((isOperand[index] || index >= tape.FirstOutput) && flattener.Flatten(index) is var sum && !Array.Exists(sum.Cells, Carries))
            {
                rows.Add(new(index, sum, isOperand[index] || IsEquality(index - tape.FirstOutput)));
            }
        }

        return rows;
    }

    /// <summary>Meets each row in turn by the least relative change of its entries, which keeps their signs and knows no units.</summary>
    private double[] Mended(double[] given, List<Row> rows)
    {
        double[] mended = [.. given];
        var (passes, hasMoved) = (Math.Min(MostPasses, 2 + (MostTerms / tape.Length)), true);
        for (var pass = 0; pass < passes && hasMoved; pass++)
        {
            hasMoved = false;
            foreach (var (_, (cells, factors, _, _), isEquality) in rows)
            {
                var (slope, size, count) = (0.0, 0.0, 0);
                for (; count < cells.Length && cells[count] < mended.Length; count++)
                {
                    var term = factors[count] * mended[cells[count]];
                    (slope, size) = (slope + term, size + Math.Abs(term));
                }

                for (var k = 0; k < count && (isEquality ? Math.Abs(slope) : slope) > Row.Rounding / 2 * size; k++)
                {
                    var next = mended[cells[k]] - (Math.CopySign(mended[cells[k]], factors[k]) * (slope / size));
                    (mended[cells[k]], hasMoved) = (Math.Abs(next) > Vanished * Math.Abs(given[cells[k]]) ? next : 0, true);
                }
            }
        }

        return mended;
    }

    private bool Holds(double[] direction)
    {
        var (slopes, sizes, falls) = (new Interval[tape.Cells.Length], new double[tape.Cells.Length], false);
        for (var index = 0; index < slopes.Length; index++)
        {
            var cell = tape.Cells[index];
            var slope = cell.Operation == Operation.Variable ? Interval.At(direction[index])
                : cell.IsLinear ? default
                : OfOperation(cell, slopes);
            var size = Math.Min(Math.Abs(slope.Low), Math.Abs(slope.High));
            for (var k = cell.Left; cell.IsLinear && k < cell.Right; k++)
            {
                slope = slope.Plus(slopes[tape.Terms[k]].Times(Interval.At(tape.Coefficients[k])));
                size += Math.Abs(tape.Coefficients[k]) * sizes[tape.Terms[k]];
            }

            var isStill = Math.Max(-slope.Low, slope.High) <= Row.Rounding * size;
            (slopes[index], sizes[index]) = (isStill ? default : slope, size);
            var output = index - tape.FirstOutput;
            if (!double.IsFinite(size) || (output >= 0 && !isStill && (IsEquality(output) || !(slope.High <= 0))))
            {
                return false;
            }

            falls |= output >= 0 && output < problem.Objectives.Count && slope.High < -Fall * size;
        }

        return falls && KeepsWhole(direction);
    }

    /// <summary>NaN unless it is affine along the direction.</summary>
    private Interval OfOperation(TapeCell cell, Interval[] slopes)
    {
        var (a, b) = (cell.Left, cell.Right);
        return (cell.Operation, slopes[a] is (0, 0), slopes[b] is (0, 0)) switch
        {
            (_, true, true) => default,
            (Operation.Multiply, true, _) => slopes[b].Times(ranges[a]),
            (Operation.Multiply or Operation.Divide, _, true) => Interval.Of(cell.Operation, slopes[a], ranges[b], operandsAreOne: false),
            _ => Interval.At(double.NaN),
        };
    }

    /// <summary>Whether some step along it moves each whole number by a whole number.</summary>
    private bool KeepsWhole(double[] direction)
    {
        double[] steps = [.. direction.Where((step, j) => step != 0 && problem.Variables[j].IsInteger).Select(Math.Abs)];
        var unit = steps.DefaultIfEmpty().Min() / Denominators;
        return steps.Select(step => step / unit).All(units => Math.Abs(units - Math.Round(units)) <= Denominators * Row.Rounding * units);
    }
}
