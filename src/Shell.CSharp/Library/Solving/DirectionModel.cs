namespace MoFunctional;

/// <summary>The paper's subproblem as a model of its own, which the Newton engine solves where a dense QP would be too large.</summary>
internal static class DirectionModel
{
    /// <summary>The entries of the constraints' Jacobian past which the sparse solve is the quicker.</summary>
    private const long LargeJacobian = 250_000;

    public static bool Suits(Problem problem) =>
        problem.Origin is FormulaOrigin && (long)problem.Variables.Count * problem.Constraints.Count > LargeJacobian;

    /// <summary><c>-θ</c> for steps within these bounds, or null if the subproblem has no solution.</summary>
    public static double? Stationarity(Problem problem, double[] point, Core.Box steps)
    {
        var (model, values, objectives) = (new Model(), problem.ValuesAt(point), problem.Objectives.Count);
        Formula[] v = [.. point.Select((_, j) => model.Variable($"v{j}", steps.Lower[j], steps.Upper[j], 0))];
        var (changes, t) = (Tangents.Of(((FormulaOrigin)problem.Origin).Tape, point, j => v[j]), model.Variable("t"));
        model.Minimize("theta", v.Aggregate(t, (sum, entry) => sum + (0.5 * (entry * entry))));
        for (var row = 0; row < objectives; row++)
        {
            model.RequireAtMost($"row{row}", problem.Objectives[row].Sign * changes[row], t);
        }

        for (var row = objectives; row < values.Length; row++)
        {
            var (constraint, value) = (problem.Constraints[row - objectives], values[row]);
            var isSlack = constraint.Violation(value) == 0 && Math.Abs(value) > Constraint.DefaultTolerance;
            model.Add(new Constraint($"row{row}", constraint.Relation), isSlack ? value + changes[row] : changes[row]);
        }

        return Solver.Solve(model.Build()) is { StopReason: StopReason.Converged, Front: [var best] }
            ? Math.Max(0, -best.Objectives[0])
            : null;
    }
}
