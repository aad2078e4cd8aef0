namespace MoFunctional.Plots;

/// <summary>Fronts as SVG. Marks that would hide each other are merged, so the size of the file is bounded.</summary>
internal static class FrontPlot
{
    private const int MostExactPoints = 2000;
    private const double FaintestLine = 0.04;

    /// <summary>In a larger front, lines whose ends are within these pixels of each other merge.</summary>
    private const double LineCell = 4;

    public static string Svg(Chart chart)
    {
        var layout = Layout.Of(chart);
        foreach (var (index, front) in DrawingOrder(chart))
        {
            DrawLines(layout, front, new(index), LineOpacity(chart, front));
        }

        layout.DrawParallelAxes(layout.Drawing);
        foreach (var (index, front) in layout.MarkerSize > 0 ? DrawingOrder(chart) : [])
        {
            DrawMarkers(layout, front, new(index));
        }

        return layout.Drawing.Finish(chart.Title, layout.Width, layout.Height);
    }

    /// <summary>The largest front first, or it would bury the others.</summary>
    public static IEnumerable<(int Index, Series Front)> DrawingOrder(Chart chart) =>
        chart.Fronts.Index().OrderByDescending(front => front.Item.Points.Count);

    /// <summary>Fainter as lines get more, so that their density shows.</summary>
    public static double LineOpacity(Chart chart, Series front) =>
        Math.Min(0.9, Math.Min(5 / Math.Sqrt(front.Points.Count * chart.Fronts.Count), 250.0 / front.Points.Count));

    private static void DrawMarkers(Layout layout, Series front, Style style)
    {
        var marker = style.Marker(layout.Radius(front));
        var cell = front.Points.Count > MostExactPoints ? layout.Radius(front) * 1.25 : 0.25;
        var group = layout.Drawing.Add(
            "g", ("class", "points"), ("fill", style.Colour), ("fill-opacity", 0.8), ("stroke", style.Colour), ("stroke-width", 0.5));
        foreach (var view in layout.Views)
        {
            group.Add(front.Points
                .Select(view.Place)
                .DistinctBy(place => ((int)(place.X / cell), (int)(place.Y / cell)))
                .Select(place => Drawing.Element("path", ("d", $"M{Drawing.Point(place.X, place.Y)}{marker}"))));
        }
    }

    private static void DrawLines(Layout layout, Series front, Style style, double opacity)
    {
        if (!layout.IsParallel)
        {
            return;
        }

        var cell = front.Points.Count > MostExactPoints ? LineCell : 0.01;
        var group = style.Lines(layout.Drawing, 1.2);
        foreach (var (left, right) in layout.Views.Zip(layout.Views.Skip(1)))
        {
            var bundles = front.Points
                .Select(point => (From: left.Place(point), To: right.Place(point)))
                .GroupBy(line => ((int)(line.From.Y / cell), (int)(line.To.Y / cell)), (_, lines) => (Line: lines.First(), lines.Count()));
            foreach (var ((from, to), count) in bundles)
            {
                group.Add(Drawing.Element(
                    "path",
                    ("d", $"M{Drawing.Point(from.X, from.Y)}L{Drawing.Point(to.X, to.Y)}"),
                    ("stroke-opacity", Math.Max(FaintestLine, 1 - Math.Pow(1 - opacity, count)))));
            }
        }
    }
}
