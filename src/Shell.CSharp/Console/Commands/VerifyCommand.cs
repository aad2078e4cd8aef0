namespace MoFunctional.Tool;

/// <summary><c>mofront verify</c>.</summary>
internal static class VerifyCommand
{
    public static Command Command { get; } = new(
        "verify",
        "PROBLEM --trace FILE [OPTIONS]",
        "Check a trace against its problem, by computing its values and steps again.",
        ["mofront verify UF1 --trace run.jsonl", "mofront verify truss.toml --set force=20 --trace run.jsonl"],
        [
            Option.Problem,
            new("--trace", "FILE", "the trace, as JSON lines: from solve --trace, or from a program of your own."),
            Option.Variables,
            Option.ObjectiveCount,
            Option.Set,
            new("--where", "CONDITION", "a region that the run was confined to.", IsRepeatable: true),
            Option.AllowProgram,
        ],
        Run);

    private static ExitCode Run(CommandLine line, Terminal terminal)
    {
        var problem = ProblemChoice.Open(line, terminal).Permit(line).Problem;
        problem = line.All("--where").Aggregate(problem, Region.Restrict);
        var path = line.File("--trace")
            ?? throw new UsageException("verify needs --trace FILE, such as the one that 'mofront solve --trace FILE' writes.");
        if (problem.Origin is ExperimentOrigin)
        {
            throw new UsageException($"verify computes every value again, but {problem.Name} is an experiment, which cannot be evaluated.");
        }

        var trace = TraceFile.Load(path);
        return Probing.Run(
            problem, terminal, running => Print(TraceVerifier.Verify(running, trace, terminal.Cancellation), path, problem, terminal));
    }

    private static ExitCode Print(Verification verification, string path, Problem problem, Terminal terminal)
    {
        if (verification.Broken is { } broken)
        {
            terminal.Output.WriteLine($"{path} is not true of {problem.Name}. {broken.Message}");
            if (broken.Invariant == Invariant.SameProblem || (broken.Invariant == Invariant.Values && verification.Points == 0))
            {
                terminal.Say("If the run had --variables, --objectives, --set or --where, give them here too.");
            }

            return ExitCode.Failed;
        }

        terminal.Output.WriteLine(
            $"{path} is true of {problem.Name}. Recomputed: the values of {Numbers.Count(verification.Points, "point")}"
            + (verification.Steps > 0 ? $", and θ and the end of {Numbers.Count(verification.Steps, "step")}." : "."));
        foreach (var caveat in verification.Caveats)
        {
            terminal.Output.WriteLine(caveat);
        }

        return ExitCode.Success;
    }
}
