using System.Text;

namespace MoFunctional;

/// <summary>The names of methods, stop reasons and options in files and on the command line.</summary>
internal static class Names
{
    /// <summary><c>FrontSd</c> becomes <c>front-sd</c>.</summary>
    public static string Hyphenated(string pascalCase)
    {
        var name = new StringBuilder();
        foreach (var letter in pascalCase)
        {
            name.Append(char.IsUpper(letter) && name.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return name.ToString();
    }

    public static string Of<T>(T value)
        where T : struct, Enum => Hyphenated(value.ToString());

    /// <summary>The value with this name in any letter case, or null.</summary>
    public static T? Parse<T>(string name)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (string.Equals(Of(value), name, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }
}
