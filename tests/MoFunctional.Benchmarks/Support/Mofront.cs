using System.Diagnostics;
using System.Text.Json;

namespace MoFunctional.Benchmarks;

/// <summary>One whole <c>mofront solve</c>. Its front is null unless it ended with the exit code 0.</summary>
internal sealed record WholeSolve(string Ending, double Seconds, long PeakBytes, string? FrontPath);

/// <summary>Runs the command as a user does. Each solve replaces the front of the one before.</summary>
internal sealed class Mofront(Options options) : IDisposable
{
    /// <summary>Measures another copy of the command, such as an installed tool.</summary>
    public const string Option = "--command";

    /// <summary>The system forgets a process's peak of memory when it ends, so it is read this often.</summary>
    public const int SampleMilliseconds = 10;

    /// <summary>How long after its <c>--time</c> a run is killed.</summary>
    private const int GraceSeconds = 10;

    private readonly string command = Find(options);
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mofunctional-");

    public static string Find(Options options)
    {
        var published = Repository.Executable("mofront", "mofront");
        return options[Option] ?? (File.Exists(published)
            ? published
            : throw new BenchmarkException($"{published} is missing: run `dotnet fsi build.fsx publish`."));
    }

    public WholeSolve Solve(string problem, int mostSeconds, params string[] more)
    {
        var (front, summary) = (Path.Combine(folder.FullName, "front.csv"), Path.Combine(folder.FullName, "summary.json"));
        File.Delete(summary);
        string[] words = ["solve", problem, "--time", $"{mostSeconds}", "--output", front, "--summary", summary, .. more];
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var process = ChildProcess.Start(new(command, words) { RedirectStandardError = true });
        var errors = process.StandardError.ReadToEndAsync();
        while (!process.WaitForExit(SampleMilliseconds))
        {
            peak = Math.Max(peak, PeakOf(process));
            if (clock.Elapsed.TotalSeconds > mostSeconds + GraceSeconds)
            {
                process.Kill();
                process.WaitForExit();
                return new("overran", clock.Elapsed.TotalSeconds, peak, null);
            }
        }

        var seconds = clock.Elapsed.TotalSeconds;
        if (!File.Exists(summary))
        {
            Console.Error.Write(errors.Result);
            return new($"exit {process.ExitCode}", seconds, peak, null);
        }

        using var json = JsonDocument.Parse(File.ReadAllText(summary));
        return new(json.RootElement.GetProperty("stopReason").GetString()!, seconds, peak, process.ExitCode == 0 ? front : null);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
