using System.Globalization;
using System.Text;

namespace MoFunctional.Plots;

/// <summary>Fits users' text into a picture. The viewer picks the font, so widths are generous estimates.</summary>
internal static class Lettering
{
    private const char FirstWideLetter = '\u2E80';

    /// <summary>The text without what XML forbids or a terminal would obey.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    public static double Width(string text, double size = Drawing.FontSize) =>
        size * text.EnumerateRunes().Sum(rune => rune.Value >= FirstWideLetter ? 1 : Rune.IsUpper(rune) ? 0.72 : 0.56);

    /// <summary>Shortens text in the middle, because names that are alike tend to differ at an end.</summary>
    public static string Fit(string text, double width, double size = Drawing.FontSize)
    {
        var share = width / Width(text, size);
        if (share >= 1)
        {
            return text;
        }

        var letters = new StringInfo(text);
        var count = letters.LengthInTextElements;
        var kept = Math.Max(1, ((int)(count * share) - 1) / 2);
        return $"{letters.SubstringByTextElements(0, kept)}…{letters.SubstringByTextElements(count - kept)}";
    }
}
