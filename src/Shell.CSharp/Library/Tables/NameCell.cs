namespace MoFunctional;

/// <summary>A name in a CSV file. An apostrophe in front keeps it from being taken for a formula, a number or a comment.</summary>
internal static class NameCell
{
    /// <summary>The cell for a name, with quotes if it needs them.</summary>
    public static string Write(string name)
    {
        var text = NeedsApostrophe(name) ? $"'{name}" : name;
        return text.AsSpan().IndexOfAny(",;\"\t\r\n") >= 0 ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    /// <summary>The name in a cell whose quotes are already removed.</summary>
    public static string Read(string text) => text.StartsWith('\'') && NeedsApostrophe(text) ? text[1..] : text;

    private static bool NeedsApostrophe(string name)
    {
        var bare = name.AsSpan().TrimStart('\'').Trim();
        return bare is ['=' or '+' or '-' or '@' or '#', ..] || NumberCell.Parse(bare) is not null;
    }
}
