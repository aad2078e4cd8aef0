namespace MoFunctional;

/// <summary>Measured numbers, and the formulas that make objectives and constraints of them.</summary>
/// <param name="Names">The names of the numbers.</param>
/// <param name="Formulas">A problem whose functions take them after the variables.</param>
internal sealed record Measurements(string[] Names, Problem Formulas)
{
    public double[] ValuesAt(IEnumerable<double> variables, IEnumerable<double> measured) => Formulas.ValuesAt([.. variables, .. measured]);
}

/// <summary>The origin of a problem that cannot be called: its results come as known points.</summary>
/// <param name="Measurements">Null where the results are the objectives and constraints themselves.</param>
internal sealed record ExperimentOrigin(Measurements? Measurements) : Origin
{
    public static Problem ProblemOf(
        IEnumerable<Variable> variables,
        IEnumerable<Objective> objectives,
        IEnumerable<Constraint> constraints,
        string name,
        Measurements? measurements = null)
    {
        void Refuse(ReadOnlySpan<double> point, Span<double> values) =>
            throw new InvalidOperationException($"{name} is an experiment, so it cannot be evaluated: its results come as known points.");

        return Problem.FromFunction(variables, objectives, constraints, Refuse, jacobian: null, name)
            .From(new ExperimentOrigin(measurements) { IsCostly = true });
    }
}
