namespace MoFunctional.Tool;

/// <summary><c>mofront ask</c>.</summary>
internal static class AskCommand
{
    public static Command Command { get; } = new(
        "ask",
        "PROBLEM --known FILE [OPTIONS]",
        "Print the next points to evaluate, as rows for your table of results.",
        ["mofront ask reaction.toml --known runs.csv >> runs.csv", "mofront ask reaction.toml --known runs.csv --count 4"],
        [
            Option.Problem,
            new("--known", "FILE", "your table of variables and results, as CSV. It may be empty, or not exist yet."),
            new("--count", "N", "how many points to propose. Default: 8."),
            new("--seed", "N", "the seed of every random choice. Default: 1."),
            new("--constraint-tolerance", "T", "the most by which a point may break a constraint. Default: 1e-6."),
            Option.Variables,
            Option.ObjectiveCount,
            Option.Set,
            new("--allow-program", null, "accept a problem file with a [program]. It is not run."),
        ],
        Run);

    private static ExitCode Run(CommandLine line, Terminal terminal)
    {
        var problem = ProblemChoice.Open(line, terminal).Permit(line).Problem;
        var path = line.File(KnownInput.Option)
            ?? throw new UsageException("ask needs --known FILE, the table of your results. It need not exist yet.");
        var exists = Path.Exists(Workbook.Split(path).File);
        var known = exists ? KnownInput.Read(path, problem, terminal) : KnownTable.Empty(problem);
        var usual = new SolverOptions();
        var options = usual with
        {
            Known = known.Points,
            Seed = line.Whole<long>("--seed") ?? usual.Seed,
            ConstraintTolerance = line.Number("--constraint-tolerance") ?? usual.ConstraintTolerance,
        };
        var count = line.Whole<int>("--count") ?? options.Batch;
        if (Proposer.FindFault(problem, count, options) is { } fault)
        {
            throw UsageException.From(fault);
        }

        var opening = Opening(path, known, terminal);
        if (KnownCheck.Outside(problem, known.Points) is { } warning)
        {
            terminal.Warn(warning);
        }

        var points = Solver.Ask(problem, count, options);
        terminal.Output.Write(opening + string.Concat(known.LinesOf(problem, points)));
        terminal.Output.Flush();
        if (points.Count < count)
        {
            terminal.Warn("no further point was found that differs enough from the others, within the bounds and constraints.");
        }

        var state = !exists ? $"{path} does not exist yet." : known.Points.Count == 0 ? $"{path} had no rows." : Tally(path, known);
        terminal.Say($"{problem.Name}: {Numbers.Count(points.Count, "new point")}. {state}");
        return ExitCode.Success;
    }

    /// <summary>The header; or, where the output is being appended to a table that has one, only what ends its last line.</summary>
    private static string Opening(string path, KnownTable known, Terminal terminal)
    {
        var isAppended = terminal.IsProcess && OperatingSystem.IsLinux() && Destinations.Replaces(path, "/dev/stdout");
        if (known.Table is not { } table || !isAppended)
        {
            return known.RowStyle.HeaderLine();
        }

        return table.IsSheet ? throw new UsageException($"{path} is a workbook, which rows of text would spoil. Use another file.")
            : table.IsWide ? throw new UsageException($"{path} is in UTF-16 or UTF-32, so rows in UTF-8 would spoil it. Save it as UTF-8.")
            : table.EndsItsLine ? ""
            : "\n";
    }

    private static string Tally(string path, KnownTable known)
    {
        var (failed, pending) = (known.Points.Count(point => point.HasFailed), known.Points.Count(point => point.IsPending));
        return $"{path} had {Numbers.Count(known.Points.Count - failed - pending, "row")} with results, "
            + $"{Numbers.Count(failed)} failed and {Numbers.Count(pending)} pending.";
    }
}
