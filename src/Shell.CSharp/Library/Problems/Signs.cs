namespace MoFunctional;

/// <summary>The core only minimises, so maximised objectives and <c>&gt;=</c> constraints change sign on the way in and out.</summary>
internal static class Signs
{
    /// <summary>A copy of the values in the other convention.</summary>
    public static double[] Flipped(IReadOnlyList<double> values, IReadOnlyList<Objective> objectives)
    {
        double[] flipped = [.. values];
        for (var i = 0; i < Math.Min(flipped.Length, objectives.Count); i++)
        {
            flipped[i] *= objectives[i].Sign;
        }

        return flipped;
    }

    /// <inheritdoc cref="Flipped(IReadOnlyList{double}, IReadOnlyList{Objective})"/>
    public static double[] Flipped(IEnumerable<double> values, IReadOnlyList<Constraint> constraints) =>
        constraints.Count == 0 ? [] : [.. values.Zip(constraints, (value, constraint) => value * constraint.Sign)];

    /// <summary>The outputs of a problem that change their sign.</summary>
    public static int[] NegatedRows(Problem problem)
    {
        var rows = new List<int>();
        for (var (i, objectives) = (0, problem.Objectives.Count); i < problem.Outputs; i++)
        {
            if ((i < objectives ? problem.Objectives[i].Sign : problem.Constraints[i - objectives].Sign) < 0)
            {
                rows.Add(i);
            }
        }

        return [.. rows];
    }

    public static void Scale(Span<double> row, double sign)
    {
        foreach (ref var entry in row)
        {
            entry *= sign;
        }
    }
}
