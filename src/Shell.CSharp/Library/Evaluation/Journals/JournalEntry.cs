using System.Globalization;

namespace MoFunctional;

/// <summary>A call and its answer, as a line of a journal.</summary>
/// <param name="Epoch">How many times a replay had asked for other points before this call.</param>
/// <param name="IsSearch">False for the calls that measure and certify, which a longer run does not repeat.</param>
/// <param name="Call">What was asked.</param>
/// <param name="Answer">The answer, in the user's own signs.</param>
internal sealed record JournalEntry(int Epoch, bool IsSearch, Call Call, double[] Answer)
{
    /// <summary>For a stored call of the finish, the run that made it. Older journals do not say.</summary>
    public FinishNote? Note { get; init; }

    /// <summary>The entry of a line, or null if it is none for this problem.</summary>
    public static JournalEntry? Parse(string line, Problem problem)
    {
        if (line.Split(' ') is not [var epochText, ("search" or "finish") and var stage, ("values" or "jacobian") and var kind, .. var rest]
            || !int.TryParse(epochText, NumberStyles.None, CultureInfo.InvariantCulture, out var epoch))
        {
            return null;
        }

        var (size, isJacobian) = (problem.Variables.Count, kind == "jacobian");
        var numbers = new double[rest.Length];
        return rest.Length == size + ((long)problem.Outputs * (isJacobian ? size : 1))
            && rest.Index().All(word =>
                double.TryParse(word.Item, NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[word.Index]))
            ? new(epoch, stage == "search", new Call(numbers[..size], isJacobian), numbers[size..])
            : null;
    }

    public string ToLine() =>
        $"{Numbers.Format(Epoch)} {(IsSearch ? "search" : "finish")} {(Call.IsJacobian ? "jacobian" : "values")} "
        + string.Join(' ', Call.Point.Concat(Answer).Select(Numbers.Format));
}
