using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace MoFunctional.Plots;

/// <summary>Fronts as one HTML file. The axes are SVG, and a script paints the points between their two layers.</summary>
internal static class FrontPage
{
    public static void Write(Stream stream, Chart chart)
    {
        var (layout, above, script) = (Layout.Of(chart), new Drawing(), Resource("page.js"));
        layout.DrawParallelAxes(above);

        // The policy lets the page load nothing, and run no script but its own.
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        stream.Write(Encoding.UTF8.GetBytes($"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(Lettering.Printable(chart.Title))}</title>
            <style>{Resource("page.css")}</style>
            <main>
            <div id="plot">
            {layout.Drawing.Finish(chart.Title, layout.Width, layout.Height)}<canvas></canvas>
            {above.Finish(title: null, layout.Width, layout.Height)}</div>
            <section>
            <p><button id="save">Save selection as CSV</button> <button id="clear">Clear filters</button> <output id="count"></output></p>
            <p class="hint">Hover over a point to see its values, and click to hold them. Drag along an axis to filter.</p>
            <table id="limits"><tr><th>Objective<th>At least<th>At most</table>
            <p id="fronts"></p>
            <noscript>The points need JavaScript.</noscript>
            </section>
            </main>
            <aside id="tip" hidden></aside>
            <script id="data" type="application/json">
            """));
        PageData.Write(stream, chart, layout);
        stream.Write(Encoding.UTF8.GetBytes($"</script>\n<script>{script}</script>\n</html>\n"));
    }

    /// <summary>A browser hashes a script after it has made all line ends <c>\n</c>.</summary>
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(FrontPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
