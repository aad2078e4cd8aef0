using MoFunctional.Arguments;

namespace MoFunctional.Tool;

/// <summary>A built-in problem at one size.</summary>
internal sealed record Instance(string Name, int Variables, int Objectives);

/// <summary>What <c>mofront study</c> was asked for.</summary>
internal sealed record StudyRequest(string Folder, IReadOnlyList<Instance> Instances, int Runs, bool IgnoreBounds, int Workers)
{
    private const int MostRuns = 1000;

    public static StudyRequest Parse(string[] words)
    {
        string? folder = null;
        var names = Enumerable.Range(1, 10).Select(number => $"UF{number}");
        var sizes = Enumerable.Range(1, 10).Select(step => 5L * step);
        var (runs, ignoreBounds, workers) = (10, false, Environment.ProcessorCount);
        foreach (var argument in Grammar.Parse<StudyArgument>("study", words))
        {
            switch (argument)
            {
                case StudyArgument.Output given:
                    folder = given.DIR is "" or "-"
                        ? throw UsageException.BadValue("--output", $"'{given.DIR}'", "must name a folder")
                        : given.DIR;
                    break;
                case StudyArgument.Problems given:
                    names = Items("--problems", given.NAMES);
                    break;
                case StudyArgument.Sizes given:
                    sizes = Array.ConvertAll(Items("--sizes", given.SIZES), size => OptionValue.Whole<long>("--sizes", size));
                    break;
                case StudyArgument.Runs given:
                    runs = OptionValue.Whole<int>("--runs", given.R) is >= 1 and <= MostRuns and var count
                        ? count
                        : throw UsageException.BadValue("--runs", given.R, $"must be from 1 to {Numbers.Count(MostRuns)}");
                    break;
                case StudyArgument.Workers given:
                    workers = OptionValue.Whole<int>("--workers", given.N) is >= 1 and var most
                        ? most
                        : throw UsageException.BadValue("--workers", given.N, "must be at least 1");
                    break;
                case { IsIgnoreBounds: true }:
                    ignoreBounds = true;
                    break;
            }
        }

        return new(
            folder ?? throw new UsageException("study needs --output DIR, the folder for its results."),
            [.. names.SelectMany(name => sizes.Select(size => InstanceOf(name, size))).Distinct()],
            runs,
            ignoreBounds,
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
