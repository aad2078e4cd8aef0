using System.Text.RegularExpressions;

namespace MoFunctional.Tool;

/// <summary>Turns the <c>key=value</c> options of the AMPL solver protocol into those of <c>solve</c>.</summary>
internal static partial class AmplOptions
{
    public const string Variable = "mofront_options";

    /// <summary>Asks any AMPL solver for the .sol file, which is written in any case.</summary>
    private static readonly Option WantSolution = new("--wantsol", "N", "");

    /// <summary>The words for <c>solve</c>. Pyomo gives each option in both places, and the last value of a key counts.</summary>
    /// <param name="table">The options of <c>solve</c>.</param>
    /// <param name="environment">The text of <see cref="Variable"/>.</param>
    /// <param name="words">What follows <c>-AMPL</c>.</param>
    /// <exception cref="UsageException">A key is unknown, or lacks its value.</exception>
    public static string[] Translate(Option[] table, string? environment, string[] words)
    {
        Option[] known = [.. table.Where(option => !option.IsOperand), WantSolution];
        var pending = new Queue<string>([.. Split(environment ?? ""), .. words]);
        var given = new List<(Option Option, string? Word)>();
        while (pending.TryDequeue(out var word))
        {
            var parts = word.Split('=', 2);
            var (key, value) = (parts[0], parts.ElementAtOrDefault(1));
            var name = $"--{key.TrimStart('-').Replace('_', '-').ToLowerInvariant()}";
            if (Array.Find(known, one => one.Name == name) is not { } option)
            {
                var keys = known.Select(one => one.Name[2..].Replace('-', '_'));
                throw new UsageException($"there is no option '{key}'.{Spelling.Suggestion(key, keys) ?? " See 'mofront solve --help'."}");
            }

            // AMPL's solvers also take "points 20".
            var translated = option.IsFlag ? (IsOn(key, value) ? name : null)
                : value is not null || pending.TryDequeue(out value) ? $"{name}={value}"
                : throw new UsageException($"the option '{key}' needs a value, as in {key}=VALUE.");
            given.RemoveAll(earlier => earlier.Option == option && (!option.IsRepeatable || earlier.Word == translated));
            given.Add((option, translated));
        }

        return [.. given.Where(one => one.Option != WantSolution).Select(one => one.Word).OfType<string>()];
    }

    private static IEnumerable<string> Split(string text) =>
        Phrase().Matches(text).Select(phrase => phrase.Groups["key"].Success
            ? $"{phrase.Groups["key"].Value}={phrase.Groups["value"].Value}"
            : phrase.Groups["value"].Value);

    private static bool IsOn(string key, string? value) => value?.ToUpperInvariant() switch
    {
        null or "" or "1" or "YES" or "TRUE" => true,
        "0" or "NO" or "FALSE" => false,
        _ => throw UsageException.BadValue(key, $"'{value}'", "must be 1 or 0"),
    };

    /// <summary>A value in quotes or up to a space, behind any key. After "key= ", a word with its own = is the next option.</summary>
    [GeneratedRegex("""(?=\S)((?<key>[\w-]+)\s*=(\s+(?![\w-]+=))?)?("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>\S*))""")]
    private static partial Regex Phrase();
}
