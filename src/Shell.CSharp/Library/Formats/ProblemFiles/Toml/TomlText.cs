using System.Globalization;
using System.Text;

namespace MoFunctional.ProblemFiles;

/// <summary>A TOML string that can tell where each of its characters stands in the file, whatever escapes precede it.</summary>
internal sealed class TomlText : TomlValue
{
    /// <summary>From each index into the text, the characters stand one after another from an index into the file.</summary>
    private readonly List<(int InText, int InFile)> runs;

    private TomlText(Place place, string text, List<(int, int)> runs)
        : base(place) => (Text, this.runs) = (text, runs);

    public string Text { get; }

    public override string Kind => "text";

    /// <summary>The rest of a file, as it stands.</summary>
    public static TomlText Unquoted(Place place) => new(place, place.File.Text[place.Index..], [(0, place.Index)]);

    /// <summary>The string that opens at this place, and that the TOML parser has found valid.</summary>
    public static TomlText Quoted(Place place)
    {
        var source = place.File.Text;
        var quote = source[place.Index];
        var fence = source.AsSpan(place.Index).StartsWith([quote, quote, quote]) ? 3 : 1;
        var at = place.Index + fence;
        at += fence == 3 && source[at] == '\n' ? 1 : 0;
        var text = new StringBuilder();
        List<(int, int)> runs = [(0, at)];
        while (at < source.Length && !Closes(source.AsSpan(at), quote, fence))
        {
            if (quote == '"' && source[at] == '\\')
            {
                at += 1 + Unescape(source.AsSpan(at + 1), text);
                runs.Add((text.Length, at));
            }
            else
            {
                text.Append(source[at++]);
            }
        }

        return new(place, text.ToString(), runs);
    }

    /// <summary>An error at an index into <see cref="Text"/>.</summary>
    public InputException Fault(int index, string cause)
    {
        var run = runs.FindLast(run => run.InText <= index);
        return Place.File.Fault(run.InFile + index - run.InText, cause);
    }

    /// <summary>Of four or five quotes in a row, the last three close a multi-line string.</summary>
    private static bool Closes(ReadOnlySpan<char> rest, char quote, int fence) =>
        rest[0] == quote && (fence == 1 || rest.Length - rest.TrimStart(quote).Length == 3);

    /// <summary>Appends what follows a backslash, and returns its length in the file.</summary>
    private static int Unescape(ReadOnlySpan<char> escape, StringBuilder text)
    {
        if (char.IsWhiteSpace(escape[0]))
        {
            return escape.Length - escape.TrimStart().Length;
        }

        var digits = escape[0] switch { 'x' => 2, 'u' => 4, 'U' => 8, _ => 0 };
        var code = digits > 0
            ? int.Parse(escape.Slice(1, digits), NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            : escape[0] switch { 'b' => '\b', 'e' => '\e', 'f' => '\f', 'n' => '\n', 'r' => '\r', 't' => '\t', var same => same };
        text.Append((Rune.TryCreate(code, out var rune) ? rune : Rune.ReplacementChar).ToString());
        return 1 + digits;
    }
}
