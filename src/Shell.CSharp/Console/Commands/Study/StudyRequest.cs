namespace MoFunctional.Tool;

/// <summary>A built-in problem at one size.</summary>
internal sealed record Instance(string Name, int Variables, int Objectives);

/// <summary>What <c>mofront study</c> was asked for.</summary>
internal sealed record StudyRequest(string Folder, IReadOnlyList<Instance> Instances, int Runs, bool IgnoreBounds, int Workers)
{
    private const int MostRuns = 1000;

    public static StudyRequest Parse(CommandLine line)
    {
        var folder = line.Text("--output");
        var names = line.Text("--problems") is { } problems
            ? Items("--problems", problems)
            : Enumerable.Range(1, 10).Select(number => $"UF{number}");
        var sizes = line.Text("--sizes") is { } listed
            ? Array.ConvertAll(Items("--sizes", listed), size => OptionValue.Whole<long>("--sizes", size))
            : Enumerable.Range(1, 10).Select(step => 5L * step);
        var (runs, workers) = (line.Whole<int>("--runs") ?? 10, line.Whole<int>("--workers") ?? Environment.ProcessorCount);
        return folder is "" or "-" ? throw UsageException.BadValue("--output", $"'{folder}'", "must name a folder")
            : runs is < 1 or > MostRuns
                ? throw UsageException.BadValue("--runs", line.Text("--runs")!, $"must be from 1 to {Numbers.Count(MostRuns)}")
            : workers < 1 ? throw UsageException.BadValue("--workers", line.Text("--workers")!, "must be at least 1")
            : new(
                folder ?? throw new UsageException("study needs --output DIR, the folder for its results."),
                [.. names.SelectMany(name => sizes.Select(size => InstanceOf(name, size))).Distinct()],
                runs,
                line.Has("--ignore-bounds"),
                workers);
    }

    private static string[] Items(string option, string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } items
            ? items
            : throw UsageException.BadValue(option, $"'{text}'", "must list at least one");

    private static Instance InstanceOf(string name, long size)
    {
        var entry = Catalog.Find(name) ?? throw UsageException.BadValue(
            "--problems", $"'{name}'", "must name built-in problems", Spelling.Suggestion(name, BuiltIn.Names) ?? " See 'mofront list'.");
        if (entry.WithVariables(entry.UsualVariables).Constraints.Count > 0)
        {
            throw UsageException.BadValue("--problems", $"'{name}'", "must name problems without constraints, as the paper's methods need");
        }

        return entry.RuleBrokenBy(size) is { } rule
            ? throw UsageException.BadValue("--sizes", Numbers.Count(size), rule)
            : new(entry.Name, (int)size, entry.Objectives);
    }
}
