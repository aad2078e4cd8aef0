namespace MoFunctional;

/// <summary>A file cannot be used. The message reads <c>file:line:column: cause</c>, with as much of the place as is known.</summary>
public sealed class InputException : Exception
{
    internal InputException(string path, string cause, int? line = null, int? column = null, Exception? inner = null)
        : base($"{path}{Place(line)}{(line is null ? "" : Place(column))}: {cause}", inner) =>
        (Path, Line, Column) = (path, line, column);

    /// <summary>The file, as the caller named it.</summary>
    public string Path { get; }

    /// <summary>The line, counted from 1, or null if the fault lies with the whole file.</summary>
    public int? Line { get; }

    /// <summary>The character within the line, counted from 1, or null if the fault lies with the whole line.</summary>
    public int? Column { get; }

    private static string Place(int? position) => position is { } known ? $":{Numbers.Format(known)}" : "";
}
