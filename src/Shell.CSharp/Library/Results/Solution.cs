namespace MoFunctional;

/// <summary>The front that a run found, why the run ended, and what it cost.</summary>
[TypeFormatterSource("MoFunctional.Plots.Notebook")]
public sealed class Solution
{
    internal Solution(Problem problem, SolverOptions options) => (Problem, Options) = (problem, options);

    /// <summary>The problem that was solved.</summary>
    public Problem Problem { get; }

    /// <summary>The options that it was solved with.</summary>
    public SolverOptions Options { get; }

    /// <summary>Evaluated points of which none dominates another, sorted by the first objective.</summary>
    public IReadOnlyList<FrontPoint> Front { get; internal init; } = [];

    /// <summary>Why the run ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>Why the run ended, as a sentence that names the cause.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>How sure the run is of its front.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>For each objective, what is known of the end of the front where it is best.</summary>
    public IReadOnlyList<FrontEnd> Ends { get; internal init; } = [];

    /// <summary>Whether a run that ended as infeasible or unbounded has proved that, and not only found it.</summary>
    public bool IsProved { get; internal init; }

    /// <summary>
    /// Words for what was proved or declared: <c>formulas</c> or <c>function</c>, and any of <c>linear</c>, <c>quadratic</c>,
    /// <c>convex</c>, <c>constrained</c>, <c>discrete</c> and <c>costly</c>. Later releases may add more.
    /// </summary>
    public IReadOnlyList<string> Traits { get; internal init; } = [];

    /// <summary>The engines of auto that searched, in order. The rest of the run's cost went into finishing the rows.</summary>
    public IReadOnlyList<RouteLeg> Route { get; internal init; } = [];

    /// <summary>How many points of the front are stationary within the <see cref="SolverOptions.Tolerance"/>.</summary>
    public int StationaryPoints { get; internal init; }

    /// <summary>What the caller should know, such as a start that had to be moved.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The evaluations charged to the budget: function calls, and Jacobian calls at their cost.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>How many of <see cref="Evaluations"/> an earlier run had left in the <see cref="SolverOptions.Checkpoint"/>.</summary>
    public long ReusedEvaluations { get; internal init; }

    /// <summary>The calls of the objective function, those for finite differences included.</summary>
    public long FunctionCalls { get; internal init; }

    /// <summary>The calls of the exact Jacobian.</summary>
    public long JacobianCalls { get; internal init; }

    /// <summary>The Hessians of the Lagrangian that were computed from formulas. Each is charged like a Jacobian.</summary>
    public long HessianCalls { get; internal init; }

    /// <summary>The calls of either kind that threw, or gave a number that is not finite.</summary>
    public long FailedCalls { get; internal init; }

    /// <summary>The evaluations that <see cref="SolverOptions.Certify"/> took. The other counts leave them out.</summary>
    public long CertifyEvaluations { get; internal init; }

    /// <summary>The iterations completed.</summary>
    public long Iterations { get; internal init; }

    /// <summary>What each objective is divided by in <see cref="FrontPoint.Stationarity"/>.</summary>
    public IReadOnlyList<double> ObjectiveScales { get; internal init; } = [];

    /// <summary>What each variable is divided by in <see cref="FrontPoint.Stationarity"/>.</summary>
    public IReadOnlyList<double> VariableScales { get; internal init; } = [];

    /// <summary>The variables, given or found to be logarithmic, whose scale is a multiple of their value.</summary>
    internal IReadOnlyList<int> LogarithmicVariables { get; init; } = [];

    /// <summary>Whether the verdict is unfinished only because a costly run measures no stationarity.</summary>
    internal bool IsUnmeasured { get; init; }

    /// <summary>The wall-clock time of the run.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The record of the run, if <see cref="SolverOptions.Trace"/> asked for one.</summary>
    public RunTrace? Trace { get; internal init; }

    /// <summary>The run in a line, such as <c>beam: 100 points from 2,310 evaluations, converged, verdict global</c>.</summary>
    public override string ToString() =>
        $"{Problem.Name}: {Numbers.Count(Front.Count, "point")} from {Numbers.Count(Evaluations, "evaluation")}, "
        + $"{Names.Of(StopReason)}, verdict {Names.Of(Verdict)}";
}
