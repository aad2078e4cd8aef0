namespace MoFunctional.Benchmarks;

/// <summary>What more workers gain on a slow simulator, and what they cost on cheap functions.</summary>
internal static class WorkersSection
{
    private const int Many = 8;
    private const double LeastGain = 5;

    public static void Run(Options _)
    {
        Markdown.Paragraph("A persistent Python simulator that sleeps 0.4 s, with 12 variables and no gradients. One run of `auto` each.");
        Markdown.Table("Workers", "Calls", "Seconds", "Times faster");
        PutInterpreterFirst();
        var problem = ProblemFile.Load(Repository.Peer("sleeper.toml"), allowProgram: true);
        var alone = Simulate(problem, 1, null);
        var gain = alone.Elapsed / Simulate(problem, Many, alone).Elapsed;

        Markdown.Paragraph("Built-in problems with 30 variables and the default budget.");
        Markdown.Table("Problem", "1 worker, ms", $"{Many} workers, ms", "Multiple");
        foreach (var name in (string[])["UF1", "ZDT1"])
        {
            var cheap = BuiltIn.Create(name, 30);
            Trial With(int workers) => Timing.Warm(() => Solver.Solve(cheap, new() { Workers = workers }));
            var seconds = Timing.Medians(With(1), With(Many));
            Markdown.Row(name, $"{seconds[0] * 1e3:F1}", $"{seconds[1] * 1e3:F1}", $"{seconds[1] / seconds[0]:F2}");
        }

        if (gain < LeastGain)
        {
            throw new BenchmarkException($"{Many} workers are only {gain:F1} times faster than one.");
        }
    }

    /// <summary>A version manager's wrapper around python3 can take longer to start than ten requests.</summary>
    private static void PutInterpreterFirst()
    {
        var folder = Path.GetDirectoryName(ChildProcess.Run("python3", "-c", "import sys; print(sys.executable)").Output.Trim());
        Environment.SetEnvironmentVariable("PATH", $"{folder}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}");
    }

    private static Solution Simulate(Problem problem, int workers, Solution? alone)
    {
        var run = Solver.Solve(problem, new() { Evaluations = 96, Workers = workers });
        alone ??= run;
        if (run.FailedCalls > 0 || !Coordinates(run).SequenceEqual(Coordinates(alone)))
        {
            throw new BenchmarkException($"With {workers} workers, calls failed or the front differs. {string.Join(' ', run.Warnings)}");
        }

        Markdown.Row($"{workers}", $"{run.FunctionCalls:N0}", $"{run.Elapsed.TotalSeconds:F2}", $"{alone.Elapsed / run.Elapsed:F1}");
        return run;
    }

    private static IEnumerable<double> Coordinates(Solution run) => run.Front.SelectMany(point => point.Variables);
}
