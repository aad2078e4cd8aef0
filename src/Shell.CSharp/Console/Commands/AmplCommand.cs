using MoFunctional.Nl;

namespace MoFunctional.Tool;

/// <summary><c>mofront STUB -AMPL</c>, which is how AMPL and Pyomo call a solver.</summary>
internal static class AmplCommand
{
    public const string Flag = "-AMPL";

    /// <param name="stub">The model's file, with or without its extension.</param>
    /// <param name="words">What follows the flag.</param>
    /// <param name="banner">The solver's name and version, with which its message begins.</param>
    /// <param name="terminal">Takes what <c>solve</c> would say.</param>
    public static ExitCode Run(string stub, string[] words, string banner, Terminal terminal)
    {
        var model = NlFile.HasExtension(stub) ? stub : $"{stub}.nl";
        var answer = Path.ChangeExtension(model, ".sol");
        var options = AmplOptions.Translate(SolveCommand.Command.Options, Environment.GetEnvironmentVariable(AmplOptions.Variable), words);
        var line = SolveCommand.Command.Read([model, .. options]);
        var request = SolveCommand.Read(line, terminal);
        var file = new SolFile(model);
        Destinations.Check(
            [("the solution's file", answer)],
            ("output", request.Output),
            ("summary", request.Summary),
            ("trace", request.Trace),
            ("checkpoint", request.Options.Checkpoint));

        // Standard output is the modeller's console, where a front that nobody asked for would bury the message.
        var isWanted = line.Has("--output");
        var (solution, isSaved) = SolveCommand.SolveAndSave(request, isWanted ? terminal : terminal with { Output = TextWriter.Null });
        var knee = solution.Front.Count == 0 ? null : Pick.Knee(solution);
        var message = $"{banner}: {Names.Of(solution.StopReason)}, verdict {Names.Of(solution.Verdict)}. "
            + solution.Message.ReplaceLineEndings(" ")
            + (knee is null ? "" : $"\n{Describe(solution, knee)}")
            + (isWanted || solution.Front.Count < 2 ? "" : "\nThe option output=FILE keeps the whole front.");

        // The file tells how the run ended. Any other exit code than 0 would keep the caller from reading it.
        return Destinations.TrySave(answer, path => file.Save(path, message, solution, knee), terminal) && isSaved
            ? ExitCode.Success
            : ExitCode.Failed;
    }

    private static string Describe(Solution solution, FrontPoint knee) =>
        (solution.Front.Count == 1 ? "The only point has " : $"The knee of {Numbers.Count(solution.Front.Count, "point")} has ")
        + string.Join(", ", solution.Problem.Objectives.Zip(knee.Objectives, (one, value) => $"{one.Name} = {Numbers.Rounded(value)}"))
        + ".";
}
