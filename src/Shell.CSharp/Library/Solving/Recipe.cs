namespace MoFunctional;

/// <summary>
/// The constraints that need no measured output, such as shares that add up to 1. They are known beforehand, so no experiment
/// should be spent on a point that breaks one.
/// </summary>
internal sealed class Recipe
{
    /// <summary>The steps of descent that moving one point may take.</summary>
    private const int MostSteps = 200;

    private readonly Problem problem;
    private readonly Measurements? measurements;
    private readonly double tolerance;
    private readonly Func<double[], double[]> place;
    private readonly int[] constraints = [];

    /// <param name="problem">The problem.</param>
    /// <param name="tolerance">The most by which a constraint may be broken.</param>
    /// <param name="place">Gives the coordinates in which distances are measured.</param>
    public Recipe(Problem problem, double tolerance, Func<double[], double[]> place)
    {
        (this.problem, this.tolerance, this.place) = (problem, tolerance, place);
        measurements = KnownAnswers.MeasurementsOf(problem);
        if (measurements is not null)
        {
            var values = ValuesAt(DerivativeCheck.FirstPoint(problem));
            constraints = [.. Enumerable.Range(0, values.Length).Where(k => !double.IsNaN(values[k]))];
        }
    }

    /// <summary>Whether a point that was changed a little is still allowed. An equality that is not known may no longer hold.</summary>
    public bool Survives(double[] point) => Allows(point)
        && problem.Constraints.Index().All(entry => entry.Item.Relation != Relation.Equal || constraints.Contains(entry.Index));

    /// <summary>The very point if it is allowed, or else the nearest that is. Null if none is found.</summary>
    public double[]? Nearest(double[] point)
    {
        if (Allows(point))
        {
            return point;
        }

        var target = place(point);
        void Evaluate(ReadOnlySpan<double> variables, Span<double> answer)
        {
            double[] x = [.. variables];
            answer[0] = place(x).Zip(target, (own, other) => (own - other) * (own - other)).Sum();
            var values = ValuesAt(x);
            Array.ConvertAll(constraints, k => values[k]).CopyTo(answer[1..]);
        }

        var projection = Problem.FromFunction(
            problem.Variables, [Objective.Minimize("distance")], constraints.Select(k => problem.Constraints[k]), Evaluate);
        var options = new SolverOptions
        {
            Start = [point],
            Evaluations = MostSteps * (point.Length + 1L),
            Until = Until.Converged,
            ConstraintTolerance = Math.Min(tolerance, Constraint.DefaultTolerance),
        };
        return Solver.Solve(projection, options).Front is [{ IsFeasible: true } nearest, ..] ? [.. nearest.Variables] : null;
    }

    private bool Allows(double[] point) =>
        constraints is []
        || (ValuesAt(point) is var values && constraints.All(k => problem.Constraints[k].Violation(values[k]) <= tolerance));

    /// <summary>Whatever depends on an output is NaN.</summary>
    private double[] ValuesAt(double[] point) =>
        measurements!.ValuesAt(point, measurements.Names.Select(_ => double.NaN))[problem.Objectives.Count..];
}
