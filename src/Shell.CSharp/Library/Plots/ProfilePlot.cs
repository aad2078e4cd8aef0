namespace MoFunctional.Plots;

/// <summary>One solver's performance profile: from each τ on, in rising order, the share of the problems within that ratio.</summary>
internal sealed record ProfileCurve(string Name, IReadOnlyList<(double Tau, double Share)> Steps);

/// <summary>The profiles for one measure.</summary>
internal sealed record ProfilePanel(string Title, IReadOnlyList<ProfileCurve> Curves);

/// <summary>Performance profiles side by side, with τ on a logarithmic axis.</summary>
internal static class ProfilePlot
{
    private const double PanelWidth = 260;
    private const double PanelHeight = 230;
    private const double Gap = 18;

    /// <summary>A curve's name fixes its style in every panel.</summary>
    public static string Svg(string title, IReadOnlyList<ProfilePanel> panels)
    {
        var drawing = new Drawing();
        var shares = AxisScale.Between(-0.02, 1.02);
        var names = panels.SelectMany(panel => panel.Curves).Select(curve => curve.Name).Distinct().ToList();
        var pitch = Axis.RoomBeside(shares) + PanelWidth + Gap;
        var width = Math.Max(panels.Count * pitch, Lettering.Width(title, 18) + 50);
        var top = Heading.Draw(drawing, width, title, names, lines: true, markers: false) + 22;
        foreach (var (index, panel) in panels.Index())
        {
            var left = (index * pitch) + Axis.RoomBeside(shares);
            var across = new Axis("ratio to the best, τ", Ratios(panel), left, left + PanelWidth);
            var up = new Axis("share of problems", shares, top + PanelHeight, top);
            drawing.Text(left + (PanelWidth / 2), top - 9, Lettering.Fit(panel.Title, PanelWidth)).SetAttributeValue("font-weight", "bold");
            Axis.DrawPanel(drawing, across, up);
            foreach (var curve in panel.Curves)
            {
                new Style(names.IndexOf(curve.Name)).Lines(drawing, 2).Add(Drawing.Element("path", ("d", Stairs(curve, across, up))));
            }
        }

        return drawing.Finish(title, width, top + PanelHeight + Axis.RoomBelow);
    }

    /// <summary>A scale of log₂ τ, labelled with τ.</summary>
    private static AxisScale Ratios(ProfilePanel panel)
    {
        var taus = panel.Curves.SelectMany(curve => curve.Steps).Select(step => step.Tau).Where(double.IsFinite);
        var high = Math.Log2(taus.Append(1.05).Max()) * 1.06;
        var (radix, powers) = high <= 10 ? (2, high) : (10, high * Math.Log10(2));
        var stride = (int)Math.Ceiling(powers / 5);
        var ticks = high < 2
            ? AxisScale.Between(1, Math.Pow(2, high)).Ticks.Where(tick => tick.Value > 1).Prepend((Value: 1, Label: "1"))
            : Enumerable.Range(0, ((int)powers / stride) + 1)
                .Select(index => (Value: Math.Pow(radix, index * stride), Power: index * stride))
                .Select(tick => (tick.Value, Label: tick.Value <= 1000 ? Numbers.Format(tick.Value) : $"1e{tick.Power}"));
        return new(0, high, [.. ticks.Select(tick => (Math.Log2(tick.Value), tick.Label))]);
    }

    private static string Stairs(ProfileCurve curve, Axis across, Axis up)
    {
        var start = curve.Steps.LastOrDefault(step => step.Tau <= 1).Share;
        var steps = curve.Steps
            .Where(step => step.Tau > 1 && double.IsFinite(step.Tau))
            .Select(step => $"H{Drawing.Number(across.At(Math.Log2(step.Tau)))}V{Drawing.Number(up.At(step.Share))}");
        return $"M{Drawing.Point(across.From, up.At(start))}{string.Concat(steps)}H{Drawing.Number(across.To)}";
    }
}
