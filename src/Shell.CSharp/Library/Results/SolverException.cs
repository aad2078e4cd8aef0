namespace MoFunctional;

/// <summary>The caller's code threw during a run. <see cref="Exception.InnerException"/> is what it threw.</summary>
public sealed class SolverException : Exception
{
    internal SolverException(Solution solution, Exception cause)
        : base(solution.Message, cause) => Solution = solution;

    /// <summary>The front and the counts up to the failure.</summary>
    public Solution Solution { get; }
}
