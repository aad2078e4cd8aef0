namespace MoFunctional.Nl;

/// <summary>The names of a model's parts: from the .col and .row files beside it, or else by their numbers.</summary>
internal sealed class NlNames
{
    private const int MostMegabytes = 256;

    private const string Remedy = "Export the model again, or delete this file to do without its names.";

    /// <exception cref="InputException">A file of names does not fit the model, or has a name that cannot be used.</exception>
    public NlNames(string modelPath, NlHeader header)
    {
        // AMPL may list the defined variables after the others.
        var (columnPath, rowPath) = (Path.ChangeExtension(modelPath, ".col"), Path.ChangeExtension(modelPath, ".row"));
        var columns = Read(columnPath, header.Variables, spare: header.DefinedVariables, Numbers.Count(header.Variables, "variable"));
        Variables = columns?[..header.Variables] ?? Numbered(header.Variables, number => $"x[{number}]");

        var rows = Read(
            rowPath,
            header.Constraints + header.Objectives,
            spare: 0,
            $"{Numbers.Count(header.Constraints, "constraint")} and {Numbers.Count(header.Objectives, "objective")}");
        Constraints = rows?[..header.Constraints] ?? Numbered(header.Constraints, number => $"c[{number}]");
        Objectives = rows?[header.Constraints..] ?? Numbered(header.Objectives, number => $"f{number}");

        if (columns is not null && Array.FindIndex(Variables, IsTakenByFront) is >= 0 and var index)
        {
            throw new InputException(
                columnPath, $"a front would take '{Variables[index]}' for one of its own columns. Rename the variable.", index + 1);
        }
    }

    public string[] Variables { get; }

    public string[] Constraints { get; }

    public string[] Objectives { get; }

    private static string[] Numbered(int count, Func<int, string> name) => [.. Enumerable.Range(1, count).Select(name)];

    private static bool IsTakenByFront(string name) =>
        name is FrontWriter.StationarityColumn or FrontWriter.ViolationColumn
        || name.EndsWith("(min)", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith("(max)", StringComparison.OrdinalIgnoreCase);

    /// <summary>A name for each line, or null if there is no such file.</summary>
    private static string[]? Read(string path, int count, int spare, string needs)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var text = TextFile.Read(path, MostMegabytes).Text.TrimEnd();
        var lines = text.Length == 0 ? 0 : text.AsSpan().Count('\n') + 1;
        if (lines < count || lines > count + spare)
        {
            throw new InputException(path, $"the file has {Numbers.Count(lines, "name")}, but the model has {needs}. {Remedy}");
        }

        var names = text.Split('\n', StringSplitOptions.TrimEntries)[..lines];
        var known = new HashSet<string>(lines, StringComparer.Ordinal);
        var bad = Array.FindIndex(names, name => name.Length == 0 || !known.Add(name));
        return bad < 0
            ? names
            : throw new InputException(
                path, $"{(names[bad].Length == 0 ? "this line has no name" : $"the name '{names[bad]}' occurs twice")}. {Remedy}", bad + 1);
    }
}
