using MoFunctional.Plots;

namespace MoFunctional.Tool;

/// <summary><c>mofront plot</c>.</summary>
internal static class PlotCommand
{
    public static Command Command { get; } = new(
        "plot",
        "FILE... --output FILE [OPTIONS]",
        "Draw fronts as a picture, or as a page to explore.",
        [
            "mofront plot front.csv --output front.svg",
            "mofront plot front.csv --color material --log cost --output front.svg",
            "mofront plot ours.csv theirs.csv --objectives cost,life --output fronts.html",
        ],
        [
            Option.Files("fronts as CSV or .xlsx, from any solver."),
            new("--output", "FILE", "a picture (.svg), or a page to explore (.html)."),
            Option.ObjectiveColumns,
            Option.Maximize,
            Option.Header,
            new("--title", "TEXT", "the heading."),
            new("--labels", "NAMES", "A,B,...: a name for each front in the legend. Default: the files' names."),
            new("--color", "NAME", "the column that colours the points."),
            new("--log", "NAMES", "A,B,...: the columns with a logarithmic scale."),
        ],
        Run);

    private static ExitCode Run(CommandLine line, Terminal terminal)
    {
        var files = line.Operands;
        if (files.Length == 0)
        {
            throw new UsageException("plot needs at least one file that holds a front.");
        }

        var output = PlotFile.Check(
            "--output", line.Text("--output") ?? throw new UsageException("plot needs --output FILE.svg or --output FILE.html."));
        Destinations.Check([("--output", output)], [.. files.Select(file => ("the front", OptionValue.File("FILE", file)))]);
        var labels = line.Names("--labels") ?? ShortNames(files);
        if (labels.Length != files.Length)
        {
            throw new UsageException($"--labels has {Numbers.Count(labels.Length, "name")} for {Numbers.Count(files.Length, "file")}.");
        }

        var tables = FrontInput.Read(files, line, terminal);
        InputWarnings.OfViolations(tables, terminal);
        var options = new PlotOptions
        {
            Title = line.Text("--title"),
            Color = line.Text("--color"),
            Log = line.Names("--log") ?? [],
        };
        var chart = ChartOf(labels, tables, options);
        return Destinations.TrySave(output, path => Plot.Write(path, chart), terminal) ? ExitCode.Success : ExitCode.Failed;
    }

    private static Chart ChartOf(string[] labels, FrontTable[] tables, PlotOptions options)
    {
        // Where files mark their objectives, a column without a mark is a variable or a reported quantity.
        var (objectives, marked) = (tables[0].Objectives, Array.FindAll(tables, table => table.Columns.IsMarked));
        bool IsObjective(int axis) =>
            marked is [] || objectives[axis].IsMaximized || marked.Any(table => table.Columns.HasMark(table.ObjectiveColumns[axis]));
        string[] axes = [.. objectives.Select((objective, axis) => IsObjective(axis) ? FrontWriter.Title(objective) : objective.Name)];
        return new(
            labels is [var only] ? only : "Pareto fronts",
            Enumerable.Range(0, axes.Length).All(IsObjective) ? objectives : null,
            [.. NamedRun.All(labels, tables).Select(run => Series.Of(run.Name, run.Front, axes))],
            options,
            (option, cause) => new UsageException($"--{option.ToLowerInvariant()} {cause}"));
    }

    /// <summary>Without folders and extensions, unless only those tell the files apart.</summary>
    private static string[] ShortNames(string[] files)
    {
        var names = Array.ConvertAll(files, file => Path.GetFileNameWithoutExtension(file));
        return names.Distinct().Count() == names.Length ? names : files;
    }
}
