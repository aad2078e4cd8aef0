using MoFunctional.Core;

namespace MoFunctional;

/// <summary>One call of the solver, in its stages: search, choose the points, measure them, certify them.</summary>
internal sealed class Session(Setup setup, Journal? journal, IProgress<SolverProgress>? progress, CancellationToken cancellation)
    : IDisposable
{
    /// <summary>Noise below this share of the range leaves no mark on a front.</summary>
    private const double NotableNoise = 1e-10;

    private readonly Driver driver = new(setup, journal, progress, cancellation);

    private Evaluator Evaluator => driver.Evaluator;

    public Solution Run()
    {
        var toMeasure = setup.PointsToMeasure(Evaluator.JacobianCost);
        var (outcome, record) = Search(setup.Budget - (toMeasure * Evaluator.JacobianCost));
        if (FrontModule.count(record.Front) == 0)
        {
            (outcome, record) = WithoutFront(outcome, record);
        }

        var iterations = record.Iterations;
        record = setup.IsAuto ? Finish.choose(setup.Points, record)
            : setup.Options.Certify ? RecordModule.keepOnly(Chosen(record), record)
            : record;
        var units = setup.UnitsOf(record);
        (outcome, record) = Continue(outcome, record, () => Finish.measure(units, toMeasure, record), setup.Budget);
        var counts = Evaluator.Counts;
        if (setup.Options.Certify)
        {
            var options = setup.Options;
            if (setup.IsAuto && driver.Newton is { } newton)
            {
                (outcome, record) = Continue(outcome, record, () => setup.Refine(Evaluator.JacobianCost, newton, units, record), long.MaxValue);
            }

            if (setup.Problem.HasDenseJacobian)
            {
                (outcome, record) = Continue(
                    outcome, record, () => Finish.certify(units, options.Gamma, options.Tolerance, record), long.MaxValue);
            }
        }

        try
        {
            driver.Report(record);
        }
        catch (Exception thrown)
        {
            outcome = outcome.Thrown is null ? Outcome.Of(thrown) : outcome;
        }

        var solution = Assemble(outcome, record, units, counts, iterations);
        return outcome.Thrown is { } cause ? throw new SolverException(solution, cause) : solution;
    }

    public void Dispose() => driver.Dispose();

    private (Outcome, Record) Search(long budget)
    {
        Evaluator.ChargeEarlier(journal?.Earlier ?? [], setup.KnownStarts, budget);
        var (outcome, record) = driver.Drive(setup.Start(Evaluator.JacobianCost, driver.Newton), budget);
        journal?.IsSearching = false;
        return (outcome, setup.Known.Aggregate(record, WithKnown));
    }

    /// <summary>Lists a checkpoint's point if it belongs on the front: the method may have dropped it, or never reached it.</summary>
    private Record WithKnown(Record record, JournalEntry known)
    {
        if (!Kernels.allFinite(known.Answer) || !BoxModule.contains(known.Call.Point, setup.Bounds))
        {
            return record;
        }

        var point = RecordModule.next(known.Call.Point, Evaluator.MinimizedCopy(known.Call, known.Answer), null, record);
        return RecordModule.tryList(point, record) is { IsSome: true } listed ? listed.Value : record;
    }

    private static bool EndsEverything(Outcome outcome) =>
        outcome.Reason is StopReason.Cancelled or StopReason.Time or StopReason.Unbounded or StopReason.Infeasible or StopReason.Failed;

    /// <summary>The least violating point, if the list is empty.</summary>
    private FrontPoint? Closest(Record record) =>
        FrontModule.count(record.Front) == 0 && record.Closest is { } closest ? ToPublic(closest.Value) : null;

    private FrontPoint ToPublic(Point point) => point.ToFrontPoint(setup.Problem, setup.Options.ConstraintTolerance);

    /// <summary>How a search ends that listed nothing. It may have asked more of the constraints than the user does.</summary>
    private (Outcome, Record) WithoutFront(Outcome outcome, Record record) => Closest(record) switch
    {
        null => (outcome.Reason is StopReason.Budget or StopReason.Time ? Outcome.NoFiniteStart : outcome, record),
        { IsFeasible: true } =>
            (outcome.Reason == StopReason.Infeasible ? Outcome.BarelyFeasible : outcome, RecordModule.relax(setup.Conditions, record)),
        var closest => (outcome.WithOnly(closest, setup.Problem.Constraints, setup.Options.ConstraintTolerance), record),
    };

    /// <summary>Runs a later stage. The search's outcome stands, unless the stage is cut short.</summary>
    private (Outcome, Record) Continue(Outcome outcome, Record record, Func<Run> stage, long budget)
    {
        if (EndsEverything(outcome))
        {
            return (outcome, record);
        }

        var later = driver.Drive(stage(), budget);
        return (EndsEverything(later.Outcome) ? later.Outcome : outcome, later.Record);
    }

    private Point[] Chosen(Record record) => Selection.evenCover(setup.Points, FrontModule.toArray(record.Front));

    private Solution Assemble(Outcome outcome, Record record, Units units, Counts counts, long iterations)
    {
        var front = Array.ConvertAll(Chosen(record), ToPublic);
        Array.Sort(Array.ConvertAll(front, point => (double[])point.Objectives), front, PointComparer.Instance);
        return new Solution(setup.Problem, setup.Options)
        {
            Front = Closest(record) is { } closest ? [closest] : front,
            StopReason = outcome.Reason,
            Message = outcome.Message,
            Warnings = [.. setup.Warnings, .. WarningsOf(outcome, record.Noise, front)],
            Evaluations = counts.Evaluations,
            ReusedEvaluations = counts.ReusedEvaluations,
            FunctionCalls = counts.FunctionCalls,
            JacobianCalls = counts.JacobianCalls,
            HessianCalls = counts.HessianCalls,
            FailedCalls = counts.FailedCalls,
            CertifyEvaluations = Evaluator.Evaluations - counts.Evaluations,
            Iterations = iterations,
            ObjectiveScales = units.Scales,
            VariableScales = units.Space.Widths,
            Trace = record.Trace.IsSome ? TraceOf(record.Trace.Value, front, counts.Evaluations) : null,
            Elapsed = driver.Elapsed,
        };
    }

    private IEnumerable<string> WarningsOf(Outcome outcome, Noise noise, FrontPoint[] front)
    {
        if (journal?.Warning is { } doubt)
        {
            yield return doubt;
        }

        if (driver.Trouble is { } trouble)
        {
            yield return trouble;
        }

        if (setup.Options is { Method: Method.Auto or Method.Nsga2 }
            and not { LineSearch: LineSearch.Extrapolation, FirstStep: 1, FirstStepRule: null, Delta: 0.5 })
        {
            yield return $"The line search, the first step and delta belong to the paper's methods: {Names.Of(setup.Options.Method)} "
                + "does not use them.";
        }

        if (outcome.Reason == StopReason.Budget && setup.Options.Method != Method.Nsga2 && Evaluator.JacobianCost >= setup.Budget)
        {
            yield return $"One Jacobian costs {Numbers.Count(Evaluator.JacobianCost, "evaluation")}, "
                + $"so the budget of {Numbers.Count(setup.Budget)} allowed no step: raise the budget, or lower the Jacobian's cost.";
        }

        if (noise.Share > NotableNoise)
        {
            yield return FormattableString.Invariant($"The values are rounded or noisy, by about {noise.Share:0e0} of their range. ")
                + "Finite differences took longer steps, so the front and its stationarity are less exact.";
        }

        if (setup.Options.Certify && front.Count(point => !(point.Stationarity <= setup.Options.Tolerance)) is > 0 and var left)
        {
            yield return $"Could not certify {Numbers.Count(left)} of {Numbers.Count(front.Length, "point")}: "
                + $"the stationarity is unknown, or above {Numbers.Format(setup.Options.Tolerance)}.";
        }
    }

    private RunTrace TraceOf(IEnumerable<Entry> newestFirst, FrontPoint[] front, long evaluations) =>
        new(
            setup.Options.IgnoreBounds
                ? [.. setup.Problem.Variables.Select(variable => new Variable(variable.Name))]
                : setup.Problem.Variables,
            setup.Problem.Objectives,
            setup.Options.Gamma,
            [.. newestFirst.Reverse().Select(entry => entry.ToTracePoint(setup.Problem))],
            [.. front.Select(point => point.Id)])
        {
            Problem = setup.Problem.Name,
            Method = Names.Of(setup.Options.Method),
            Constraints = setup.Problem.Constraints,
            ConstraintTolerance = setup.Options.ConstraintTolerance,
            Budget = setup.Budget,
            Evaluations = evaluations,
        };
}
