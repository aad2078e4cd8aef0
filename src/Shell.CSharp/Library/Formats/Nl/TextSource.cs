using System.Globalization;
using System.Text;

namespace MoFunctional.Nl;

/// <summary>Fields as text, in lines that may end in a comment. The header of a binary file is such text too.</summary>
internal sealed class TextSource(string path, byte[] bytes) : NlSource
{
    private const int MostCharactersShown = 30;

    /// <summary>Where the last field begins. Its line is counted only for a message.</summary>
    private int fieldStart;

    /// <summary>The offset of the next byte.</summary>
    public int Position { get; private set; } = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;

    public override bool IsAtEnd => !bytes.AsSpan(Position).ContainsAnyExcept(" \t\r\n"u8);

    /// <summary>Whether this line has another field.</summary>
    public bool HasField
    {
        get
        {
            while (Position < bytes.Length && IsBlank(bytes[Position]))
            {
                Position++;
            }

            return Position < bytes.Length && !EndsFields(bytes[Position]);
        }
    }

    public override char Letter()
    {
        RequireField("more");
        return (char)bytes[Position++];
    }

    public override int Integer()
    {
        var field = Field("a whole number");
        return int.TryParse(field, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Fault($"expected a whole number, but found '{Shown(field)}'.");
    }

    public override int ShortInteger() => Integer();

    public override double Real()
    {
        var field = Field("a number");
        return double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value
            : Ascii.EqualsIgnoreCase(field, "inf"u8) ? double.PositiveInfinity
            : Ascii.EqualsIgnoreCase(field, "-inf"u8) ? double.NegativeInfinity
            : throw Fault($"expected a number, but found '{Shown(field)}'.");
    }

    public override string Name() => Encoding.UTF8.GetString(Field("a name"));

    public override void EndLine()
    {
        if (HasField)
        {
            var extra = Shown(Field("more"));
            throw Fault($"expected the end of the line, but found '{extra}'.");
        }

        SkipLine();
    }

    /// <summary>Passes whatever is left of the line. A last line without an end may have lost digits.</summary>
    public void SkipLine() => Position += bytes.AsSpan(Position).IndexOf((byte)'\n') is >= 0 and var length
        ? length + 1
        : throw Fault("this line does not end in a line feed, so the file may have been cut short. If it is whole, add one.");

    public override InputException Fault(string cause) => new(path, cause, bytes.AsSpan(0, fieldStart).Count((byte)'\n') + 1);

    private static bool IsBlank(byte character) => character is (byte)' ' or (byte)'\t' or (byte)'\r';

    private static bool EndsFields(byte character) => character is (byte)'\n' or (byte)'#';

    private static string Shown(ReadOnlySpan<byte> field) => field.Length > MostCharactersShown
        ? $"{Shown(field[..MostCharactersShown])}..."
        : string.Concat(field.ToArray().Select(code => IsVisible((char)code) ? (char)code : '?'));

    private void RequireField(string expected)
    {
        var isThere = HasField;
        fieldStart = Position;
        if (!isThere)
        {
            throw Fault(Position == bytes.Length ? CutShort : $"expected {expected}, but found the end of the line.");
        }
    }

    private ReadOnlySpan<byte> Field(string expected)
    {
        RequireField(expected);
        while (Position < bytes.Length && !IsBlank(bytes[Position]) && !EndsFields(bytes[Position]))
        {
            Position++;
        }

        return bytes.AsSpan(fieldStart..Position);
    }
}
