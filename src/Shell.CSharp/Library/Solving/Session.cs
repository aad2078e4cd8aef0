using Microsoft.FSharp.Core;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>One call of the solver. It drives the <see cref="Stages"/> that the core lays down, and gathers their result.</summary>
internal sealed class Session(Setup setup, Journal? journal, IProgress<SolverProgress>? progress, CancellationToken cancellation)
    : IDisposable
{
    /// <summary>Noise below this share of the range leaves no mark on a front.</summary>
    private const double NotableNoise = 1e-10;

    private readonly Driver driver = new(setup, journal, progress, cancellation);

    private bool isOutOfBudget;

    /// <summary>The list at the end of the search, if points of other runs have joined it. No row may be worse than one of these.</summary>
    private FSharpOption<Front>? contenders;

    private Evaluator Evaluator => driver.Evaluator;

    private Structure? Proved => driver.Newton?.Structure;

    private Course Course => field ??= new(
        new(
            setup.AutoSettingsFor(Evaluator.JacobianCost),
            setup.FormulasOf(driver.Newton),
            setup.Problem.HasDenseJacobian,
            setup.Options.SearchTolerance),
        setup.IsAuto,
        setup.Budget,
        setup.Options.Certify ? new(setup.Options.FinalTolerance) : null);

    public Solution Run()
    {
        var (outcome, record) = setup.OnlyPicks ? Pick() : Search(Stages.searchBudget(Course));
        if (FrontModule.count(record.Front) == 0)
        {
            (outcome, record) = WithoutFront(outcome, record);
        }

        outcome = record.Evidence.Runaway is { } runaway ? After(runaway.Value, outcome, record) : outcome;
        record = Stages.withRows(Course, record);
        var (iterations, counts) = (record.Iterations, Evaluator.Counts);
        var isCovered = Stages.isCovered(
            Course, outcome.Reason is StopReason.Converged or StopReason.Stalled, spentItsBudget: outcome == Outcome.Budget, record);
        foreach (var stage in Stages.after(Course, record))
        {
            (outcome, record) = Continue(outcome, stage.IsCharged ? record : Stages.unbeaten(Course, contenders, record), stage);
            counts = stage.IsCharged ? Evaluator.Counts : counts;
        }

        record = Stages.close(Course, contenders, record);
        try
        {
            driver.Report(record);
        }
        catch (Exception thrown)
        {
            outcome = outcome.Thrown is null ? Outcome.Of(thrown) : outcome;
        }

        var solution = Assemble(outcome, record, isCovered, counts, iterations);
        return outcome.Thrown is { } cause ? throw new SolverException(solution, cause) : solution;
    }

    public void Dispose() => driver.Dispose();

    private (Outcome, Record) Search(long budget)
    {
        Evaluator.ChargeEarlier(journal?.Earlier ?? [], setup.KnownStarts, budget);
        var (outcome, record) = driver.Drive(() => setup.Start(Evaluator.JacobianCost, driver.Newton), setup.EmptyRecord(), budget);
        driver.Logbook.End(Evaluator.Evaluations, driver.Elapsed);
        var rivals = journal?.EndSearch(setup.Options, setup.Points, setup.Budget, EndsEverything(outcome)) ?? [];
        var known = setup.Given.Answered.Concat(setup.Known.Concat(rivals).Select(entry => (entry.Call.Point, entry.Answer)));
        record = known.Aggregate(RecordModule.inWarp(WarpModule.none, record), WithKnown);
        contenders = setup.Known.Count + rivals.Length > 0 ? new(record.Front) : null;
        return (outcome, record);
    }

    /// <summary>An experiment has no points but the known ones.</summary>
    private (Outcome, Record) Pick()
    {
        var known = setup.Given.Within(setup.Bounds).Where(seen => Kernels.allFinite(seen.Answer)).ToList();
        double[][] answers = [.. known.Select(seen => Evaluator.MinimizedCopy(new(seen.Point, IsJacobian: false), seen.Answer))];
        var record = RecordModule.offerAll([.. known.Select(seen => seen.Point)], answers, setup.EmptyRecord());
        return (known is [] ? Outcome.NothingKnown : Outcome.Picked, record);
    }

    /// <summary>Lists a known or stored point if it belongs on the front: the method may have dropped it, or never reached it.</summary>
    private Record WithKnown(Record record, (double[] Point, double[] Answer) known)
    {
        if (!Kernels.allFinite(known.Answer) || !BoxModule.contains(known.Point, setup.Bounds))
        {
            return record;
        }

        var answer = Evaluator.MinimizedCopy(new(known.Point, IsJacobian: false), known.Answer);
        var point = RecordModule.next(known.Point, answer, null, record);
        return RecordModule.tryList(point, record) is { IsSome: true } listed ? listed.Value : record;
    }

    private static bool EndsEverything(Outcome outcome) =>
        outcome.Reason is StopReason.Cancelled or StopReason.Time or StopReason.Unbounded or StopReason.Infeasible or StopReason.Failed;

    /// <summary>The least violating point, if the list is empty.</summary>
    private FrontPoint? Closest(Record record) =>
        FrontModule.count(record.Front) == 0 && record.Closest is { Value: var closest } ? ToPublic(closest, StrictestOf(record)) : null;

    /// <summary>The search allows less than the user does of a constraint whose values are tiny.</summary>
    private double StrictestOf(Record record) =>
        IsTolerated(record) ? Kernels.smallest(record.Conditions.Allowed) : setup.Options.ConstraintTolerance;

    private bool IsTolerated(Record record) => record.Closest is { } closest && ConditionsModule.admit(closest.Value, setup.Conditions);

    private FrontPoint ToPublic(Point point, double tolerance) => point.ToFrontPoint(setup.Presolved, tolerance, OutputsAt(point));

    private double[]? OutputsAt(Point point) =>
        setup.Given.Outputs.GetValueOrDefault(point.Variables) ?? driver.Outputs?.GetValueOrDefault(point.Variables);

    /// <summary>How a search ends that listed nothing. A tolerance that the user has widened holds in the user's units.</summary>
    private (Outcome, Record) WithoutFront(Outcome outcome, Record record) => Closest(record) switch
    {
        null => (outcome.Reason is StopReason.Budget or StopReason.Time ? Outcome.NoFiniteStart : outcome, record),
        _ when setup.Options.ConstraintTolerance > Constraint.DefaultTolerance && IsTolerated(record) =>
            (outcome.Reason == StopReason.Infeasible ? Outcome.BarelyFeasible : outcome, RecordModule.relax(setup.Conditions, record)),
        var closest => (
            (outcome with { IsProved = outcome.IsProved || Proved?.IsContradictory == true })
                .WithOnly(closest, setup.Problem.Constraints, StrictestOf(record)),
            record),
    };

    /// <summary>How a search ends that once ran away to this point. A proof of a ray outweighs what it made of that.</summary>
    private Outcome After(Point runaway, Outcome outcome, Record record)
    {
        var near = FrontModule.toArray(record.Front).MinBy(point => Kernels.largestMagnitude(point.Variables));
        var direction = Kernels.addScaled(runaway.Variables, -1, near?.Variables ?? new double[runaway.Variables.Length]);
        var isProved = LatticeModule.isNone(setup.Lattice) && Proved?.ProvesUnbounded(direction) == true;
        return outcome.Reason == StopReason.Unbounded || (isProved && outcome.Reason is not (StopReason.Cancelled or StopReason.Failed))
            ? Outcome.Unbounded(setup.Problem, direction, isProved)
            : outcome;
    }

    /// <summary>Runs a later stage. The search's outcome stands, unless the stage is cut short.</summary>
    private (Outcome, Record) Continue(Outcome outcome, Record record, Stage stage)
    {
        if (EndsEverything(outcome))
        {
            return (outcome, record);
        }

        var (left, limit) = (setup.Budget - Evaluator.Evaluations, stage.IsCharged ? setup.Budget : long.MaxValue);
        var later = driver.Drive(() => stage.Begin.Invoke(left).Invoke(record), record, limit);
        isOutOfBudget |= later.Outcome.Reason == StopReason.Budget;
        return (EndsEverything(later.Outcome) ? later.Outcome : outcome, later.Record);
    }

    private Point[] Chosen(Record record) => Stages.returned(Course, record);

    private Solution Assemble(Outcome outcome, Record record, bool isCovered, Counts counts, long iterations)
    {
        var (rows, units) = (Chosen(record), record.Units.Value);
        var front = Array.ConvertAll(rows, row => ToPublic(row, setup.Options.ConstraintTolerance));
        Array.Sort(Array.ConvertAll(front, point => (double[])point.Objectives), front, PointComparer.Instance);
        var traits = Routing.TraitsOf(setup, Proved);
        var findings = new Findings(
            rows,
            units.Ruler,
            (outcome.Reason == StopReason.Unbounded ? EvidenceModule.none(traits.Objectives) : record.Evidence).Ends,
            isCovered && !Assessment.IsFailure(outcome.Reason),
            isEnumerated: outcome == Outcome.Enumerated,
            isConvex: traits is { IsConvex: true, Discrete: 0 },
            isTraced: record.Evidence.Solved.Length > 0,
            setup.Points,
            setup.Options.FinalTolerance);
        var assessment = new Assessment(setup, outcome.Reason, findings, isOutOfBudget);
        return new Solution(setup.Problem, setup.Options)
        {
            Front = Closest(record) is { } closest ? [closest] : front,
            StopReason = outcome.Reason,
            Message = outcome.Message,
            IsProved = outcome.IsProved && outcome.Reason is StopReason.Infeasible or StopReason.Unbounded,
            Verdict = assessment.Verdict,
            Ends = assessment.Ends,
            Traits = RouteModule.words(traits),
            Route = driver.Logbook.Legs,
            IsUnmeasured = assessment.IsUnmeasured,
            StationaryPoints = assessment.Stationary,
            Warnings = [.. setup.Warnings, .. WarningsOf(outcome, record), .. assessment.Warnings()],
            Evaluations = counts.Evaluations,
            ReusedEvaluations = counts.ReusedEvaluations,
            FunctionCalls = counts.FunctionCalls,
            JacobianCalls = counts.JacobianCalls,
            HessianCalls = counts.HessianCalls,
            FailedCalls = counts.FailedCalls,
            CertifyEvaluations = Evaluator.Evaluations - counts.Evaluations,
            Iterations = iterations,
            ObjectiveScales = units.Ruler.Spans,
            VariableScales = units.Widths,
            LogarithmicVariables = units.Relative,
            Trace = record.Trace.IsSome ? TraceOf(record.Trace.Value, front, counts.Evaluations) : null,
            Elapsed = driver.Elapsed,
        };
    }

    private IEnumerable<string> WarningsOf(Outcome outcome, Record record)
    {
        if (journal?.Warning is { } doubt)
        {
            yield return doubt;
        }

        if (setup.Problem.Report is { Measured: > 0, Names: [_, ..] } && Array.Exists(Chosen(record), row => OutputsAt(row) is null))
        {
            yield return "Some rows come from a checkpoint or a table that lacks their outputs, so what is reported of those is NaN.";
        }

        if (driver.Trouble is { } trouble)
        {
            yield return trouble;
        }

        if (setup.Options.Method.Traits().PaperRule is null
            && setup.Options is not { LineSearch: LineSearch.Extrapolation, FirstStep: 1, FirstStepRule: null, Delta: 0.5 })
        {
            yield return $"The line search, the first step and delta belong to the paper's methods: {Names.Of(setup.Options.Method)} "
                + "does not use them.";
        }

        if (outcome.Reason == StopReason.Budget && !setup.IsCostly && setup.Options.Method.Traits().UsesGradients
            && Evaluator.JacobianCost >= setup.Budget)
        {
            yield return $"One Jacobian costs {Numbers.Count(Evaluator.JacobianCost, "evaluation")}, "
                + $"so the budget of {Numbers.Count(setup.Budget)} allowed no step: raise the budget, or lower the Jacobian's cost.";
        }

        if (record.Noise.Share > NotableNoise)
        {
            yield return FormattableString.Invariant($"The values are rounded or noisy, by about {record.Noise.Share:0e0} of their range. ")
                + "Finite differences took longer steps, so the front and its stationarity are less exact.";
        }

        if (record.Evidence.UnsolvedPrograms > 0)
        {
            yield return $"The {(setup.Options.DirectionSolver is null ? "built-in" : "plugged")} QP solver failed "
                + $"{Numbers.Count(record.Evidence.UnsolvedPrograms, "time")}, each of which left a point's stationarity unknown.";
        }
    }

    private RunTrace TraceOf(IEnumerable<Entry> newestFirst, FrontPoint[] front, long evaluations) =>
        new(
            setup.Options.IgnoreBounds
                ? [.. setup.Problem.Variables.Select(variable => new Variable(variable.Name))]
                : setup.Problem.Variables,
            setup.Problem.Objectives,
            setup.Options.Gamma,
            [.. newestFirst.Reverse().Select(entry => entry.ToTracePoint(setup.Presolved))],
            [.. front.Select(point => point.Id)])
        {
            Problem = setup.Problem.Name,
            Method = setup.Options.TracedMethod,
            Constraints = setup.Problem.Constraints,
            ConstraintTolerance = setup.Options.ConstraintTolerance,
            Budget = setup.Budget,
            Evaluations = evaluations,
        };
}
