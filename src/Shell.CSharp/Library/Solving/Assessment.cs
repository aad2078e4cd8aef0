namespace MoFunctional;

/// <summary>How sure a run is of its front, and what to do if it is not.</summary>
/// <param name="Reason">Why the search ended.</param>
/// <param name="Front">The returned points.</param>
/// <param name="Options">The run's options.</param>
/// <param name="IsCovered">Whether the search had covered the front.</param>
/// <param name="IsOutOfBudget">Whether the budget ended the refinement.</param>
internal sealed record Assessment(StopReason Reason, FrontPoint[] Front, SolverOptions Options, bool IsCovered, bool IsOutOfBudget)
{
    public int Stationary => Front.Count(point => point.IsFeasible && point.Stationarity <= Options.FinalTolerance);

    public bool IsFinished => IsCovered && Front.Length > 0 && Stationary == Front.Length && !IsFailure;

    /// <summary>Null for a finished run.</summary>
    public string? Warning => IsFinished ? null : $"{Finding} {Advice}";

    public bool IsMerelyUnmeasured => !IsFailure && Front.Length > 0 && !Options.Certify;

    private bool IsFailure => Reason is StopReason.Failed or StopReason.Infeasible or StopReason.Unbounded;

    private string Share => $"{Numbers.Count(Front.Length - Stationary)} of {Numbers.Count(Front.Length, "point")}";

    private string Finding =>
        Front.Length == 0 || (IsFailure && Stationary == 0) ? "The run ended without a front to rely on."
        : Stationary == Front.Length ? "The run ended before the front was covered, so parts of it may be missing."
        : (Options.Certify ? $"Could not certify {Share}: " : $"{Share} may still be improvable: ")
            + $"the stationarity is unknown, or above {Numbers.Format(Options.FinalTolerance)}.";

    private string Advice => Reason switch
    {
        StopReason.Infeasible => "Check the constraints that it names, or start from a design that meets them.",
        StopReason.Unbounded => "Add the bound or the constraint that is missing.",
        StopReason.Failed => "Mend the cause that it names, and run it again.",
        StopReason.Time => "Allow more time.",
        StopReason.Cancelled => "Let it run to its end.",
        StopReason.Iterations => "Allow more iterations.",
        _ when Stationary == Front.Length => "Allow more evaluations.",
        _ when Options is { Method: not Method.Auto, Certify: false } => "Certify the points, or use the method auto.",
        _ when IsOutOfBudget && !Options.Certify =>
            "Allow more evaluations, or ask for fewer points. If neither helps, look for a kink or noise.",
        _ => "A kink, noise or a wrong derivative can cause this: check the problem, and those points before you rely on them.",
    };
}
