namespace MoFunctional.Tool;

/// <summary><c>mofront evaluate</c>.</summary>
internal static class EvaluateCommand
{
    public static Command Command { get; } = new(
        "evaluate",
        "PROBLEM --at FILE [OPTIONS]",
        "Print the objectives, the constraints and the stationarity at given points.",
        ["mofront evaluate UF1 --at front.csv", "mofront evaluate UF1 --variables 5 --at points.csv --jacobian"],
        [
            Option.Problem,
            new("--at", "FILE", "the points as CSV; a front will do."),
            Option.Header,
            Option.Variables,
            Option.ObjectiveCount,
            Option.Set,
            Option.AllowProgram,
            new("--jacobian", null, "add a column for each derivative, such as d(f1)/d(x[2])."),
        ],
        Run);

    private static ExitCode Run(CommandLine line, Terminal terminal)
    {
        var problem = ProblemChoice.Open(line, terminal).Permit(line).Problem;
        var file = line.File("--at") ?? throw new UsageException("evaluate needs --at FILE, which holds the points.");
        var withJacobian = line.Has("--jacobian");
        if (problem.Origin is ExperimentOrigin)
        {
            return withJacobian
                ? throw new UsageException($"--jacobian needs derivatives, but {problem.Name} is an experiment, which has none.")
                : PrintMeasured(problem, KnownInput.Read(file, problem, terminal).Points, terminal);
        }

        var points = HeaderOption.ReadPoints(file, line.IsYes("--header"), problem, terminal);
        if (withJacobian && !problem.HasDenseJacobian)
        {
            throw new UsageException(
                $"--jacobian would print {Numbers.Count((long)problem.Outputs * problem.Variables.Count, "column")}: "
                + "leave it out, or make the model smaller.");
        }

        WarnOfBounds(problem, points, terminal);
        return Probing.Run(problem, terminal, running => Print(running, points, withJacobian, terminal));
    }

    private static ExitCode Print(Problem problem, IReadOnlyList<double[]> points, bool withJacobian, Terminal terminal)
    {
        var constraintColumns = problem.Constraints.Select(FrontWriter.Title);
        FrontWriter.WriteHeader(terminal.Output, problem, constraintColumns.Concat(withJacobian ? JacobianColumns(problem) : []));
        foreach (var point in points)
        {
            if (terminal.Cancellation.IsCancellationRequested)
            {
                return ExitCode.Interrupted;
            }

            double[] jacobian = withJacobian ? [.. problem.GradientsAt(point).SelectMany(gradient => gradient)] : [];
            var values = problem.ValuesAt(point);
            var reported = problem.Report.At(point, problem.Origin.Outputs?.GetValueOrDefault(point));
            WriteRow(terminal.Output, problem, point, values, Stationarity.At(problem, point), [.. jacobian, .. reported]);
        }

        return ExitCode.Success;
    }

    /// <summary>An experiment's formulas take their outputs from the table.</summary>
    private static ExitCode PrintMeasured(Problem problem, IReadOnlyList<KnownPoint> points, Terminal terminal)
    {
        WarnOfBounds(problem, [.. points.Select(point => point.Variables.ToArray())], terminal);
        FrontWriter.WriteHeader(terminal.Output, problem, problem.Constraints.Select(FrontWriter.Title));
        foreach (var point in points)
        {
            var reported = problem.Report.At(point.Variables, KnownAnswers.HasOutputs(point) ? point.Results : null);
            WriteRow(terminal.Output, problem, point.Variables, KnownAnswers.ValuesOf(problem, point), stationarity: null, reported);
        }

        return ExitCode.Success;
    }

    private static void WriteRow(
        TextWriter output, Problem problem, IReadOnlyList<double> point, double[] values, double? stationarity, double[] last)
    {
        var (objectives, constraints) = (values[..problem.Objectives.Count], values[problem.Objectives.Count..]);
        double[] further = constraints is [] ? last : [problem.ViolationOf(constraints), .. constraints, .. last];
        FrontWriter.WriteRow(output, problem, objectives, point, stationarity, further);
    }

    /// <summary>Gradient by gradient. No name ends in " (min)" or " (max)", so none is taken for an objective.</summary>
    private static IEnumerable<string> JacobianColumns(Problem problem) =>
        Enumerable.Range(0, problem.Outputs)
            .SelectMany(row => problem.Variables.Select(variable => $"d({problem.OutputName(row)})/d({variable.Name})"));

    private static void WarnOfBounds(Problem problem, IReadOnlyList<double[]> points, Terminal terminal)
    {
        var outside = points
            .Select((point, index) => (
                Number: index + 1,
                Variable: problem.Variables
                    .Where((variable, j) => point[j] < variable.Lower || point[j] > variable.Upper)
                    .FirstOrDefault()))
            .Where(point => point.Variable is not null)
            .ToList();
        if (outside is [(var number, { } first), ..])
        {
            terminal.Warn($"{Numbers.Count(outside.Count, "point")} outside the bounds; the first is point {number}, in '{first.Name}'.");
        }
    }
}
