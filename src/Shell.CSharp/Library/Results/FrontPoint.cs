namespace MoFunctional;

/// <summary>One design on the front.</summary>
public sealed class FrontPoint
{
    internal FrontPoint(long id, double[] variables, double[] objectives, double? stationarity, Link? link) =>
        (Id, Variables, Objectives, Stationarity, Link) = (id, variables, objectives, stationarity, link);

    /// <summary>Its number within the run, as in the trace.</summary>
    public long Id { get; }

    /// <summary>The value of each variable.</summary>
    public IReadOnlyList<double> Variables { get; }

    /// <summary>The value of each objective, in its own unit and sign.</summary>
    public IReadOnlyList<double> Objectives { get; }

    /// <summary>The value of each constraint: its left side minus its right side.</summary>
    public IReadOnlyList<double> Constraints { get; internal init; } = [];

    /// <summary>The most by which it breaks a constraint, in that constraint's own units; 0 if it breaks none.</summary>
    public double Violation { get; internal init; }

    /// <summary>Whether <see cref="Violation"/> is within the tolerance. Only a run that found no such point returns another.</summary>
    public bool IsFeasible { get; internal init; }

    /// <summary>
    /// <c>-θ</c>, which is 0 where no feasible direction improves every objective. This is a local measure.
    /// It is null where no finite Jacobian is known.
    /// </summary>
    public double? Stationarity { get; }

    /// <summary>The line search that made it, or null if none did.</summary>
    public Link? Link { get; }
}
