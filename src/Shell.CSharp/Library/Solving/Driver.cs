using System.Diagnostics;
using MoFunctional.Core;
using MoFunctional.Programs;

namespace MoFunctional;

/// <summary>Answers a run until it finishes or meets a limit. It alone knows the budget, the clock and the caller.</summary>
internal sealed class Driver : IDisposable
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Setup setup;
    private readonly IProgress<SolverProgress>? progress;
    private readonly CancellationToken cancellation;
    private readonly Dispatcher? dispatcher;
    private readonly Simulation? simulation;
    private volatile bool hasCalled;
    private TimeSpan nextReport = TimeSpan.Zero;

    public Driver(Setup setup, Journal? journal, IProgress<SolverProgress>? progress, CancellationToken cancellation)
    {
        (this.setup, this.progress, this.cancellation) = (setup, progress, cancellation);
        simulation = Simulator.Of(setup.Problem) is { } simulator
            ? new(simulator, setup.Options.Launcher, remembers: false, cancellation)
            : null;
        var problem = simulation?.Problem ?? setup.Problem;
        Evaluator = new Evaluator(problem, setup.Bounds, setup.Options.JacobianCost, ThrowIfInterrupted);
        dispatcher = Dispatcher.For(problem, setup.Options.Workers, journal, BeforeCall, cancellation);
    }

    public Evaluator Evaluator { get; }

    /// <summary>What went wrong with the problem's program, if anything did.</summary>
    public string? Trouble => simulation?.Processes.Trouble;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    /// <summary>Answers a run while the evaluations charged so far stay within <paramref name="budget"/>.</summary>
    public (Outcome Outcome, Record Record) Drive(Run run, long budget)
    {
        while (run is Run.Asks { Item1: var requests, Item2: var waiting })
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
                        return (outcome, waiting.Abandon(answers[..answered]));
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

                run = waiting.Resume(answers);
            }
            catch (Exception thrown) when (thrown is not ReplayDivergedException)
            {
                var interruption = thrown is OperationCanceledException ? Interruption() : null;
                return (interruption ?? Outcome.Of(thrown), waiting.Abandon(answers[..answered]));
            }
        }

        var finished = (Run.Finished)run;
        return (Outcome.Of(finished.Item1), finished.Item2);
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
        cancellation.IsCancellationRequested ? Outcome.Cancelled
        : setup.Options.Time is { } limit && Elapsed >= limit && hasCalled ? Outcome.Time
        : null;

    private void ThrowIfInterrupted()
    {
        if (Interruption() is not null)
        {
            throw new OperationCanceledException();
        }
    }
}
