using System.Globalization;
using MoFunctional.ProblemFiles;

namespace MoFunctional.Tool;

/// <summary><c>mofront check</c>.</summary>
internal static class CheckCommand
{
    private const int MostExamples = 5;
    private const int WidestName = 24;

    public static Command Command { get; } = new(
        "check",
        "PROBLEM [OPTIONS]",
        "Print what was understood of a problem and its route, and test its derivatives.",
        ["mofront check beam.toml", "mofront check beam.toml --set load=2000"],
        [
            Option.Problem,
            Option.Variables,
            Option.ObjectiveCount,
            Option.Set,
            Option.AllowProgram,
        ],
        Run);

    public static ExitCode Run(LoadedProblem loaded, Terminal terminal)
    {
        var (problem, output) = (loaded.Problem, terminal.Output);
        output.WriteLine(problem);
        foreach (var section in loaded.Statements.GroupBy(statement => statement.Section))
        {
            var width = Math.Min(WidestName, section.Max(statement => statement.Name.Length));
            output.WriteLine();
            output.WriteLine(section.Key);
            foreach (var statement in section)
            {
                output.WriteLine($"  {statement.Name.PadRight(width)}  {statement.Meaning()}");
            }
        }

        if (problem.Origin is ExperimentOrigin)
        {
            output.WriteLine();
            output.WriteLine("An experiment has nothing to test. 'mofront ask' prints its first points.");
            return ExitCode.Success;
        }

        ShowPlan(Solver.Plan(problem), output);
        output.Flush();
        return Probing.Run(problem, terminal, running =>
        {
            ShowConstraints(running, output);
            return Programs.Simulator.Of(problem) is { Program.HasGradients: false }
                ? ShowObjectives(running, output)
                : Compare(running, terminal);
        });
    }

    private static void ShowPlan(SolverPlan plan, TextWriter output)
    {
        output.WriteLine();
        output.WriteLine($"traits: {string.Join(", ", plan.Traits)}");
        output.WriteLine();
        output.WriteLine("route");
        var width = plan.Route.Max(leg => leg.Engine.Length);
        foreach (var leg in plan.Route)
        {
            output.WriteLine($"  {leg.Engine.PadRight(width)}  {leg.Reason}");
        }
    }

    /// <summary>Where there is no derivative to test, one request shows that the program works.</summary>
    private static ExitCode ShowObjectives(Problem problem, TextWriter output)
    {
        output.WriteLine();
        output.WriteLine("objectives at the first test point");
        foreach (var (objective, value) in problem.Objectives.Zip(problem.Evaluate(DerivativeCheck.FirstPoint(problem))))
        {
            output.WriteLine($"  {objective.Name} = {Numbers.Rounded(value)}");
        }

        return ExitCode.Success;
    }

    private static ExitCode Compare(Problem problem, Terminal terminal)
    {
        var output = terminal.Output;
        output.WriteLine();
        output.WriteLine($"derivatives against finite differences, at {DerivativeCheck.Points} points");
        output.Flush();
        var verdicts = DerivativeCheck.Run(problem).ToLookup(comparison => comparison.Agreement);
        output.WriteLine($"  agree: {Numbers.Count(verdicts[Agreement.Agrees].Count())}");
        List(Agreement.Undecided, "at a kink, or lost in rounding");
        List(Agreement.NotFinite, "not finite");
        List(Agreement.Disagrees, "disagree");
        if (!verdicts.Contains(Agreement.Disagrees))
        {
            return ExitCode.Success;
        }

        terminal.Complain("derivatives disagree with finite differences.");
        return ExitCode.Failed;

        void List(Agreement verdict, string title)
        {
            if (verdicts.Contains(verdict))
            {
                output.WriteLine($"  {title}: {Numbers.Count(verdicts[verdict].Count())}");
                verdicts[verdict].Take(MostExamples).ToList().ForEach(comparison => output.WriteLine(Line(problem, comparison)));
            }
        }
    }

    private static ExitCode Run(CommandLine line, Terminal terminal)
    {
        return Run(
            ProblemChoice.Open(line, terminal).Permit(line),
            terminal);
    }

    private static void ShowConstraints(Problem problem, TextWriter output)
    {
        if (problem.Constraints.Count == 0)
        {
            return;
        }

        output.WriteLine();
        output.WriteLine("left side minus right side of each constraint, at the first test point");
        var width = Math.Min(WidestName, problem.Constraints.Max(constraint => constraint.Name.Length));
        foreach (var (constraint, value) in problem.Constraints.Zip(problem.EvaluateConstraints(DerivativeCheck.FirstPoint(problem))))
        {
            var verdict = constraint.Violation(value) <= Constraint.DefaultTolerance ? "holds" : "fails";
            output.WriteLine(
                $"  {constraint.Name.PadRight(width)}  {Numbers.Rounded(value)} {Constraint.SymbolOf(constraint.Relation)} 0 {verdict}");
        }
    }

    private static string Line(Problem problem, Comparison comparison)
    {
        var (output, variable) = (problem.OutputName(comparison.Output), problem.Variables[comparison.Variable].Name);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"    d({output})/d({variable}) is {comparison.Exact:G7} and differences give {comparison.Estimate:G7}, "
            + $"at point {comparison.Point + 1} with {variable} = {comparison.Value:G7}");
    }
}
