using System.Text.Json;

namespace MoFunctional.Plots;

/// <summary>What the page's script knows. The JSON writer escapes every <c>&lt;</c>, so no name can end its element.</summary>
internal static class PageData
{
    private const int BufferSize = 1 << 16;

    public static void Write(Stream stream, Chart chart, Layout layout)
    {
        string[] objectives = [.. Enumerable.Range(0, chart.Objectives.Count).Select(chart.Label)];
        var columns = chart.Fronts.SelectMany(front => Numbered(front.Columns)).Distinct().ToList();
        string[] header = [.. objectives, .. columns.Select(column => column.Name)];

        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteNumber("width", layout.Width);
        json.WriteNumber("height", layout.Height);
        json.WriteNumber("objectives", objectives.Length);
        json.WriteBoolean("parallel", layout.IsParallel);
        json.WritePropertyName("header");
        WriteCells(json, header);
        json.WritePropertyName("frontColumn");
        WriteCell(json, Enumerable.Range(1, header.Length + 1).Select(n => n == 1 ? "front" : $"front {n}").Except(header).First());
        WriteObjects(json, "views", layout.Views, view =>
        {
            WriteAxis(json, "across", view.X, view.Across);
            WriteAxis(json, "up", view.Y, view.Up);
        });
        WriteObjects(json, "fronts", FrontPlot.DrawingOrder(chart), entry =>
        {
            var (front, style) = (entry.Front, new Style(entry.Index));
            json.WriteNumber("index", entry.Index);
            json.WritePropertyName("name");
            WriteCell(json, front.Name);
            json.WriteString("colour", style.Colour);
            json.WriteString("marker", layout.MarkerSize > 0 ? style.Marker(layout.Radius(front)) : null);
            json.WriteNumber("opacity", FrontPlot.LineOpacity(chart, front));
            json.WritePropertyName("dashes");
            WriteCells(json, style.Dashes.Cast<object>());
            WriteRows(json, front, columns);
        });
        json.WriteEndObject();
    }

    /// <summary>Tells apart the columns of one front that share a name.</summary>
    private static IEnumerable<(string Name, int Repeat)> Numbered(IEnumerable<string> names)
    {
        var seen = new Dictionary<string, int>();
        return [.. names.Select(name => (name, seen[name] = seen.GetValueOrDefault(name) + 1))];
    }

    private static void WriteRows(Utf8JsonWriter json, Series front, List<(string Name, int Repeat)> columns)
    {
        var own = Numbered(front.Columns).Index().ToDictionary(column => column.Item, column => column.Index);
        var sources = columns.ConvertAll(column => own.GetValueOrDefault(column, -1));
        json.WriteStartArray("rows");
        foreach (var (index, point) in front.Points.Index())
        {
            var details = front.Details(index).ToArray();
            WriteCells(json, point.Cast<object?>().Concat(sources.Select(source => source < 0 ? null : details[source])));
            if (json.BytesPending > BufferSize)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private static void WriteAxis(Utf8JsonWriter json, string name, int objective, Axis axis)
    {
        json.WriteStartObject(name);
        json.WriteNumber("objective", objective);
        json.WriteNumber("low", axis.Scale.Low);
        json.WriteNumber("high", axis.Scale.High);
        json.WriteNumber("from", axis.From);
        json.WriteNumber("to", axis.To);
        json.WriteEndObject();
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteCells(Utf8JsonWriter json, IEnumerable<object?> cells)
    {
        json.WriteStartArray();
        foreach (var cell in cells)
        {
            WriteCell(json, cell);
        }

        json.WriteEndArray();
    }

    /// <summary>Text comes with its CSV cell, so that the rule which keeps a name from becoming a formula has one home.</summary>
    private static void WriteCell(Utf8JsonWriter json, object? cell)
    {
        switch (cell)
        {
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case double number:
                WriteText(json, Numbers.Format(number), Numbers.Format(number));
                break;
            case string text:
                WriteText(json, text, NameCell.Write(text));
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }

    private static void WriteText(Utf8JsonWriter json, string text, string csv)
    {
        json.WriteStartObject();
        json.WriteString("text", text);
        json.WriteString("csv", csv);
        json.WriteEndObject();
    }
}
