namespace MoFunctional.Tool;

/// <summary><c>mofront list</c>.</summary>
internal static class ListCommand
{
    public static Command Command { get; } = new("list", "", "List the built-in problems.", ["mofront list"], Options: [], Run);

    private static ExitCode Run(CommandLine line, Terminal terminal)
    {
        terminal.Output.WriteLine(Row("problem", "objectives", "variables", "description"));
        foreach (var entry in Catalog.Entries)
        {
            var choice = entry.Resize is null ? "" : $"; --objectives {entry.ObjectiveCounts}";
            var sizes = $"{entry.LeastVariables}{(entry.HasOneSize ? "" : " or more")}";
            terminal.Output.WriteLine(Row(entry.Name, Numbers.Count(entry.Objectives), sizes, entry.Description + choice));
        }

        return ExitCode.Success;
    }

    private static string Row(string name, string objectives, string variables, string description) =>
        $"{name,-9}{objectives,-12}{variables,-11}{description}";
}
