using System.Text;
using MoFunctional.Plots;

namespace MoFunctional.Tool;

/// <summary>A plot on disk, whose extension picks the format.</summary>
internal static class PlotFile
{
    /// <exception cref="UsageException">The extension names no format.</exception>
    public static string Check(string option, string path) =>
        IsPage(OptionValue.File(option, path)) || Has(path, ".svg")
            ? path
            : throw UsageException.BadValue(option, $"'{path}'", "must end in .svg or .html");

    public static void Save(string path, Chart chart) => AtomicFile.Write(path, stream =>
    {
        if (IsPage(path))
        {
            FrontPage.Write(stream, chart);
        }
        else
        {
            stream.Write(Encoding.UTF8.GetBytes(FrontPlot.Svg(chart)));
        }
    });

    private static bool IsPage(string path) => Has(path, ".html") || Has(path, ".htm");

    private static bool Has(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
