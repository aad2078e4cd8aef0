namespace MoFunctional.Tool;

/// <summary>What a user should know of a file that was read without an error.</summary>
internal static class InputWarnings
{
    public static void OfEncoding(string path, bool isGuessed, Terminal terminal)
    {
        if (isGuessed)
        {
            terminal.Warn($"{path} was read as Windows-1252. If its names look wrong, save it as UTF-8.");
        }
    }

    /// <summary>For the commands that use every row of their fronts.</summary>
    public static void OfFronts(IEnumerable<FrontTable> fronts, Terminal terminal)
    {
        foreach (var front in fronts)
        {
            OfEncoding(front.Columns.Path, front.Columns.Table.EncodingIsGuessed, terminal);
            if (Enumerable.Range(0, front.Values.Count).Count(front.IsInfeasible) is > 0 and var count)
            {
                terminal.Warn($"{front.Columns.Path}: the result includes {Numbers.Count(count, "point")} with a violation above 1e-6.");
            }
        }
    }
}
