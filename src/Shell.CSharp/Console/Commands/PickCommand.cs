namespace MoFunctional.Tool;

/// <summary><c>mofront pick</c>.</summary>
internal static class PickCommand
{
    public static Command Command { get; } = new(
        "pick",
        "FILE... --knee | --weights A,B [OPTIONS]",
        "Choose one point of a front.",
        ["mofront pick front.csv --knee", "mofront pick front.csv --weights 2,1 --where \"cost <= 5\""],
        [
            Option.Files("fronts as CSV or .xlsx, from any solver. Their rows are taken together."),
            new("--knee", null, "the point farthest below the plane through the front's extremes."),
            new("--weights", "VALUES", "A,B,...: the lowest weighted sum, with each objective scaled from 0 (best) to 1 (worst)."),
            new("--where", "CONDITION", "a limit on any column, such as \"cost <= 5\".", IsRepeatable: true),
            Option.ObjectiveColumns,
            Option.Maximize,
            Option.Header,
        ],
        Run);

    private static ExitCode Run(CommandLine line, Terminal terminal)
    {
        var files = line.Operands;
        if (files.Length == 0)
        {
            throw new UsageException("pick needs a file that holds a front.");
        }

        var weightsText = line.Text("--weights");
        if (line.Has("--knee") == (weightsText is not null))
        {
            throw new UsageException("pick needs either --knee or --weights A,B.");
        }

        var fronts = FrontInput.Read(files, line, terminal);
        var weights = weightsText is null ? null : Weights(weightsText, fronts[0]);
        return Choose(fronts, weights, line.All("--where"), terminal);
    }

    private static ExitCode Choose(FrontTable[] fronts, double[]? weights, string[] limits, Terminal terminal)
    {
        var conditions = fronts.ToDictionary(
            front => front, front => Array.ConvertAll(limits, limit => RowCondition.Parse(limit, front.Columns)));
        var rows = fronts.SelectMany(front => Enumerable.Range(0, front.Values.Count).Select(row => (Front: front, Row: row))).ToArray();
        var passes = Array.ConvertAll(rows, one => Array.TrueForAll(conditions[one.Front], condition => condition.Passes(one.Row)));
        if (!passes.Contains(true))
        {
            foreach (var (file, failed) in conditions)
            {
                var reasons = string.Concat(failed.Select(one => $"\n  {one.Explain()}"));
                terminal.Complain($"no point of {file.Columns.Path} passes every --where.{reasons}");
            }

            return ExitCode.Failed;
        }

        double[][] values = [.. fronts.SelectMany(front => front.Minimized())];
        var chosen = weights is null ? Pick.Knee(values, row => passes[row]) : Pick.Weighted(values, weights, row => passes[row]);
        var (source, best) = rows[chosen];
        Write(terminal.Output, source, best);
        if (source.IsInfeasible(best))
        {
            terminal.Warn("this point breaks a constraint. --where \"violation <= 1e-6\" leaves such points out.");
        }

        terminal.Say(
            $"Point {Numbers.Count(best + 1)} of {Numbers.Count(source.Values.Count)}"
            + (fronts.Length == 1 ? "" : $" in {source.Columns.Path}")
            + (limits.Length == 0 ? "." : $"; {Numbers.Count(passes.Count(passed => passed))} passed every --where."));
        return ExitCode.Success;
    }

    private static double[] Weights(string text, FrontTable front) =>
        ListValue.PerObjective("--weights", text, front.Objectives) is var weights && Pick.AreWeights(weights)
            ? weights
            : throw UsageException.BadValue("--weights", $"'{text}'", "must hold no negative number, and one above 0");

    /// <summary>A front of one point, with the objectives first and marked, so that other commands can read it.</summary>
    private static void Write(TextWriter output, FrontTable front, int row)
    {
        var names = front.Objectives.Select(FrontWriter.Title).Concat(front.OtherNames).Select(NameCell.Write);
        var cells = front.Values[row].Select(Numbers.Format)
            .Concat(front.Columns.All.Except(front.ObjectiveColumns).Select(column => Cell(front.Columns.Table, row, column)));
        output.Write($"{string.Join(',', names)}\n{string.Join(',', cells)}\n");
    }

    /// <summary>A whole number keeps its digits, since it may be a label such as 007.</summary>
    private static string Cell(Table table, int row, int column) =>
        table.Text(row, column) is var text && text.All(char.IsAsciiDigit) ? text
        : NumberCell.Parse(text) is null ? NameCell.Write(NameCell.Read(text))
        : Numbers.Format(table.Number(row, column));
}
