namespace MoFunctional;

/// <summary>A point that a run made.</summary>
/// <param name="Id">Its number: each point's is above those before it.</param>
/// <param name="Variables">The value of each variable.</param>
/// <param name="Objectives">The value of each objective, in its own sign.</param>
/// <param name="Link">The step that made it, or null if no line search did.</param>
/// <param name="Listed">Whether it entered the list of non-dominated points.</param>
public sealed record TracePoint(
    long Id, IReadOnlyList<double> Variables, IReadOnlyList<double> Objectives, Link? Link = null, bool Listed = true)
{
    /// <summary>The ids of the points that were taken out of the list after this one, to keep it short.</summary>
    public IReadOnlyList<long> Evicts { get; init; } = [];

    /// <summary>The value of each constraint: its left side minus its right side.</summary>
    public IReadOnlyList<double> Constraints { get; init; } = [];
}

/// <summary>The record of a run. Make one for a method of your own to have it checked.</summary>
/// <param name="Variables">The variables, with the bounds that the run had to honour.</param>
/// <param name="Objectives">The objectives.</param>
/// <param name="Gamma">The γ of the sufficient-decrease test.</param>
/// <param name="Points">The points in the order that they were made.</param>
/// <param name="Front">The ids of the points that were returned as a front.</param>
public sealed record RunTrace(
    IReadOnlyList<Variable> Variables,
    IReadOnlyList<Objective> Objectives,
    double Gamma,
    IReadOnlyList<TracePoint> Points,
    IReadOnlyList<long> Front)
{
    /// <summary>The problem's name.</summary>
    public string Problem { get; init; } = "";

    /// <summary>The method's name.</summary>
    public string Method { get; init; } = "";

    /// <summary>The constraints.</summary>
    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    /// <summary>The most by which a listed point may break a constraint.</summary>
    public double ConstraintTolerance { get; init; } = Constraint.DefaultTolerance;

    /// <summary>The most evaluations that the run was allowed.</summary>
    public long Budget { get; init; } = long.MaxValue;

    /// <summary>The evaluations that it was charged.</summary>
    public long Evaluations { get; init; }

    /// <summary>The linked sequence that ends at a point: its first ancestor, each child in turn, and the point itself.</summary>
    /// <exception cref="ArgumentException">No point has this id.</exception>
    public IReadOnlyList<TracePoint> LinkedSequence(long id)
    {
        var chain = new List<TracePoint>();
        long? wanted = id;
        for (var index = Points.Count - 1; index >= 0 && wanted is not null; index--)
        {
            if (Points[index].Id == wanted)
            {
                chain.Add(Points[index]);
                wanted = Points[index].Link?.Parent;
            }
        }

        chain.Reverse();
        return wanted is null ? chain : throw new ArgumentException($"The trace has no point {wanted}.");
    }
}
