namespace MoFunctional;

/// <summary>One turn of an engine in the search of auto.</summary>
public sealed class RouteLeg
{
    internal RouteLeg(string engine, string reason, long evaluations = 0, TimeSpan elapsed = default) =>
        (Engine, Reason, Evaluations, Elapsed) = (engine, reason, evaluations, elapsed);

    /// <summary>The engine's name, as <see cref="SolverOptions.Engine"/> takes it.</summary>
    public string Engine { get; }

    /// <summary>Why it gets this turn, in words.</summary>
    public string Reason { get; }

    /// <summary>The evaluations that it was charged. In a plan, 0.</summary>
    public long Evaluations { get; }

    /// <summary>The wall-clock time that it took. In a plan, 0.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The engine and the reason.</summary>
    public override string ToString() => $"{Engine}: {Reason}";
}
