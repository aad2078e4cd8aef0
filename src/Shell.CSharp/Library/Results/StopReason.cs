namespace MoFunctional;

/// <summary>Why a run ended. <see cref="Solution.Message"/> gives the cause in words.</summary>
public enum StopReason
{
    /// <summary>The search is done: for auto further search has stopped paying, and otherwise every point is stationary.</summary>
    Converged = 0,

    /// <summary>No step is left to take, but some point is not known to be stationary.</summary>
    Stalled = 1,

    /// <summary>The next evaluation would have passed the budget.</summary>
    Budget = 2,

    /// <summary>The limit on iterations was reached.</summary>
    Iterations = 3,

    /// <summary>The time limit was reached.</summary>
    Time = 4,

    /// <summary>The caller cancelled the run.</summary>
    Cancelled = 5,

    /// <summary>An objective improves without end, so no point is efficient. See <see cref="Solution.IsProved"/>.</summary>
    Unbounded = 6,

    /// <summary>No feasible point was found: see <see cref="Solution.IsProved"/>. The front holds the least violating point.</summary>
    Infeasible = 7,

    /// <summary>No start had finite values, the direction solver failed, or the caller's code threw.</summary>
    Failed = 8,
}
