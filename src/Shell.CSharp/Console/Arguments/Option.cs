namespace MoFunctional.Tool;

/// <summary>A row of a command's table, from which its reading, its help and its AMPL keys follow. Shared rows stand here.</summary>
/// <param name="Name">With its dashes. A name without them is the heading of the operands, the words that follow no option.</param>
/// <param name="Placeholder">What the help calls its value, or null for a flag.</param>
/// <param name="Help">What it does.</param>
/// <param name="IsRepeatable">Whether it may be given more than once.</param>
internal sealed record Option(string Name, string? Placeholder, string Help, bool IsRepeatable = false)
{
    public static readonly Option
        Problem = new("PROBLEM", "PROBLEM", "a .toml or .nl file, or a built-in name in any letter case; see mofront list."),
        Variables = new("--variables", "N", "the size of a built-in problem. Default: 30."),
        ObjectiveCount = new("--objectives", "M", "the number of objectives of a DTLZ problem. Default: 3."),
        Set = new("--set", "ASSIGNMENT", "NAME=VALUE replaces a parameter of a problem file.", IsRepeatable: true),
        AllowProgram = new("--allow-program", null, "let the problem file run the command in its [program]."),
        ObjectiveColumns = new(
            "--objectives", "NAMES", "the objectives' columns, with commas between. Default: the marked ones, or else all numeric ones."),
        Maximize = new("--maximize", "NAMES", "the unmarked objectives whose larger values are better."),
        Header = new("--header", "YESNO", "yes or no: whether a table's first row of numbers names its columns.");

    public bool IsFlag => Placeholder is null;

    public bool IsOperand => Name[0] != '-';

    public static Option Files(string help) => new("FILES", "FILE", help, IsRepeatable: true);
}
