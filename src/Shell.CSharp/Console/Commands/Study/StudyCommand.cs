using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace MoFunctional.Tool;

/// <summary><c>mofront study</c>.</summary>
internal static class StudyCommand
{
    private const int ProgressLines = 20;

    public static Command Command { get; } = new(
        "study",
        "--output DIR [OPTIONS]",
        "Repeat the paper's comparisons, and draw their performance profiles.",
        [
            "mofront study --output study",
            "mofront study --output unbounded --ignore-bounds",
            "mofront study --output quick --problems UF1,UF8 --sizes 5,10 --runs 3",
        ],
        [
            new("--output", "DIR", "the folder for the results, the figures and the report."),
            new("--problems", "NAMES", "built-in problems, with commas between them. Default: UF1 to UF10."),
            new("--sizes", "SIZES", "numbers of variables, with commas between them. Default: 5, 10, ..., 50."),
            new("--runs", "R", "how often each random solver runs on a problem. Default: 10."),
            new("--ignore-bounds", null, "the paper's setting: only the starts and NSGA-II use the bounds."),
            new("--workers", "N", "the most cores to use; it changes no result. Default: all."),
        ],
        (line, terminal) => Run(StudyRequest.Parse(line), terminal));

    private static ExitCode Run(StudyRequest request, Terminal terminal)
    {
        var files = StudyFiles.Of(request).Select(file => (Path: Path.Combine(request.Folder, file.Name), file.Text)).ToList();
        CreateFolder(request.Folder);
        Destinations.Check([.. files.Select(file => ("--output", (string?)file.Path))]);

        using var interruption = new Interruption(terminal);
        var contests = HoldContests(request, terminal, interruption.Token);
        if (contests.Length == 0)
        {
            terminal.Say("Interrupted before any problem was finished; nothing was written.");
            return ExitCode.Interrupted;
        }

        var unsaved = files.Count(file => !Destinations.TrySave(
            file.Path, path => AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(file.Text(contests)))), terminal));
        if (unsaved == 0)
        {
            terminal.Say($"The report is {Path.Combine(request.Folder, StudyFiles.Report)}.");
        }

        return contests.Length < request.Instances.Count ? ExitCode.Interrupted : unsaved > 0 ? ExitCode.Failed : ExitCode.Success;
    }

    private static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (Paths.IsFault(error))
        {
            var cause = File.Exists(folder) ? "it is a file" : Paths.Cause(error);
            throw UsageException.BadValue("--output", $"'{folder}'", $"cannot be made a folder: {cause}");
        }
    }

    /// <summary>The contests that were finished, in the order of the request. They share nothing, so the cores change no result.</summary>
    private static Contest[] HoldContests(StudyRequest request, Terminal terminal, CancellationToken cancellation)
    {
        var finished = new Dictionary<Instance, Contest>();
        var (clock, total) = (Stopwatch.StartNew(), request.Instances.Count);
        try
        {
            Parallel.ForEach(
                Partitioner.Create(request.Instances, EnumerablePartitionerOptions.NoBuffering),
                new() { MaxDegreeOfParallelism = Math.Min(request.Workers, Environment.ProcessorCount), CancellationToken = cancellation },
                instance =>
                {
                    var contest = Contest.Hold(instance, request, cancellation);
                    lock (finished)
                    {
                        finished.Add(instance, contest);
                        if (finished.Count * ProgressLines / total > (finished.Count - 1) * ProgressLines / total)
                        {
                            terminal.Say($"{finished.Count} of {Numbers.Count(total, "problem")}, {(long)clock.Elapsed.TotalSeconds} s");
                        }
                    }
                });
        }
        catch (OperationCanceledException)
        {
            // What was finished is still worth writing.
        }

        return [.. request.Instances.Where(finished.ContainsKey).Select(instance => finished[instance])];
    }
}
