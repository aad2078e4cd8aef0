using System.Globalization;

namespace MoFunctional.ProblemFiles;

/// <summary>The names that a formula can use: letters of any script, digits and underscores, with no digit in front.</summary>
internal static class Identifier
{
    public static bool Begins(char letter) => char.IsLetter(letter) || letter == '_';

    public static bool Continues(char letter) =>
        Begins(letter)
        || char.IsAsciiDigit(letter)
        || char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    public static bool IsValid(string name) => name.Length > 0 && Begins(name[0]) && name.All(Continues);
}
