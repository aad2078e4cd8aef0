using System.Globalization;

namespace MoFunctional;

/// <summary>A number as people and programs write it in a table.</summary>
/// <param name="Value">The number, with <paramref name="Mark"/> taken as its decimal mark.</param>
/// <param name="Mark">The decimal point or comma, or 0 if there is none.</param>
/// <param name="IsAmbiguous">Whether the mark may also separate thousands, as in 1,234.</param>
internal readonly record struct NumberCell(double Value, char Mark = '\0', bool IsAmbiguous = false)
{
    private const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private const string GroupMarks = ".,'\u2019 \u00A0\u202F\u2009";
    private const int Longest = 400;

    /// <summary>The number in a trimmed cell, or null.</summary>
    public static NumberCell? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > Longest)
        {
            return null;
        }

        var digits = text[0] is '-' or '+' or '\u2212' ? text[1..] : text;
        var sign = text[0] is '-' or '\u2212' ? -1 : 1;
        return (ParseDigits(digits) ?? ParseWord(digits)) is { } number ? number with { Value = sign * number.Value } : null;
    }

    /// <summary>Whether a cell is a number as a spreadsheet may show it: $5, 5 €, 5% or 5 kg.</summary>
    public static bool HasUnit(string text)
    {
        var number = text.Split(' ', '\u00A0') is [.. var front, [_, ..] unit] && unit.All(char.IsLetter)
            ? string.Join(' ', front)
            : string.Concat(text.Where(sign => sign != '%' && char.GetUnicodeCategory(sign) != UnicodeCategory.CurrencySymbol));
        return number.Length < text.Length && Parse(number.Trim()) is { Value: not double.NaN };
    }

    private static NumberCell? ParseDigits(ReadOnlySpan<char> text)
    {
        if (text is not [(>= '0' and <= '9') or '.' or ',', ..] || text[^1] == ',')
        {
            return null;
        }

        // The last point or comma is the decimal mark, unless it is repeated as in 1,234,567.
        var at = text.LastIndexOfAny('.', ',');
        var mark = at >= 0 && text.IndexOf(text[at]) == at ? text[at] : '\0';
        var whole = mark == '\0' ? text : text[..at];
        if (whole.IndexOfAny(GroupMarks) >= 0 && !IsGrouped(whole))
        {
            return null;
        }

        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        for (var index = 0; index < text.Length; index++)
        {
            if (index >= whole.Length || char.IsAsciiDigit(text[index]) || !GroupMarks.Contains(text[index]))
            {
                // Fortran writes its exponents with a D.
                plain[length++] = text[index] switch { ',' => '.', 'D' or 'd' => 'e', '\u2212' => '-', var other => other };
            }
        }

        return double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out var value)
            ? new(value, mark, mark != '\0' && IsGrouped(text))
            : null;
    }

    /// <summary>Whether this is one to three digits, and then groups of three behind one and the same mark.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> text)
    {
        var first = text.IndexOfAnyExceptInRange('0', '9');
        if (first is < 1 or > 3 || text[0] == '0' || (text.Length - first) % 4 != 0)
        {
            return false;
        }

        for (var index = first; index < text.Length; index++)
        {
            if ((index - first) % 4 == 0 ? text[index] != text[first] : !char.IsAsciiDigit(text[index]))
            {
                return false;
            }
        }

        return true;
    }

    private static NumberCell? ParseWord(ReadOnlySpan<char> text)
    {
        Span<char> word = stackalloc char[text.Length];
        text.ToLowerInvariant(word);
        return word switch
        {
            "inf" or "infinity" or "∞" or "1.#inf" => new(double.PositiveInfinity),
            "nan" or "nan(ind)" or "1.#ind" or "1.#qnan" or "na" or "n/a" or "#n/a" => new(double.NaN),
            _ => null,
        };
    }
}
