using System.Diagnostics;
using Microsoft.FSharp.Core;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Turns a problem and valid options into the first state of a run.</summary>
internal sealed class Setup
{
    private const int AutoPoints = 100;

    private readonly Box box;
    private readonly double[] home;
    private readonly Space space;
    private readonly List<string> warnings = [];

    public Setup(Problem problem, SolverOptions options, CancellationToken cancellation = default)
    {
        (Problem, Options, Given) = (problem, options, new(problem, options.Known));
        Presolved = Presolving.For(problem, options, Given, cancellation);
        box = Presolved.Bounds;
        Bounds = options.IgnoreBounds && !options.Method.Traits().NeedsBounds ? DiscreteBounds(problem) : box;
        Budget = options.Evaluations
            ?? Stages.defaultBudget(IsAuto, !IsCostly && !SpendsBudget && problem.Origin is FormulaOrigin, problem.Variables.Count);
        Conditions = Presolved.Posed.Constraints.ToConditions(options.ConstraintTolerance);
        Points = options.Points ?? (IsAuto ? AutoPoints : int.MaxValue);
        var meant = IsAuto ? Starts.withoutTokens(box, [.. problem.Variables.Select(variable => variable.Scale == Scale.Log)]) : box;
        home = [.. problem.Variables.Select((variable, j) => variable.StartWithin(meant.Lower[j], meant.Upper[j]))];
        Lattice = LatticeModule.create([.. problem.Variables.Select(KindOf)], box);
        home = LatticeModule.nearest(Lattice, home);
        var builtIn = new ExactSolver(() => Poll?.Invoke());
        space = SpaceModule.create(
            Options.DirectionSolver is { } solver ? new PluggedSolver(solver, builtIn) : builtIn,
            Bounds,
            Starts.region(BoxModule.clamp(home, box), meant));
        var logarithmic = Enumerable.Range(0, home.Length)
            .Where(j => IsAuto && problem.Variables[j] is { Scale: Scale.Log, IsDiscrete: false });
        space = SpaceModule.onLattice(Lattice, SpaceModule.around(home, [.. logarithmic], space));
        if (ReferenceEquals(Bounds, box) && KnownCheck.Outside(problem, options.Known) is { } outside)
        {
            warnings.Add(outside);
        }
    }

    public Problem Problem { get; }

    public Presolved Presolved { get; }

    public SolverOptions Options { get; }

    /// <summary>The timestamp from before the presolve.</summary>
    public long Started { get; } = Stopwatch.GetTimestamp();

    /// <summary>The bounds that the run honours.</summary>
    public Box Bounds { get; }

    public Lattice Lattice { get; }

    /// <summary>The constraints with the user's tolerance, which auto may tighten.</summary>
    public Conditions Conditions { get; }

    public long Budget { get; }

    /// <summary>Is called from within a QP, and throws to end it. The driver sets it.</summary>
    public Action? Poll { private get; set; }

    /// <summary>The user's known points.</summary>
    public KnownAnswers Given { get; }

    /// <summary>The values of a checkpoint that could not be replayed.</summary>
    public IReadOnlyList<JournalEntry> Known { get; init; } = [];

    /// <summary>Those that join the starts: all, except for the methods that would spend a whole descent on each.</summary>
    public IReadOnlyList<JournalEntry> KnownStarts => DescendsFromEach ? [] : Known;

    /// <summary>The most points to return.</summary>
    public int Points { get; }

    public bool IsAuto => Options.Method == Method.Auto && !OnlyPicks;

    /// <summary>Whether no method runs, since the problem is an experiment.</summary>
    public bool OnlyPicks => Problem.Origin is ExperimentOrigin;

    /// <summary>Whether auto searches on models of the outputs, and spends nothing on repeats or on measuring.</summary>
    public bool IsCostly =>
        OnlyPicks || (IsAuto && (Options.Costly ?? (Problem.Origin.Simulator is not null || Routing.AsksForModels(Options))));

    private bool DescendsFromEach => Options.Method.Traits().DescendsFromEach;

    public bool SpendsBudget => (Options.Until ?? (Options.Evaluations is null ? Until.Converged : Until.Budget)) == Until.Budget;

    public IReadOnlyList<string> Warnings => warnings;

    public FSharpOption<Lazy<Formulas>>? FormulasOf(NewtonBackEnd? newton) =>
        IsAuto && newton is not null ? FSharpOption<Lazy<Formulas>>.Some(newton.Formulas) : null;

