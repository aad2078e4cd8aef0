namespace MoFunctional.Benchmarks;

/// <summary>How the time and the memory of the whole command grow with a sparse model.</summary>
internal static class GrowthSection
{
    private const int MostSeconds = 120;

    public static void Run(Options options)
    {
        using var mofront = new Mofront(options);
        Markdown.Paragraph(
            $"One run of `mofront solve car.toml --set n=N --time {MostSeconds}`, with 3n + 3 variables and 2n + 4 constraints. "
            + $"Memory is the peak resident size, read every {Mofront.SampleMilliseconds} ms. "
            + "Growth is linear where a column divided by n stays level.");
        Markdown.Table("n", "Ended", "Points", "Time, s", "÷ n, ms", "Memory, MB", "÷ n, kB");
        foreach (var n in (int[])[500, 2_000, 5_000, 20_000])
        {
            var run = mofront.Solve(Repository.ProblemPath("models", "car"), MostSeconds, "--set", $"n={n}");
            Markdown.Row(
                $"{n:N0}",
                run.Ending,
                $"{(run.FrontPath is { } front ? File.ReadLines(front).Skip(1).Count() : 0)}",
                $"{run.Seconds:F2}",
                $"{run.Seconds / n * 1e3:F2}",
                $"{run.PeakBytes / 1e6:N0}",
                $"{run.PeakBytes / 1e3 / n:N1}");
        }
    }
}
