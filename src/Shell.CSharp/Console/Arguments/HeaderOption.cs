namespace MoFunctional.Tool;

/// <summary><c>--header</c>, which says whether a first row of numbers names the columns.</summary>
internal static class HeaderOption
{
    /// <summary>The points of <c>--start</c> or <c>--at</c>.</summary>
    public static IReadOnlyList<double[]> ReadPoints(string path, bool? header, Problem problem, Terminal terminal)
    {
        var table = VariableCells.ReadTable(path, problem).WithHeader(header);
        InputWarnings.OfTable(table, terminal);
        return FrontFile.PointsIn(table, problem);
    }
}
