using Spectre.Console;

namespace MoFunctional.Tool;

/// <summary>Shows a run's progress on standard error. A run that is over in a moment never loads the code that draws.</summary>
internal sealed class ProgressBar : IProgress<SolverProgress>
{
    private const int QuietMilliseconds = 300;
    private const int RefreshMilliseconds = 100;

    private volatile SolverProgress latest = new();

    public static Solution Solve(Problem problem, SolverOptions options, TextWriter screen, CancellationToken cancellation)
    {
        var bar = new ProgressBar();
        var run = Task.Factory.StartNew(
            () => Solver.Solve(problem, options, bar, cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            if (!Ends(run, QuietMilliseconds))
            {
                bar.DrawUntil(run, options, screen);
            }
        }
        catch (Exception error) when (Paths.IsFault(error))
        {
            // The terminal has been closed, which must not cost the result.
        }

        return run.GetAwaiter().GetResult();
    }

    /// <summary>How much of the nearest limit is used, from 0 to 1.</summary>
    public static double Share(SolverProgress progress, SolverOptions options)
    {
        var ofBudget = (double)progress.Evaluations / Math.Max(progress.Budget, 1);
        var ofIterations = options.Iterations is > 0 and { } iterations ? (double)progress.Iterations / iterations : 0;
        var ofTime = options.Time is { } time ? progress.Elapsed / time : 0;
        return Math.Min(1, Math.Max(ofBudget, Math.Max(ofIterations, ofTime)));
    }

    public void Report(SolverProgress value) => latest = value;

    private static bool Ends(Task run, int milliseconds) => Task.WaitAny([run], milliseconds) == 0;

    private void DrawUntil(Task run, SolverOptions options, TextWriter screen)
    {
        // Spectre would judge by standard output, which usually goes to a file.
        var console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(screen), Interactive = InteractionSupport.Yes, Ansi = AnsiSupport.Yes });
        console.Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new TaskDescriptionColumn())
            .Start(display =>
            {
                var line = display.AddTask("Starting", maxValue: 1);
                do
                {
                    var now = latest;
                    line.Value = Share(now, options);
                    line.Description = $"{Numbers.Count(now.Evaluations, "evaluation")}, {Numbers.Count(now.Points, "point")}, "
                        + $"{Numbers.Count((long)now.Elapsed.TotalSeconds)} s";
                    display.Refresh();
                }
                while (!Ends(run, RefreshMilliseconds));
            });
    }
}
