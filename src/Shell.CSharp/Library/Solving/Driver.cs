using System.Diagnostics;
using Microsoft.FSharp.Core;
using MoFunctional.Core;
using MoFunctional.Programs;

namespace MoFunctional;

/// <summary>Answers a run until it finishes or meets a limit. It alone knows the budget, the clock and the caller.</summary>
internal sealed class Driver : IDisposable
{
    /// <summary>The most points that a job ends with. The budget keeps room for their values.</summary>
    private const int PointsOfJob = 3;

    /// <summary>More Jacobians than the limits on steps allow any job.</summary>
    private const long AmpleJacobians = 20_000;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly Setup setup;
    private readonly IProgress<SolverProgress>? progress;
    private readonly CancellationToken cancellation;
    private readonly Dispatcher? dispatcher;
    private readonly Simulation? simulation;
    private readonly Journal? journal;
    private volatile bool hasCalled;

    /// <summary>Whether the points of finished jobs are being evaluated, after a limit has ended the others.</summary>
    private bool isSalvaging;

    /// <summary>While jobs run, the caller's thread and what it reports.</summary>
    private (int Thread, Record Record) reporting;
    private TimeSpan nextReport = TimeSpan.Zero;

    public Driver(Setup setup, Journal? journal, IProgress<SolverProgress>? progress, CancellationToken cancellation)
    {
        (this.setup, this.journal, this.progress, this.cancellation) = (setup, journal, progress, cancellation);
        simulation = Simulator.Of(setup.Problem) is { } simulator
            ? new(simulator, setup.Options.Launcher, remembers: false, journal?.Outputs, cancellation)
            : null;
        var problem = simulation?.Problem ?? setup.Problem;
        problem = setup.IsCostly ? problem.From(problem.Origin with { IsCostly = true }) : problem;
        Evaluator = new(problem, setup.Bounds, setup.Options.JacobianCost, ThrowIfInterrupted)
        {
            Presolved = setup.Presolved,
            SparesRepeats = setup.IsCostly,
            KnownPoints = setup.Given.Answered.Count,
        };
        dispatcher = Dispatcher.For(problem, setup.Options.Workers, journal, setup.Given, BeforeCall, cancellation);
        Newton = NewtonBackEnd.For(setup.Presolved.Posed, setup.Bounds, Poll);
        setup.Poll = Poll;
    }

    /// <summary>Null for a problem without formulas.</summary>
    public NewtonBackEnd? Newton { get; }

    public Evaluator Evaluator { get; }

    /// <summary>What went wrong with the problem's program, if anything did.</summary>
    public string? Trouble => simulation?.Processes.Trouble;

    /// <inheritdoc cref="Origin.Outputs"/>
    public IReadOnlyDictionary<double[], double[]>? Outputs => simulation?.Problem.Origin.Outputs;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(setup.Started);

    public Logbook Logbook { get; } = new();

    /// <summary>Answers a run while the evaluations charged so far stay within <paramref name="budget"/>.</summary>
    /// <param name="begin">Gives its first state, which may take long.</param>
    /// <param name="before">What there is to show until then.</param>
    /// <param name="budget">The limit on the evaluations.</param>
    public (Outcome Outcome, Record Record) Drive(Func<Run> begin, Record before, long budget)
    {
        var turn = Begin(begin, before);
        while (turn.Next is { } run)
        {
            turn = run switch
            {
                Run.Asks asks => Answer(asks.Item1, asks.Item2, budget),
                Run.Computes computes => Compute(computes.Item1, computes.Item2, budget),
                Run.Turns turns => Begin(turns),
                Run.Finished finished => new(null, Outcome.Of(finished.Item1), finished.Item2),
                _ => throw new UnreachableException("A pause ends at the route."),
            };
        }

        return (turn.Outcome!, turn.Record!);
    }

    public void Report(Record record)
    {
        nextReport = Elapsed + ReportInterval;
        progress?.Report(new SolverProgress
        {
            Evaluations = Evaluator.Evaluations,
            Budget = setup.Budget,
            Iterations = record.Iterations,
            Points = FrontModule.count(record.Front),
            Elapsed = Elapsed,
        });
    }

    public void Dispose()
    {
        dispatcher?.Dispose();
        simulation?.Dispose();
    }

    private Turn Begin(Run.Turns turns)
    {
        Logbook.Begin(turns.engine, turns.reason, Evaluator.Evaluations, Elapsed);
        return Begin(() => turns.Item4.Invoke(null!), turns.soFar);
    }

    private Turn Begin(Func<Run> begin, Record before)
    {
        try
        {
            return new(begin());
        }
        catch (Exception thrown) when (thrown is OperationCanceledException or OutOfMemoryException)
        {
            return new(null, OutcomeOf(thrown), before);
        }
    }

