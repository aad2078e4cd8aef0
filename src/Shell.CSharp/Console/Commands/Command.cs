namespace MoFunctional.Tool;

/// <summary>A subcommand of <c>mofront</c>.</summary>
/// <param name="Name">The word that selects it.</param>
/// <param name="Syntax">What follows that word.</param>
/// <param name="Purpose">One sentence on what it does.</param>
/// <param name="Examples">Whole command lines, the most usual first.</param>
/// <param name="Options">What may follow its name, in the order of its help.</param>
/// <param name="Run">Does the work.</param>
internal sealed record Command(
    string Name,
    string Syntax,
    string Purpose,
    string[] Examples,
    Option[] Options,
    Func<CommandLine, Terminal, ExitCode> Run)
{
    /// <summary>Reads the words after the name.</summary>
    public CommandLine Read(string[] words) => new(Name, Options, words);
}
