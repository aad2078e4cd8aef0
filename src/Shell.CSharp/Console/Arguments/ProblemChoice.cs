using MoFunctional.Nl;
using MoFunctional.ProblemFiles;

namespace MoFunctional.Tool;

/// <summary>The problem that a command line names.</summary>
internal static class ProblemChoice
{
    /// <summary>A built-in name wins over a file of that name, which <c>./</c> in front selects.</summary>
    public static bool IsFile(string name) =>
        Catalog.Find(name) is null
        && (name.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) || NlFile.HasExtension(name) || Path.Exists(name));

    public static LoadedProblem Open(CommandLine line, Terminal terminal)
    {
        var (variables, objectives, assignments) = (line.Text("--variables"), line.Text("--objectives"), line.All(Assignments.Option));
        return line.Operands is not [var name]
            ? throw new UsageException($"{line.Command} needs a problem, such as UF1 or a .toml file. See 'mofront list'.")
            : IsFile(name) ? OpenFile(name, variables, objectives, assignments, terminal)
            : new(OpenBuiltIn(name, variables, objectives, assignments), []);
    }

    /// <exception cref="InputException">The problem would run a program, and that is not allowed.</exception>
    public static LoadedProblem Permit(this LoadedProblem loaded, CommandLine line) =>
        line.Has("--allow-program") ? loaded : loaded.WithoutProgram("add --allow-program");

    private static LoadedProblem OpenFile(string path, string? variables, string? objectives, string[] assignments, Terminal terminal)
    {
        if (variables is not null)
        {
            throw new UsageException(
                "--variables is for built-in problems. "
                + (NlFile.HasExtension(path) ? "An .nl file lists its own." : "Change a file's parameter with --set NAME=VALUE."));
        }

        if (objectives is not null)
        {
            throw new UsageException("--objectives is for the built-in DTLZ problems. A file lists its own objectives.");
        }

        var loaded = Loader.Load(path, Assignments.Parse(assignments));
        InputWarnings.OfEncoding(path, loaded.EncodingIsGuessed, terminal);
        terminal.Warn(loaded.Warnings);
        return loaded;
    }

    private static Problem OpenBuiltIn(string name, string? variables, string? objectives, string[] assignments)
    {
        var entry = Catalog.Find(name) ?? throw new UsageException($"there is no problem '{name}'.{Advice(name)}");
        if (assignments.Length > 0)
        {
            throw new UsageException($"--set is for problem files, but {entry.Name} is built in. Its size is set with --variables.");
        }

        if (objectives is not null)
        {
            entry = entry.WithObjectives(OptionValue.Whole<long>("--objectives", objectives))
                ?? throw UsageException.BadValue("--objectives", objectives, entry.ObjectivesRule);
        }

        var size = variables is null ? entry.UsualVariables : OptionValue.Whole<long>("--variables", variables);
        return entry.RuleBrokenBy(size) is { } rule
            ? throw UsageException.BadValue("--variables", variables ?? Numbers.Format(size), rule)
            : entry.WithVariables((int)size);
    }

    private static string Advice(string name) =>
        Array.Find([$"{name}.toml", $"{name}.nl"], File.Exists) is { } file
            ? $" Did you mean '{file}'?"
            : Spelling.Suggestion(name, BuiltIn.Names) ?? " See 'mofront list'.";
}
