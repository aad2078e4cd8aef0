namespace MoFunctional.Tool;

/// <summary><c>mofront compare</c>.</summary>
internal static class CompareCommand
{
    public static Command Command { get; } = new(
        "compare",
        "FILE... [OPTIONS]",
        "Measure fronts from any solver: hypervolume, Purity, spread and IGD.",
        ["mofront compare ours.csv theirs.csv", "mofront compare front.csv --reference UF1 --reference-point 2,2 --json"],
        [
            Option.Files("fronts as CSV or .xlsx, from any solver."),
            new("--reference", "FRONT", "the true front, for IGD and IGD+: a file, or the name of a built-in problem."),
            new("--reference-point", "VALUES", "A,B,...: the hypervolume's corner, in the files' signs. Default: just past the worst."),
            Option.ObjectiveColumns,
            Option.Maximize,
            Option.Header,
            new("--json", null, "print JSON, with every digit."),
        ],
        Run);

    private static ExitCode Run(CommandLine line, Terminal terminal)
    {
        var files = line.Operands;
        if (files.Length == 0)
        {
            throw new UsageException("compare needs at least one file that holds a front.");
        }

        var reference = line.Text("--reference");
        var builtIn = reference is null ? null : Catalog.Find(reference);
        string[] paths = reference is null || builtIn is not null ? files : [.. files, ReferenceFile(reference)];
        var tables = FrontInput.Read(paths, line, terminal);
        var runs = NamedRun.All(files, tables);
        var objectives = tables[0].Objectives;
        var point = line.Text("--reference-point");
        var measures = Measures.CompareInSigns(
            objectives,
            Array.ConvertAll(runs, run => run.Front.Minimized()),
            builtIn is not null ? TrueFront(builtIn, objectives) : reference is not null ? tables[^1].Values : null,
            point is null ? null : ListValue.PerObjective("--reference-point", point, objectives));

        var report = new CompareReport(objectives, runs, measures);
        terminal.Output.Write(line.Has("--json") ? report.Json() : report.Text());
        foreach (var (file, front) in runs.Select(run => run.Name).Zip(measures).Where(pair => pair.Second.Hypervolume is null or 0))
        {
            terminal.Warn(front.Hypervolume is null
                ? $"{file}: the exact hypervolume of {Numbers.Count(front.Nondominated, "point")} in {objectives.Count} objectives "
                    + "is too costly, and is left out. Use fewer points, or IGD+."
                : $"{file}: the hypervolume is 0. Only points better than the reference point in every objective add to it.");
        }

        InputWarnings.OfViolations(tables[..files.Length], terminal);
        return ExitCode.Success;
    }

    private static string ReferenceFile(string name) =>
        !Path.Exists(OptionValue.File("--reference", name)) && !Path.HasExtension(name)
            ? throw UsageException.BadValue(
                "--reference", $"'{name}'", "must be a file or a built-in problem", Spelling.Suggestion(name, BuiltIn.Names))
            : name;

    /// <summary>Objectives called f1, f2, ... are matched by name, and others by position.</summary>
    private static double[][] TrueFront(Catalog.Entry entry, IReadOnlyList<Objective> objectives)
    {
        if (entry.WithObjectives(objectives.Count) is null || objectives.Any(objective => objective.IsMaximized))
        {
            throw new UsageException(
                $"{entry.Name} has {entry.ObjectiveCounts} objectives to minimise, "
                + $"but the fronts have {Spelling.Listed(objectives.Select(FrontWriter.Title))}. See --objectives.");
        }

        var own = objectives.Select((_, i) => $"F{i + 1}").ToList();
        var places = objectives.Select(objective => own.IndexOf(ColumnMatcher.Loosely(objective.Name))).ToArray();
        var front = entry.TrueFront(objectives.Count);
        return places.Contains(-1) ? front : Array.ConvertAll(front, row => Array.ConvertAll(places, place => row[place]));
    }
}
