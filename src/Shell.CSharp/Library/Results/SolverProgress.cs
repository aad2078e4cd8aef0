namespace MoFunctional;

/// <summary>How far a run has come. It is reported at the start, about ten times a second, and at the end.</summary>
public sealed record SolverProgress
{
    internal SolverProgress()
    {
    }

    /// <summary>The evaluations charged so far.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The most that may be charged.</summary>
    public long Budget { get; internal init; }

    /// <summary>The iterations completed.</summary>
    public long Iterations { get; internal init; }

    /// <summary>The size of the front so far.</summary>
    public int Points { get; internal init; }

    /// <summary>The time since the run began.</summary>
    public TimeSpan Elapsed { get; internal init; }
}