    private Turn Answer(Request[] requests, IWaiting waiting, long budget)
    {
        var answers = new double[requests.Length][];
        var answered = 0;
        try
        {
            while (answered < requests.Length)
            {
                if (progress is not null && Elapsed >= nextReport)
                {
                    Report(waiting.Abandon(answers[..answered]));
                }

                if ((Interruption() ?? Overdraft(requests[answered], budget)) is { } outcome)
                {
                    return new(null, outcome, waiting.Abandon(answers[..answered]));
                }

                if (dispatcher is null || dispatcher.IsNeedless)
                {
                    hasCalled = true;
                    answers[answered] = Evaluator.Answer(requests[answered]);
                    answered++;
                }
                else
                {
                    Evaluator.AnswerAll(dispatcher, Affordable(requests.Skip(answered), budget), answers, ref answered);
                }
            }

            return new(waiting.Resume(answers));
        }
        catch (Exception thrown) when (thrown is not ReplayDivergedException)
        {
            return new(null, OutcomeOf(thrown), waiting.Abandon(answers[..answered]));
        }
    }

    /// <summary>Runs jobs: side by side if the budget is far away, and otherwise in turn, so that it is met exactly.</summary>
    private Turn Compute(FSharpFunc<BackEnd, object>[] jobs, IComputing computing, long budget)
    {
        var (results, usages) = (new object?[jobs.Length], new Usage?[jobs.Length]);
        var left = budget - Evaluator.Evaluations - (PointsOfJob * jobs.Length);
        var outcome = Outcome.Budget;
        try
        {
            reporting = (Environment.CurrentManagedThreadId, computing.SoFar);
            if (left / jobs.Length / (Evaluator.JacobianCost + 1) >= AmpleJacobians)
            {
                Cores.Share(jobs.Length, k => results[k] = Newton!.Run(jobs[k], Evaluator.JacobianCost, left / jobs.Length, out usages[k]));
            }
            else
            {
                for (var k = 0; k < jobs.Length && (k == 0 || results[k - 1] is not null); k++)
                {
                    results[k] = Newton!.Run(jobs[k], Evaluator.JacobianCost, left, out usages[k]);
                    left -= usages[k]!.Cost(Evaluator.JacobianCost);
                }
            }

            if (Array.IndexOf(results, null) < 0)
            {
                return new(computing.Resume(results!));
            }
        }
        catch (Exception thrown)
        {
            outcome = OutcomeOf(thrown);
        }
        finally
        {
            reporting = default;
            Array.ForEach(usages, usage => Evaluator.Book(usage ?? new(), isReused: journal is { HasDiverged: true }));
        }

        isSalvaging = true;
        var (_, record) = Drive(() => computing.Salvage([.. results.TakeWhile(result => result is not null)!]), computing.SoFar, budget);
        isSalvaging = false;
        return new(null, outcome, record);
    }

    private Outcome OutcomeOf(Exception thrown)
    {
        Newton?.Release();
        return (thrown is OperationCanceledException ? Interruption() : null) ?? Outcome.Of(thrown);
    }

    /// <summary>Called from within long computations, on any thread.</summary>
    private void Poll()
    {
        ThrowIfInterrupted();
        if (progress is not null && reporting.Thread == Environment.CurrentManagedThreadId && Elapsed >= nextReport)
        {
            Report(reporting.Record);
        }
    }

    /// <summary>The first few requests, as many as answering in turn would reach.</summary>
    private Request[] Affordable(IEnumerable<Request> requests, long budget)
    {
        var left = budget - Evaluator.Evaluations;
        return [.. requests.TakeWhile(request => (left -= Evaluator.CostOf(request)) >= 0)];
    }

    private void BeforeCall()
    {
        ThrowIfInterrupted();
        hasCalled = true;
    }

    private Outcome? Overdraft(in Request request, long budget) =>
        Evaluator.CostOf(request) > budget - Evaluator.Evaluations ? Outcome.Budget : null;

    /// <summary>The time limit spares the first call, so that even the shortest run has a point to show.</summary>
    private Outcome? Interruption() =>
        isSalvaging ? null
        : cancellation.IsCancellationRequested ? Outcome.Cancelled
        : setup.Options.Time is { } limit && Elapsed + setup.Options.TimeSpent >= limit && hasCalled ? Outcome.Time
        : null;

    private void ThrowIfInterrupted()
    {
        if (Interruption() is not null)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>How a run goes on; or how it ended, and with what.</summary>
    private readonly record struct Turn(Run? Next, Outcome? Outcome = null, Record? Record = null);
}
