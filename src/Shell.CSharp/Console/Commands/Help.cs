namespace MoFunctional.Tool;

/// <summary>The texts of <c>--help</c>.</summary>
internal static class Help
{
    /// <summary>The columns for an option and for its text. With the indent they make 100.</summary>
    private const int NameWidth = 22, TextWidth = 74;

    private static readonly Option Itself = new("--help", null, "display this list of options.");

    public static string Overview(IReadOnlyList<Command> commands) => Paragraphs(
        "mofront finds the Pareto front of a problem with several objectives, using gradients.",
        "USAGE: mofront COMMAND [OPTIONS]\n"
        + "       mofront STUB -AMPL [KEY=VALUE ...]    as a solver for AMPL or Pyomo, with the options of solve",
        Section("COMMANDS", commands.Select(command => $"{command.Name,-12}{command.Purpose}")),
        Section("OPTIONS", [$"{"--help",-12}Show this text, or after a command its options.", $"{"--version",-12}Show the version."]),
        Section("EXAMPLES", commands.Select(command => command.Examples[0])));

    public static string Of(Command command) => Paragraphs(
        command.Purpose,
        $"USAGE: mofront {command.Name} {command.Syntax}".TrimEnd(),
        Array.Find(command.Options, option => option.IsOperand) is { } operand ? Section(operand.Name, Describe(operand)) : null,
        command.Options is [] ? null : Section("OPTIONS", command.Options.Append(Itself).Where(one => !one.IsOperand).SelectMany(Describe)),
        Section("EXAMPLES", command.Examples));

    private static IEnumerable<string> Describe(Option option)
    {
        var line = option.IsOperand ? $"<{option.Placeholder}>{(option.IsRepeatable ? "..." : "")}"
            : option.IsFlag ? option.Name
            : $"{option.Name} <{option.Placeholder}>";
        if (line.Length >= NameWidth)
        {
            yield return line;
            line = "";
        }

        line = line.PadRight(NameWidth - 1);
        foreach (var word in (option.Help + (option is { IsRepeatable: true, IsOperand: false } ? " May be repeated." : "")).Split(' '))
        {
            if (line.Length + 1 + word.Length >= NameWidth + TextWidth)
            {
                yield return line;
                line = new(' ', NameWidth - 1);
            }

            line += $" {word}";
        }

        yield return line;
    }

    private static string Section(string title, IEnumerable<string> lines) =>
        $"{title}:\n\n{string.Join('\n', lines.Select(line => $"    {line}"))}";

    private static string Paragraphs(params string?[] paragraphs) =>
        $"{string.Join("\n\n", paragraphs.OfType<string>())}\n".ReplaceLineEndings();
}
