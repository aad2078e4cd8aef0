namespace MoFunctional.Tool;

/// <summary>The fronts that a command line names.</summary>
internal static class FrontInput
{
    public static FrontTable[] Read(string[] paths, CommandLine line, Terminal terminal)
    {
        var tables = FrontTable.ReadAll(
            Array.ConvertAll(paths, path => OptionValue.File("FILE", path)),
            line.Names("--objectives"),
            line.Names("--maximize"),
            line.IsYes("--header"));
        InputWarnings.OfReading(tables, terminal);
        return tables;
    }
}