    public Record EmptyRecord() =>
        RecordModule.onLattice(Lattice, RecordModule.subjectTo(Conditions, RecordModule.empty(Problem.Objectives.Count, Options.Trace)));

    public Run Start(long jacobianCost, NewtonBackEnd? newton = null)
    {
        var settings = new Settings(
            bounds: Bounds,
            firstStep: FirstStep,
            delta: Options.Delta,
            gamma: Options.Gamma,
            variant: Options.Variant ?? PaperVariant(),
            isCustom: Options.Variant is not null,
            tolerance: Options.Tolerance,
            iterationLimit: Options.Iterations ?? long.MaxValue,
            solver: space.Solver);
        var record = EmptyRecord();
        var wantsHome = !Options.Method.Traits().BeginsAtRandom || Problem.Variables.Any(variable => variable.Start is not null);
        var given = DescendsFromEach ? [] : Given.Within(Bounds).Select(seen => seen.Point);
        var starts = WithinBounds(
            [.. given, .. KnownStarts.Select(entry => entry.Call.Point), .. Options.Start ?? (wantsHome ? [home] : [])]);
        if (Known.Count > 0)
        {
            warnings.Add(
                "The checkpoint could not be replayed, because an option, the release or the processor differs. "
                + $"The run went on from its {Numbers.Count(Known.Count, "point")}.");
        }

        Run StartAuto() => Execute.run(
            Routing.RouteOf(this, Routing.TraitsOf(this, newton?.Structure)),
            new(AutoSettingsFor(jacobianCost), FormulasOf(newton), starts),
            record);
        return Options.Method.Traits().Start(new(Options, settings, new Habitat(box, space.Region, Lattice), starts, record, StartAuto));
    }

    public AutoSettings AutoSettingsFor(long jacobianCost) => new(
        space,
        OptionModule.OfObj(Options.Moves!),
        Options.Gamma,
        Options.Seed,
        jacobianCost,
        usesDifferences: Problem.ExactJacobian is null,
        Points,
        [.. Problem.Objectives.Select(objective => objective.Scale == Scale.Log)],
        Options.Iterations ?? long.MaxValue,
        SpendsBudget,
        IsCostly ? Options.Batch : 0);

    private static Kind KindOf(Variable variable) => variable switch
    {
        { Choices: not null } => Kind.Unordered,
        { Values: { } values } => Kind.NewListed([.. values]),
        _ => variable.IsInteger ? Kind.Whole : Kind.Continuous,
    };

    /// <summary>No bounds but those of the discrete variables, which say what values they have.</summary>
    private static Box DiscreteBounds(Problem problem) => new(
        [.. problem.Variables.Select(variable => variable.IsDiscrete ? variable.Lower : double.NegativeInfinity)],
        [.. problem.Variables.Select(variable => variable.IsDiscrete ? variable.Upper : double.PositiveInfinity)]);

    private Variant PaperVariant()
    {
        var variant = Options.Method.Traits().VisitsSubsets ? VariantModule.frontIncremental : VariantModule.frontSd;
        return Options.LineSearch == LineSearch.Standard ? VariantModule.withStandardSearch(variant) : variant;
    }

    private double FirstStep(long iteration)
    {
        var step = Options.FirstStepRule?.Invoke(iteration) ?? Options.FirstStep;
        return OptionFault.Positive(nameof(Options.FirstStepRule), step) is { } fault ? throw fault.ToException() : step;
    }

    /// <summary>Copies of the starts, moved into the bounds, without the repeats that would only waste the budget.</summary>
    private double[][] WithinBounds(IReadOnlyList<double[]> starts)
    {
        // Only the user's own bounds are worth a warning.
        var own = Options.IgnoreBounds ? Bounds : new(Problem.Lower, Problem.Upper);
        var outside = starts.Where(start => !BoxModule.contains(start, own)).ToList();
        if (outside is [var first, ..])
        {
            var inside = BoxModule.clamp(first, own);
            var j = first.AsSpan().CommonPrefixLength(inside);
            warnings.Add(
                $"Moved {Numbers.Count(outside.Count, "starting point")} into the bounds: "
                + $"'{Problem.Variables[j].Name}' was {Numbers.Format(first[j])}, and is now {Numbers.Format(inside[j])}.");
        }

        return [.. starts.Select(start => BoxModule.clamp(start, Bounds)).Distinct(PointComparer.Instance)];
    }
}
