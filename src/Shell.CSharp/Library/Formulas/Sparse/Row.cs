namespace MoFunctional;

/// <summary>A constraint as a sum that must be at most 0, or be 0.</summary>
/// <param name="Index">Its place among the constraints.</param>
/// <param name="Sum">Its value.</param>
/// <param name="IsEquality">Whether it must be 0.</param>
internal sealed record Row(int Index, FlatSum Sum, bool IsEquality)
{
    /// <summary>Numbers that differ by this share, 8 roundings, count as the same number written in two ways.</summary>
    public const double Rounding = 1.8e-15;

    /// <summary>The first factor. Divided by it, parallel rows limit the same quantity.</summary>
    public double Lead => Sum.Factors[0];

    /// <summary>The values that it allows of that quantity, if it may be broken by <paramref name="slack"/>.</summary>
    public Interval Limits(double slack)
    {
        var (from, to) = (IsEquality ? (-slack - Sum.Constant) / Lead : double.NegativeInfinity * Lead, (slack - Sum.Constant) / Lead);
        return Lead > 0 ? new(from, to) : new(to, from);
    }

    /// <summary>The constraints of a problem, from the tape of its outputs.</summary>
    public static Row[] AllOf(Problem problem, FoldedTape tape)
    {
        var (flattener, rows) = (new Flattener(tape), new Row[problem.Constraints.Count]);
        for (var k = 0; k < rows.Length; k++)
        {
            var sum = flattener.Flatten(tape.FirstOutput + problem.Objectives.Count + k);
            rows[k] = new(k, sum, problem.Constraints[k].Relation == Relation.Equal);
        }

        return rows;
    }

    /// <summary>Each set of two or more rows whose terms are multiples of each other's.</summary>
    public static IEnumerable<Row[]> Parallel(IEnumerable<Row> rows) => rows
        .Where(row => row.Sum.Factors is [not 0, ..] && double.IsFinite(row.Lead))
        .GroupBy(row => row, new ByDirection())
        .Where(group => group.Count() > 1)
        .Select(group => group.ToArray());

    private sealed class ByDirection : IEqualityComparer<Row>
    {
        public bool Equals(Row? x, Row? y)
        {
            var isSame = x!.Sum.Cells.AsSpan().SequenceEqual(y!.Sum.Cells);
            for (var k = 0; isSame && k < x.Sum.Cells.Length; k++)
            {
                var (a, b) = (x.Sum.Factors[k] / x.Lead, y.Sum.Factors[k] / y.Lead);
                isSame = Math.Abs(a - b) <= Rounding * Math.Min(Math.Abs(a), Math.Abs(b));
            }

            return isSame;
        }

        /// <summary>In single precision, which rounding hardly ever reaches.</summary>
        public int GetHashCode(Row row)
        {
            var hash = 0;
            for (var k = 0; k < row.Sum.Cells.Length; k++)
            {
                hash = HashCode.Combine(hash, row.Sum.Cells[k], ((float)(row.Sum.Factors[k] / row.Lead)).GetHashCode());
            }

            return hash;
        }
    }
}
