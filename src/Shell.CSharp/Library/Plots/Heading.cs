namespace MoFunctional.Plots;

/// <summary>The title and the legend above a plot.</summary>
internal static class Heading
{
    private const double Margin = 20;
    private const double TitleSize = 16;
    private const double LineHeight = 21;

    /// <summary>Returns the height that they take.</summary>
    public static double Draw(Drawing drawing, double width, string title, IReadOnlyList<string> names, bool lines, bool markers)
    {
        var (x, y, room) = (Margin, 28.0, width - (2 * Margin));
        drawing.Text(x, y, Lettering.Fit(title, room * 0.9, TitleSize), "start", TitleSize).SetAttributeValue("font-weight", "bold");
        y += names.Count > 0 ? LineHeight + 3 : 0;
        var sample = lines ? 32 : 12;
        for (var index = 0; index < names.Count; index++)
        {
            var (style, name) = (new Style(index), Lettering.Fit(names[index], room - 40));
            var entry = sample + 6 + Lettering.Width(name);
            if (x > Margin && x + entry > Margin + room)
            {
                (x, y) = (Margin, y + LineHeight);
            }

            if (lines)
            {
                style.Lines(drawing, 2).Add(Drawing.Element("path", ("d", $"M{Drawing.Point(x, y - 4.5)}h{sample}")));
            }

            if (markers)
            {
                drawing.Add("path", ("d", $"M{Drawing.Point(x + (sample / 2.0), y - 4.5)}{style.Marker(4.5)}"), ("fill", style.Colour));
            }

            drawing.Text(x + sample + 6, y, name, "start");
            x += entry + 16;
        }

        return y + 18;
    }
}
