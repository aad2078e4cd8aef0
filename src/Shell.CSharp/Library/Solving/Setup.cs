using Microsoft.FSharp.Core;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Turns a problem and valid options into the first state of a run.</summary>
internal sealed class Setup
{
    private const long DefaultBudget = 20_000;
    private const long AutoBudgetPerVariable = 5_000;

    /// <summary>So large that only a run gone wrong meets it.</summary>
    private const long NewtonBudgetPerVariable = 1_000_000;
    private const int AutoPoints = 100;

    /// <summary>The most of its budget that auto keeps for measuring the stationarity of the points that it returns.</summary>
    private const double MeasuringShare = 0.15;

    private readonly Box box;
    private readonly double[] home;
    private readonly Space space;
    private readonly List<string> warnings = [];

    public Setup(Problem problem, SolverOptions options)
    {
        (Problem, Options) = (problem, options);
        box = new Box(problem.Lower, problem.Upper);
        Bounds = options.IgnoreBounds && options.Method != Method.Nsga2 ? BoxModule.unbounded(problem.Variables.Count) : box;
        Budget = options.Evaluations ?? (IsAuto && !SpendsBudget && problem.Origin is FormulaOrigin
            ? NewtonBudgetPerVariable * (problem.Variables.Count + 1)
            : Math.Max(DefaultBudget, IsAuto ? AutoBudgetPerVariable * problem.Variables.Count : 0));
        Conditions = problem.Constraints.ToConditions(options.ConstraintTolerance);
        Points = options.Points ?? (IsAuto ? AutoPoints : int.MaxValue);
        home = [.. Problem.Variables.Select(variable => variable.Start ?? Starts.between(variable.Lower, variable.Upper))];
        space = SpaceModule.create(
            Options.DirectionSolver is { } solver ? new PluggedSolver(solver) : ExactSolver.Instance,
            Bounds,
            Starts.region(BoxModule.clamp(home, box), box));
    }

    public Problem Problem { get; }

    public SolverOptions Options { get; }

    /// <summary>The bounds that the run honours.</summary>
    public Box Bounds { get; }

    /// <summary>The constraints with the user's tolerance, which auto may tighten.</summary>
    public Conditions Conditions { get; }

    public long Budget { get; }

    /// <summary>The values of a checkpoint that could not be replayed.</summary>
    public IReadOnlyList<JournalEntry> Known { get; init; } = [];

    /// <summary>Those that join the starts: all, except for the methods that would spend a whole descent on each.</summary>
    public IReadOnlyList<JournalEntry> KnownStarts => Options.Method is Method.SteepestDescent or Method.MultistartSd ? [] : Known;

    /// <summary>The most points to return.</summary>
    public int Points { get; }

    public bool IsAuto => Options.Method == Method.Auto;

    private bool SpendsBudget => (Options.Until ?? (Options.Evaluations is null ? Until.Converged : Until.Budget)) == Until.Budget;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>How many of the returned points get a Jacobian once the search has ended.</summary>
    public int PointsToMeasure(long jacobianCost) =>
        IsAuto && Problem.HasDenseJacobian ? (int)Math.Min(Points, jacobianCost == 0 ? Points : MeasuringShare * Budget / jacobianCost) : 0;

