namespace MoFunctional;

/// <summary>
/// Joins a letter and a separate accent, as macOS often stores them, into one character.
/// <see cref="string.Normalize()"/> does nothing in a process without culture data, such as the command.
/// </summary>
internal static class Accents
{
    private static readonly (char Accent, string Bare, string Joined)[] Capitals =
    [
        ('\u0300', "AEIOU", "ÀÈÌÒÙ"),
        ('\u0301', "AEIOUYCLNRSZ", "ÁÉÍÓÚÝĆĹŃŔŚŹ"),
        ('\u0302', "AEIOUCGHJSWY", "ÂÊÎÔÛĈĜĤĴŜŴŶ"),
        ('\u0303', "ANOIU", "ÃÑÕĨŨ"),
        ('\u0304', "AEIOU", "ĀĒĪŌŪ"),
        ('\u0306', "AEGIOUИ", "ĂĔĞĬŎŬЙ"),
        ('\u0307', "CEGIZ", "ĊĖĠİŻ"),
        ('\u0308', "AEIOUYЕІ", "ÄËÏÖÜŸЁЇ"),
        ('\u030A', "AU", "ÅŮ"),
        ('\u030B', "OU", "ŐŰ"),
        ('\u030C', "CDELNRSTZ", "ČĎĚĽŇŘŠŤŽ"),
        ('\u0326', "ST", "ȘȚ"),
        ('\u0327', "CGKLNRST", "ÇĢĶĻŅŖŞŢ"),
        ('\u0328', "AEIU", "ĄĘĮŲ"),
    ];

    /// <summary>The text with the accents of its letters joined, for the common European ones.</summary>
    public static string Join(string text)
    {
        foreach (var (accent, bare, joined) in Capitals)
        {
            for (var index = 0; index < bare.Length && text.Contains(accent); index++)
            {
                text = text.Replace($"{bare[index]}{accent}", $"{joined[index]}")
                    .Replace($"{char.ToLowerInvariant(bare[index])}{accent}", $"{char.ToLowerInvariant(joined[index])}");
            }
        }

        return text;
    }
}
