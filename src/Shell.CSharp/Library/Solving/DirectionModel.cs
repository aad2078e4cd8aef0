using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// The paper's subproblem as a model of its own, for the Newton engine: where a dense QP would be too large, or a kink has several
/// pieces to linearise.
/// </summary>
internal sealed class DirectionModel
{
    /// <summary>The entries of the constraints' Jacobian past which the sparse solve is the quicker.</summary>
    private const long LargeJacobian = 250_000;

    private readonly Problem problem;
    private readonly Box bounds;
    private readonly Epigraph epigraph;

    private DirectionModel(Problem problem, Box bounds, Epigraph epigraph) =>
        (this.problem, this.bounds, this.epigraph) = (problem, bounds, epigraph);

    /// <summary>Null where the dense QP will do.</summary>
    public static DirectionModel? For(Problem problem, Box bounds) =>
        problem.Origin is FormulaOrigin origin
        && new Epigraph(problem, origin.Tape, bounds) is var epigraph
        && (epigraph.Count > 0 || (long)problem.Variables.Count * problem.Constraints.Count > LargeJacobian)
            ? new(problem, bounds, epigraph)
            : null;

    /// <summary><c>-θ</c>, or null if the subproblem has no solution.</summary>
    public double? StationarityAt(double[] point)
    {
        var (model, at, limits) = (new Model(), epigraph.Complete(point), epigraph.Auxiliaries.Bounds);
        var values = new double[epigraph.Tape.Outputs.Length];
        new TapeEvaluator(epigraph.Tape).Values(at, values);
        if (!Kernels.allFinite(values) || !Kernels.allFinite(at))
        {
            return null;
        }

        var steps = BoxModule.stepsFrom(at, new([.. bounds.Lower, .. limits.Lower], [.. bounds.Upper, .. limits.Upper]));
        Formula[] v = [.. at.Select((_, j) => model.Variable($"v{j}", steps.Lower[j], steps.Upper[j], 0))];
        var (changes, t, objectives) = (Tangents.Of(epigraph.Tape, at, j => v[j]), model.Variable("t"), problem.Objectives.Count);

        // An auxiliary variable follows the others at no cost.
        model.Minimize("theta", v.Take(point.Length).Aggregate(t, (sum, entry) => sum + (0.5 * (entry * entry))));
        for (var row = 0; row < values.Length; row++)
        {
            var (relation, value) = row < objectives ? (Relation.AtMost, (problem.Objectives[row].Sign * changes[row]) - t)
                : row < problem.Outputs ? Linearized(problem.Constraints[row - objectives], values[row], changes[row])
                : (Relation.AtMost, values[row] + changes[row]);
            model.Add(new Constraint($"row{row}", relation), value);
        }

        return Solver.Solve(model.Build()) is { StopReason: StopReason.Converged, Front: [var best] }
            ? Math.Max(0, -best.Objectives[0])
            : null;
    }

    private static (Relation, Formula) Linearized(Constraint constraint, double value, Formula change) =>
        (constraint.Relation, constraint.Violation(value) == 0 && Math.Abs(value) > Constraint.DefaultTolerance ? value + change : change);
}
