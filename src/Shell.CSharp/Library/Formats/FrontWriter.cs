using System.Globalization;

namespace MoFunctional;

/// <summary>Writes the lines of a front file. They end in <c>\n</c> on every system, so that equal runs give equal bytes.</summary>
internal static class FrontWriter
{
    public const string StationarityColumn = "stationarity";
    public const string ViolationColumn = "violation";

    /// <summary>The columns after the variables.</summary>
    public static string[] Diagnostics(Problem problem) =>
        problem.Constraints.Count == 0 ? [StationarityColumn] : [StationarityColumn, ViolationColumn];

    /// <summary>An objective's name with its mark, such as <c>life (max)</c>.</summary>
    public static string Title(Objective objective) => $"{objective.Name} ({(objective.IsMaximized ? "max" : "min")})";

    /// <summary>The names of the columns, and then those of any further ones.</summary>
    public static void WriteHeader(TextWriter writer, Problem problem, IEnumerable<string> further)
    {
        var names = problem.Objectives.Select(Title)
            .Concat(problem.Variables.Select(variable => variable.Name))
            .Concat(Diagnostics(problem))
            .Concat(further);
        writer.Write(string.Join(',', names.Select(NameCell.Write)));
        writer.Write('\n');
    }

    public static void WriteRow(
        TextWriter writer,
        IReadOnlyList<double> objectives,
        IReadOnlyList<double> variables,
        double? stationarity,
        ReadOnlySpan<double> further)
    {
        WriteCells(writer, objectives);
        WriteCells(writer, variables);
        if (stationarity is { } known)
        {
            // Adding 0 turns the -0 of -θ into 0.
            WriteNumber(writer, known + 0.0);
        }

        foreach (var value in further)
        {
            writer.Write(',');
            WriteNumber(writer, value);
        }

        writer.Write('\n');
    }

    private static void WriteCells(TextWriter writer, IReadOnlyList<double> values)
    {
        for (var index = 0; index < values.Count; index++)
        {
            WriteNumber(writer, values[index]);
            writer.Write(',');
        }
    }

    private static void WriteNumber(TextWriter writer, double value)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
        writer.Write(text[..length]);
    }
}
