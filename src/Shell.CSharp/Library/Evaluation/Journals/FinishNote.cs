using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace MoFunctional;

/// <summary>Which run made the <c>finish</c> calls that follow, as a line of a journal. The calls alone do not show it.</summary>
/// <param name="Budget">Its budget.</param>
/// <param name="Unasked">How many stored calls of the search it had not reached.</param>
/// <param name="Options">A digest of the options that choose and refine its rows.</param>
internal sealed record FinishNote(long Budget, int Unasked, string Options)
{
    public static string DigestOf(SolverOptions options, int points)
    {
        double[] tolerances = [options.SearchTolerance, options.FinalTolerance, options.ConstraintTolerance];
        var text = FormattableString.Invariant($"{Names.Of(options.Method)} {options.Seed} {points} {options.Certify} ")
            + string.Join(' ', tolerances.Select(Numbers.Format));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
    }

    /// <summary>The note of a line, or null if it is none.</summary>
    public static FinishNote? Parse(string line) =>
        line.StartsWith("run ", StringComparison.Ordinal) && line.Split(' ') is [_, var budgetText, var unaskedText, var options]
        && long.TryParse(budgetText, NumberStyles.None, CultureInfo.InvariantCulture, out var budget)
        && int.TryParse(unaskedText, NumberStyles.None, CultureInfo.InvariantCulture, out var unasked)
            ? new(budget, unasked, options)
            : null;

    /// <summary>Whether this is the other run, or would be with a larger budget.</summary>
    public bool LeadsTo(FinishNote other) => Options == other.Options && Budget <= other.Budget;

    public string ToLine() => FormattableString.Invariant($"run {Budget} {Unasked} {Options}");
}
