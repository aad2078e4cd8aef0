namespace MoFunctional;

/// <summary>
/// Takes out of a problem of formulas what cannot change its front. A constraint goes only if it holds, within the tolerance,
/// wherever the narrowed bounds and the other constraints do.
/// </summary>
internal sealed class Presolver
{
    /// <summary>Each round lets the variables fixed so far simplify the formulas. A chain of rows in order takes only one.</summary>
    private const int MostRounds = 5;

    private readonly Problem problem;
    private readonly double tolerance;
    private readonly double[] lower, upper;
    private readonly bool[] isDropped;
    private bool hasFixed, hasConflict;

    private Presolver(Problem problem, double tolerance) =>
        (this.problem, this.tolerance, lower, upper, isDropped) =
            (problem, tolerance, [.. problem.Lower], [.. problem.Upper], new bool[problem.Constraints.Count]);

    /// <param name="problem">The problem.</param>
    /// <param name="tape">Its formulas.</param>
    /// <param name="tolerance">The most by which a point may break a constraint.</param>
    /// <param name="start">The user's first starting point, if there is one.</param>
    /// <param name="solve">Gives a feasible point of a problem, or null.</param>
    public static Presolved Run(Problem problem, Tape tape, double tolerance, double[]? start, Func<Problem, double[]?> solve)
    {
        var state = new Presolver(problem, tolerance);
        var (folded, rows) = state.Narrow(new(tape, problem.Variables.Count, Signs.NegatedRows(problem)));

        // Rows that contradict each other may still all hold within the tolerance, which is for the search to find out.
        if (state.hasConflict)
        {
            return new(problem);
        }

        state.DropImplied(folded, rows);
        foreach (var parallel in Row.Parallel(rows.Where(state.IsKept)))
        {
            state.DropWeaker(parallel);
        }

        new IdlePart(problem, folded, state.lower, state.upper, state.isDropped).Fix(tape, start, solve);
        return new(problem, tape, new(state.lower, state.upper), [.. rows.Where(state.IsKept).Select(row => row.Index)]);
    }

    /// <summary>The first and last of a discrete variable's values within some limits. They are out of order if there is none.</summary>
    private static Interval ValuesWithin(Variable variable, Interval limits) => variable.Values is { } values
        ? new(
            values.FirstOrDefault(value => value >= limits.Low, double.PositiveInfinity),
            values.LastOrDefault(value => value <= limits.High, double.NegativeInfinity))
        : new(Math.Ceiling(limits.Low), Math.Floor(limits.High));

    private bool IsKept(Row row) => !isDropped[row.Index];

    private (FoldedTape, Row[]) Narrow(FusedTape fused)
    {
        for (var round = 0; ; round++)
        {
            var folded = new FoldedTape(fused, lower, upper);
            var rows = Row.AllOf(problem, folded);
            hasFixed = false;
            for (var k = 0; k < rows.Length && round < MostRounds; k++)
            {
                isDropped[k] = isDropped[k] || (WithOneVariable(rows[k]) is { } row && Absorb(row));
            }

            if (!hasFixed || hasConflict)
            {
                return (folded, rows);
            }
        }
    }

    /// <summary>The row with its fixed variables as constants, if that leaves it linear in at most one variable.</summary>
    private Row? WithOneVariable(Row row)
    {
        var ((cells, factors, constant, size), free) = (row.Sum, -1);
        for (var k = 0; k < cells.Length; k++)
        {
            if (cells[k] is var j && j < lower.Length && lower[j] == upper[j])
            {
                (constant, size) = (constant + (factors[k] * lower[j]), size + Math.Abs(factors[k] * lower[j]));
            }
            else if (j < lower.Length && free < 0 && double.IsFinite(factors[k]))
            {
                free = k;
            }
            else
            {
                return null;
            }
        }

        return row with { Sum = free < 0 ? new([], [], constant, size) : new([cells[free]], [factors[free]], constant, size) };
    }

    /// <summary>Whether the bounds have taken the place of a row.</summary>
    private bool Absorb(Row row)
    {
        // Where rounding alone can break a row, the search must see it.
        var error = Row.Rounding * row.Sum.Size;
        if (!(2 * error <= tolerance))
        {
            return false;
        }

        if (row.Sum.Cells is not [var j])
        {
            hasConflict |= !((row.IsEquality ? Math.Abs(row.Sum.Constant) : row.Sum.Constant) <= error);
            return true;
        }

        var (variable, limits, blur) = (problem.Variables[j], row.Limits(0), error / Math.Abs(row.Lead));
        if (variable.IsDiscrete)
        {
            // A list of values cannot be shortened, and a value that only the tolerance admits is the search's to judge.
            (limits, blur) = (ValuesWithin(variable, row.Limits(error)), 0);
            if (limits != ValuesWithin(variable, row.Limits(tolerance)) || (variable.Values is not null && limits.Low < limits.High))
            {
                return false;
            }
        }

        var (low, high) = (Math.Max(lower[j], limits.Low), Math.Min(upper[j], limits.High));
        if (!(low - high <= blur))
        {
            return hasConflict = true;
        }

        // Adding 0 turns -0 into 0.
        var only = Math.Min(low, upper[j]) + 0.0;
        (lower[j], upper[j]) = high - low <= blur ? (only, only) : (low + 0.0, high + 0.0);
        hasFixed |= lower[j] == upper[j];
        return true;
    }

    /// <summary>Only polynomials go, since any other row may also say where its formula is defined.</summary>
    private void DropImplied(FoldedTape folded, Row[] rows)
    {
        if (!Array.Exists(rows, row => IsKept(row) && !row.IsEquality))
        {
            return;
        }

        var (exact, rounded) = (folded.Ranges(lower, upper, margin: 0), folded.Ranges(lower, upper, Row.Rounding));
        foreach (var row in rows)
        {
            var cell = folded.FirstOutput + problem.Objectives.Count + row.Index;
            isDropped[row.Index] |=
                !row.IsEquality && folded.Degrees[cell] < FoldedTape.Higher && exact[cell].High <= 0 && rounded[cell].High <= tolerance;
        }
    }

    /// <summary>Of two equal rows, that with the larger factors stays: the tolerance holds it more tightly.</summary>
    private void DropWeaker(Row[] parallel)
    {
        Row[] rows = [.. parallel.Where(row => row.IsEquality), .. parallel.Where(row => !row.IsEquality)];
        foreach (var strong in new[] { rows.MinBy(row => row.Limits(tolerance).High)!, rows.MaxBy(row => row.Limits(tolerance).Low)! })
        {
            foreach (var row in rows.Where(row => IsKept(strong) && row.Index != strong.Index))
            {
                bool Follows(double slack) => row.Limits(slack + (Row.Rounding * row.Sum.Size)) is var (low, high)
                    && low <= strong.Limits(slack).Low && strong.Limits(slack).High <= high;

                isDropped[row.Index] |= Follows(0) && Follows(tolerance);
            }
        }
    }
}
