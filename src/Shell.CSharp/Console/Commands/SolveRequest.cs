namespace MoFunctional.Tool;

/// <summary>What <c>mofront solve</c> was asked for, with everything checked that can be before the run.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Options">The solver's options, with the starting points read.</param>
/// <param name="Start">The file of the starting points.</param>
/// <param name="Output">The front's file, or null for standard output.</param>
/// <param name="Summary">The summary's file.</param>
/// <param name="Trace">The trace's file.</param>
internal sealed record SolveRequest(Problem Problem, SolverOptions Options, string? Start, string? Output, string? Summary, string? Trace)
{
    /// <summary>The plot's file.</summary>
    public string? Plot { get; init; }

    public static SolveRequest Parse(CommandLine line, Terminal terminal)
    {
        var (name, options, header) = (line.Operands.FirstOrDefault(), OptionsOf(line), line.IsYes("--header"));
        var (start, known) = (line.File("--start"), line.File(KnownInput.Option));
        var output = line.Text("--output") == "-" ? null : line.File("--output");
        var (summary, trace) = (line.File("--summary"), line.File("--trace"));
        var plot = line.Text("--plot") is { } picture ? PlotFile.Check("--plot", picture) : null;
        var problem = line.All(RowCondition.Option).Aggregate(ProblemChoice.Open(line, terminal).Permit(line).Problem, Region.Restrict);
        var starts = start is not null ? HeaderOption.ReadPoints(start, header, problem, terminal)
            : header is null ? null
            : throw new UsageException("--header is for the table of --start. That of a parameter takes the key header = true.");
        options = options with { Start = starts, Trace = trace is not null };
        options = options with { Known = KnownInput.ForSolve(known, problem, terminal) };
        if (OptionFault.Find(problem, options) is { } fault)
        {
            throw UsageException.From(fault);
        }

        // The front may replace the one that it starts from; nothing else may.
        var redirected = output is null && terminal.IsProcess && OperatingSystem.IsLinux() ? "/dev/stdout" : null;
        var source = ("the problem", ProblemChoice.IsFile(name!) ? name : null);
        Destinations.Check([("--output", output)], source, (KnownInput.Option, known));
        Destinations.Check(
            [("--summary", summary), ("--trace", trace), ("--plot", plot), ("--checkpoint", options.Checkpoint)],
            ("--output", output),
            ("standard output", redirected),
            ("--start", start),
            (KnownInput.Option, known),
            source);
        CheckExtension(output);
        return new(problem, options, start, output, summary, trace) { Plot = plot };
    }

    /// <summary>CSV under another format's name would open nowhere, and might replace a workbook.</summary>
    private static void CheckExtension(string? output)
    {
        var advice = Path.GetExtension(output)?.ToUpperInvariant() switch
        {
            ".XLSX" or ".XLSM" or ".XLS" or ".ODS" => "A spreadsheet opens a file that ends in .csv",
            ".SVG" or ".HTML" or ".HTM" or ".PNG" or ".PDF" => "To draw it, use --plot",
            ".JSON" or ".JSONL" => "For JSON, see --summary",
            _ => null,
        };
        if (advice is not null)
        {
            throw UsageException.BadValue("--output", $"'{output}'", $"the front is written as CSV. {advice}");
        }
    }

    private static SolverOptions OptionsOf(CommandLine line)
    {
        // An unset tolerance follows the method.
        var usual = line.Number("--tolerance") is { } tolerance ? new SolverOptions { Tolerance = tolerance } : new();
        return usual with
        {
            Method = line.Choice<Method>("--method") ?? usual.Method,
            Engine = line.Text("--engine"),
            LineSearch = line.Choice<LineSearch>("--line-search") ?? usual.LineSearch,
            FirstStep = line.Number("--first-step") ?? usual.FirstStep,
            Delta = line.Number("--delta") ?? usual.Delta,
            Gamma = line.Number("--gamma") ?? usual.Gamma,
            Evaluations = line.Whole<long>("--evaluations"),
            Until = line.Choice<Until>("--until"),
            JacobianCost = line.Whole<long>("--jacobian-cost"),
            Iterations = line.Whole<long>("--iterations"),
            Time = line.Text("--time") is { } seconds ? OptionValue.Seconds("--time", seconds) : null,
            Points = line.Whole<int>("--points"),
            Seed = line.Whole<long>("--seed") ?? usual.Seed,
            ConstraintTolerance = line.Number("--constraint-tolerance") ?? usual.ConstraintTolerance,
            Costly = line.IsYes("--costly"),
            Batch = line.Whole<int>("--batch") ?? usual.Batch,
            Workers = line.Whole<int>("--workers") ?? usual.Workers,
            Checkpoint = line.File("--checkpoint"),
            Launcher = line.Text("--launcher") is { } launcher ? Launcher.Words(launcher) : null,
            Certify = line.Has("--certify"),
            IgnoreBounds = line.Has("--ignore-bounds"),
        };
    }
}
