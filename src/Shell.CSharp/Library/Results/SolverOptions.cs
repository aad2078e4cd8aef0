namespace MoFunctional;

/// <summary>How to solve a problem. The properties mirror the options of <c>mofront solve</c>, and each has a default.</summary>
public sealed record SolverOptions
{
    private const double AutoTolerance = 1e-8;

    private readonly double? tolerance;

    /// <summary>The method. The default is auto, or with a <see cref="Variant"/> <see cref="Method.FrontIncremental"/>.</summary>
    public Method Method
    {
        get => field == Method.Auto && Variant is not null ? Method.FrontIncremental : field;
        init;
    }

    /// <summary>
    /// Your own subsets, direction and line search for the paper's Algorithm 3. <see cref="Variants.Create"/> makes one in C#.
    /// Each point then keeps its ancestors alive, so memory grows with the run.
    /// </summary>
    public Core.Variant? Variant { get; init; }

    /// <summary>The line search of the paper's two front methods.</summary>
    public LineSearch LineSearch { get; init; } = LineSearch.Extrapolation;

    /// <summary>Δ &gt; 0, the step that each line search tries first.</summary>
    public double FirstStep { get; init; } = 1;

    /// <summary>Δ for each iteration, which counts from 1. It replaces <see cref="FirstStep"/>.</summary>
    public Func<long, double>? FirstStepRule { get; init; }

    /// <summary>δ in (0, 1): a refused step is multiplied by it, and an extrapolated one divided.</summary>
    public double Delta { get; init; } = 0.5;

    /// <summary>γ in (0, 1): the share of the predicted decrease that a step must achieve.</summary>
    public double Gamma { get; init; } = 1e-4;

    /// <summary>
    /// The budget, which is never passed. The default is 20,000, or for auto 5,000 for each variable if that is more.
    /// On formulas, a run until convergence has a million for each variable.
    /// </summary>
    public long? Evaluations { get; init; }

    /// <summary>When auto ends. The default is once it has converged, or with <see cref="Evaluations"/> once those are spent.</summary>
    public Until? Until { get; init; }

    /// <summary>
    /// What an exact Jacobian is charged. The default is the number of variables.
    /// Finite differences are charged as the calls they make.
    /// </summary>
    public long? JacobianCost { get; init; }

    /// <summary>A limit on iterations, which for auto are batches of evaluations. The default is none.</summary>
    public long? Iterations { get; init; }

    /// <summary>A limit on wall-clock time, checked between evaluations and within long computations. The default is none.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The most points to return, chosen for even cover. The default is 100 for auto, and otherwise all.</summary>
    public int? Points { get; init; }

    /// <summary>
    /// Whether evaluations are so dear that auto searches on models of the outputs, and spends none on measuring stationarity.
    /// The default is true for a problem file with a program, and otherwise false.
    /// </summary>
    public bool? Costly { get; init; }

    /// <summary>How many points are proposed at once on a costly problem. Unlike <see cref="Workers"/>, it changes the result.</summary>
    public int Batch { get; init; } = 8;

    /// <summary>The seed of every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Starting points. Those outside the bounds are moved inside, with a warning.</summary>
    public IReadOnlyList<double[]>? Start { get; init; }

    /// <summary>
    /// Points that were evaluated elsewhere. Those within the bounds join the front and the starts. None is evaluated again or charged.
    /// </summary>
    public IReadOnlyList<KnownPoint>? Known { get; init; }

    /// <summary>The paper's unconstrained setting: the bounds only place the starting points.</summary>
    public bool IgnoreBounds { get; init; }

    /// <summary>
    /// A point counts as stationary when <c>-θ &lt;= Tolerance</c>. Unless it is set, auto without <see cref="Certify"/> uses 1e-8.
    /// </summary>
    public double Tolerance
    {
        get => tolerance ?? 1e-10;
        init => tolerance = value;
    }

    /// <summary>The most by which a returned point may break a constraint, in that constraint's own units.</summary>
    public double ConstraintTolerance { get; init; } = Constraint.DefaultTolerance;

    /// <summary>
    /// Whether each returned point is then refined until its stationarity is within <see cref="Tolerance"/>.
    /// That work is outside the budget, and is counted in <see cref="Solution.CertifyEvaluations"/>.
    /// </summary>
    public bool Certify { get; init; }

    /// <summary>
    /// How many calls of the problem may run at once. Above 1, its functions must be safe on several threads.
    /// The result does not depend on it.
    /// </summary>
    public int Workers { get; init; } = 1;

    /// <summary>Words to put before the command of a problem file's program, such as <c>["srun", "--exclusive", "-n1"]</c>.</summary>
    public IReadOnlyList<string>? Launcher { get; init; }

    /// <summary>A file to which every answer is appended as it arrives. Solving again with the same file resumes the run.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>
    /// The one engine that auto searches with: <c>moves</c>, <c>continuation</c>, <c>surrogate</c>, <c>enumeration</c> or
    /// <c>branching</c>. By default the problem's traits choose them: see <see cref="Solver.Plan"/>.
    /// </summary>
    public string? Engine { get; init; }

    /// <summary>Whether to keep <see cref="Solution.Trace"/>, whose memory grows with the run.</summary>
    public bool Trace { get; init; }

    /// <summary>Replaces the built-in solver of the steepest-descent subproblem. Auto uses it only to measure stationarity.</summary>
    public IDirectionSolver? DirectionSolver { get; init; }

    /// <summary>The method's name in a trace.</summary>
    internal string TracedMethod => Variant is null ? Names.Of(Method) : "variant";

    /// <summary>The tolerance of the search and of the refinement within the budget.</summary>
    internal double SearchTolerance => Method == Method.Auto ? tolerance ?? AutoTolerance : Tolerance;

    /// <summary>The tolerance that the verdict rests on.</summary>
    internal double FinalTolerance => Certify ? Tolerance : SearchTolerance;

    /// <summary>The part of <see cref="Time"/> that went into reading the problem.</summary>
    internal TimeSpan TimeSpent { get; init; }

    /// <summary>The names of the moves of auto, for the benchmark that leaves each out in turn.</summary>
    internal string[]? Moves { get; init; }

    /// <summary>Told before the first evaluation of a warning that may make the user stop the run. The solution has it too.</summary>
    internal Action<string>? WarnEarly { get; init; }
}
