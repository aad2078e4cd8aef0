namespace MoFunctional.Tool;

/// <summary>The table of known points that a command line names.</summary>
internal static class KnownInput
{
    public const string Option = "--known";

    public static KnownTable Read(string path, Problem problem, Terminal terminal)
    {
        var known = KnownTable.Read(path, problem);
        foreach (var warning in known.Warnings)
        {
            terminal.Warn(warning);
        }

        return known;
    }
}
