using System.Text.RegularExpressions;

namespace MoFunctional.Programs;

/// <summary>The text that a program writes for people, and how its outputs are found there.</summary>
/// <param name="File">Its path within the folder of a call, or null for standard output.</param>
/// <param name="Patterns">For each output, an expression whose one group is the number.</param>
internal sealed record Report(string? File, (string Output, Regex Pattern)[] Patterns)
{
    public const int MostMegabytes = 64;

    /// <summary>Only a pattern that backtracks without end takes so long.</summary>
    public static readonly TimeSpan SearchLimit = TimeSpan.FromSeconds(30);

    /// <summary>The answer of a program that has ended well.</summary>
    /// <exception cref="BrokenProgramException">A pattern is of no use.</exception>
    public Reply Read(string folder, string printed)
    {
        string text;
        try
        {
            text = File is null ? printed : TextFile.Read(Path.Combine(folder, File), MostMegabytes).Text;
        }
        catch (InputException fault)
        {
            var cause = fault.Message.Replace(fault.Path, File).TrimEnd('.');
            return new Reply.Failure($"left no report that can be read: {cause}");
        }

        var (values, place) = (new List<double>(), File ?? "its standard output");
        foreach (var (output, pattern) in Patterns)
        {
            if (LastMatch(pattern, text, output) is not { } word)
            {
                return new Reply.Failure($"wrote nothing in {place} that matches the pattern of '{output}'");
            }

            // 1,234 may be a thousand times more than it seems.
            if (NumberCell.Parse(word) is not { } number || !double.IsFinite(number.Value) || number is { Mark: ',', IsAmbiguous: true })
            {
                return new Reply.Failure($"wrote '{Transcript.Printable(word)}' for '{output}' in {place}, which is no plain number");
            }

            values.Add(number.Value);
        }

        return new Reply.Answer([.. values], []);
    }

    /// <summary>The last, since a solver that iterates prints its result after its attempts.</summary>
    private static string? LastMatch(Regex pattern, string text, string output)
    {
        try
        {
            return pattern.Matches(text).LastOrDefault()?.Groups[1].Value.Trim();
        }
        catch (RegexMatchTimeoutException)
        {
            throw new BrokenProgramException($"The pattern of '{output}' takes too long to search the report: make it simpler.");
        }
    }
}
