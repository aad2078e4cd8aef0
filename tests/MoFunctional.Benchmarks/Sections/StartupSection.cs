namespace MoFunctional.Benchmarks;

/// <summary>The wait of someone who types the command, against the least that .NET allows.</summary>
internal static class StartupSection
{
    public static void Run(Options options)
    {
        var command = Mofront.Find(options);
        (string, Trial) Solving(params string[] extra) =>
            ($"`{string.Join(' ', ["mofront", "solve", "UF1", .. extra])}`", WholeRun(command, ["solve", "UF1", .. extra]));
        (string Name, Trial Trial)[] programs =
        [
            ("An empty .NET program", WholeRun(BuildEmptyProgram())),
            Solving("--method", "front-incremental"),
            Solving("--evaluations", "20000"),
            Solving(),
        ];

        var seconds = Timing.Medians([.. programs.Select(program => program.Trial)]);
        Markdown.Paragraph("From start to exit, with the output read through a pipe.");
        Markdown.Table("Program", "Time, ms", "Multiple");
        foreach (var (program, time) in programs.Zip(seconds))
        {
            Markdown.Row(program.Name, $"{time * 1e3:F0}", $"{time / seconds[0]:F1}");
        }
    }

    private static string BuildEmptyProgram()
    {
        var (project, output) = (Repository.Peer("Empty"), Repository.Artifact("peers"));
        ChildProcess.Run("dotnet", "build", project, "-c", "Release", "-o", output, "--disable-build-servers");
        return Repository.Executable("peers", "Empty");
    }

    private static Trial WholeRun(string program, params string[] arguments)
    {
        // The first run brings the program's files into the system's cache.
        ChildProcess.Run(program, arguments);
        return () => ChildProcess.Run(program, arguments).Seconds;
    }
}