    /// <summary>The units of stationarity: the front's ranges and the bounds' widths for auto, and the user's own for the others.</summary>
    public Units UnitsOf(Record record)
    {
        var (front, limited) = (FrontModule.toArray(record.Front), SpaceModule.subjectTo(record.Conditions, space));
        double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];
        return new(
            IsAuto ? limited : SpaceModule.withWidths(Ones(Problem.Variables.Count), limited),
            IsAuto && front.Length > 0 ? Extent.ranges(front) : Ones(Problem.Objectives.Count));
    }

    public Run Start(long jacobianCost, NewtonBackEnd? newton = null)
    {
        var settings = new Settings(
            bounds: Bounds,
            firstStep: FirstStep,
            delta: Options.Delta,
            gamma: Options.Gamma,
            extrapolate: Options.LineSearch == LineSearch.Extrapolation,
            tolerance: Options.Tolerance,
            iterationLimit: Options.Iterations ?? long.MaxValue,
            solver: space.Solver);
        var record = RecordModule.subjectTo(Conditions, RecordModule.empty(Problem.Objectives.Count, Options.Trace));

        if (IsAuto && Problem.Variables.FirstOrDefault(HasTokenBound) is { } wide)
        {
            warnings.Add(
                $"The bounds of '{wide.Name}' are at least 1e15 apart, and auto takes that width as its unit. "
                + "If one stands for no bound, leave it out: the front may otherwise be poor.");
        }

        // MULTISTART-SD and NSGA-II begin at random, unless the user has named a place.
        var wantsHome = Options.Method is not (Method.MultistartSd or Method.Nsga2)
            || Problem.Variables.Any(variable => variable.Start is not null);
        var starts = WithinBounds([.. KnownStarts.Select(entry => entry.Call.Point), .. Options.Start ?? (wantsHome ? [home] : [])]);
        if (Known.Count > 0)
        {
            warnings.Add(
                "The checkpoint could not be replayed, because an option, the release or the processor differs. "
                + $"The run went on from its {Numbers.Count(Known.Count, "point")}.");
        }

        return Options.Method switch
        {
            Method.Auto => Auto.start(
                AutoSettingsFor(jacobianCost), newton is null ? null : FSharpOption<Lazy<Formulas>>.Some(newton.Formulas), starts, record),
            Method.FrontIncremental => FrontDescent.incremental(settings, starts, record),
            Method.FrontSd => FrontDescent.common(settings, starts, record),
            Method.SteepestDescent => SteepestDescent.start(settings, starts, record),
            Method.Nsga2 => Nsga2.start(new Habitat(box, space.Region), settings.IterationLimit, starts, Options.Seed, record),
            _ => SteepestDescent.multistart(settings, starts, space.Region, Options.Seed, record),
        };
    }

    /// <summary>Refines the listed points by Newton solves.</summary>
    public Run Refine(long jacobianCost, NewtonBackEnd newton, Units units, Record record) =>
        Refinement.run(AutoSettingsFor(jacobianCost), newton.Formulas.Value, units, Options.Tolerance, home, record);

    private AutoSettings AutoSettingsFor(long jacobianCost) => new(
        space,
        Options.Moves ?? Repertoire.all,
        Options.Gamma,
        Options.Seed,
        jacobianCost,
        usesDifferences: Problem.ExactJacobian is null,
        Points,
        Options.Iterations ?? long.MaxValue,
        SpendsBudget);

    /// <summary>Whether a bound looks like a stand-in for infinity, such as 1e20.</summary>
    private static bool HasTokenBound(Variable variable) =>
        double.IsFinite(variable.Lower) && double.IsFinite(variable.Upper)
        && variable.Upper - variable.Lower >= 1e15 && variable.Lower <= 1 && variable.Upper >= -1;

    private double FirstStep(long iteration)
    {
        var step = Options.FirstStepRule?.Invoke(iteration) ?? Options.FirstStep;
        return OptionFault.Positive(nameof(Options.FirstStepRule), step) is { } fault ? throw fault.ToException() : step;
    }

    /// <summary>Copies of the starts, moved into the bounds, without the repeats that would only waste the budget.</summary>
    private double[][] WithinBounds(IReadOnlyList<double[]> starts)
    {
        var outside = starts.Where(start => !BoxModule.contains(start, Bounds)).ToList();
        if (outside is [var first, ..])
        {
            var inside = BoxModule.clamp(first, Bounds);
            var j = first.AsSpan().CommonPrefixLength(inside);
            warnings.Add(
                $"Moved {Numbers.Count(outside.Count, "starting point")} into the bounds: "
                + $"'{Problem.Variables[j].Name}' was {Numbers.Format(first[j])}, and is now {Numbers.Format(inside[j])}.");
        }

        return [.. starts.Select(start => BoxModule.clamp(start, Bounds)).Distinct(PointComparer.Instance)];
    }
}
