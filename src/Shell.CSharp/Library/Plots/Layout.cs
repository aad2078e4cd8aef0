namespace MoFunctional.Plots;

/// <summary>A place where every point appears: a panel, or an upright axis alone, whose <see cref="Across"/> has no length.</summary>
/// <param name="X">The objective along <paramref name="Across"/>.</param>
/// <param name="Across">The horizontal axis.</param>
/// <param name="Y">The objective along <paramref name="Up"/>.</param>
/// <param name="Up">The vertical axis.</param>
internal sealed record View(int X, Axis Across, int Y, Axis Up)
{
    public (double X, double Y) Place(IReadOnlyList<double> point) => (Across.At(point[X]), Up.At(point[Y]));
}

/// <summary>Where a chart's points go, for a picture and a page alike.</summary>
/// <param name="Drawing">The title, the legend and the panels, still without points.</param>
/// <param name="Width">The picture's width in pixels.</param>
/// <param name="Height">Its height.</param>
/// <param name="Views">The places of each point.</param>
/// <param name="IsParallel">Whether a line joins those places.</param>
/// <param name="MarkerSize">A factor on the size of every marker, or 0 for none.</param>
internal sealed record Layout(Drawing Drawing, double Width, double Height, IReadOnlyList<View> Views, bool IsParallel, double MarkerSize)
{
    private const double Margin = 24;
    private const int MostMarkedLines = 300;

    /// <summary>A scatter plot for two objectives, every pair for three, and otherwise parallel coordinates.</summary>
    public static Layout Of(Chart chart)
    {
        AxisScale[] scales =
            [.. Enumerable.Range(0, chart.Objectives.Count).Select(objective => AxisScale.Covering(chart.Values(objective)))];
        return scales.Length switch
        {
            2 => Panels(chart, scales, [(0, 1)], 540, 380, markerSize: 1),
            3 => Panels(chart, scales, [(0, 1), (0, 2), (1, 2)], 260, 260, markerSize: 0.8),
            1 => Parallel(chart, scales, markerSize: 1),
            _ => Parallel(chart, scales, chart.PointCount <= MostMarkedLines ? 0.8 : 0),
        };
    }

    /// <summary>Smaller in a larger front, so that a few points stand out against many.</summary>
    public double Radius(Series front) => MarkerSize * front.Points.Count switch
    {
        <= 30 => 4.2,
        <= 400 => 3.4,
        <= 3000 => 2.4,
        _ => 1.6,
    };

    /// <summary>Draws the axes of parallel coordinates, which belong above the lines.</summary>
    public void DrawParallelAxes(Drawing drawing)
    {
        foreach (var view in IsParallel ? Views : [])
        {
            var (x, room) = (view.Across.From, (Width / Views.Count) - 12);
            view.Up.DrawUpright(drawing, x, onLines: true);
            drawing.Text(x, view.Up.From + 22, Lettering.Fit(view.Up.Name, room));
            if (view.Up.Scale.Offset is [_, ..] offset)
            {
                drawing.Text(x, view.Up.From + 38, offset.Trim(), size: Axis.TickSize);
            }
        }
    }

    private static Layout Panels(Chart chart, AxisScale[] scales, (int X, int Y)[] pairs, double width, double height, double markerSize)
    {
        var drawing = new Drawing();
        var beside = pairs.Max(pair => Axis.RoomBeside(scales[pair.Y]));
        var pitch = beside + width + Margin;
        var top = DrawHeading(drawing, chart, pairs.Length * pitch, lines: false, markers: true);
        var views = new List<View>();
        foreach (var (x, y) in pairs)
        {
            var left = (views.Count * pitch) + beside;
            views.Add(new(x, new(chart.Label(x), scales[x], left, left + width), y, new(chart.Label(y), scales[y], top + height, top)));
            Axis.DrawPanel(drawing, views[^1].Across, views[^1].Up);
        }

        return new(drawing, pairs.Length * pitch, top + height + Axis.RoomBelow, views, IsParallel: false, markerSize);
    }

    private static Layout Parallel(Chart chart, AxisScale[] scales, double markerSize)
    {
        const double height = 360;
        var drawing = new Drawing();
        var widestName = Enumerable.Range(0, scales.Length).Max(objective => Lettering.Width(chart.Label(objective)));
        var pitch = Math.Ceiling(Math.Max(Math.Clamp(widestName + 16, 130, 220), Math.Min(420, 800.0 / scales.Length)));
        var width = pitch * scales.Length;
        var top = DrawHeading(drawing, chart, width, lines: scales.Length > 1, markers: markerSize > 0);
        var views = scales.Select((scale, objective) =>
        {
            var (x, up) = ((objective + 0.5) * pitch, new Axis(chart.Label(objective), scale, top + height, top));
            return new View(objective, up with { From = x, To = x }, objective, up);
        });
        return new(drawing, width, top + height + 48, [.. views], IsParallel: true, markerSize);
    }

    private static double DrawHeading(Drawing drawing, Chart chart, double width, bool lines, bool markers) =>
        Heading.Draw(drawing, width, chart.Title, chart.Fronts is [_] ? [] : [.. chart.Fronts.Select(front => front.Name)], lines, markers);
}
