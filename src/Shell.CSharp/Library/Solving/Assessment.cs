using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Puts the core's judgement of a front into words, with what to do if it is in doubt.</summary>
/// <param name="Setup">The problem and the options.</param>
/// <param name="Reason">Why the search ended.</param>
/// <param name="Findings">The rows and the evidence.</param>
/// <param name="IsOutOfBudget">Whether the budget ended the refinement.</param>
internal sealed record Assessment(Setup Setup, StopReason Reason, Findings Findings, bool IsOutOfBudget)
{
    private readonly Doubt doubt = Judgement.doubt(Findings);

    public int Stationary { get; } = Findings.Rows.Count(row => PointModule.isStationary(Findings.Tolerance, row));

    public FrontEnd[] Ends { get; } =
        [.. Judgement.ends(Findings).Select(end => end.IsReached ? FrontEnd.Reached : end.IsOpen ? FrontEnd.Open : FrontEnd.Unknown)];

    public Verdict Verdict => doubt.IsNoDoubt ? Verdict.Global
        : doubt.IsNotConvex || doubt.IsUntraced || doubt.IsUnknownEnd || doubt.IsGap ? Verdict.Local
        : Verdict.Unfinished;

    /// <summary>A costly run leaves its rows unmeasured on purpose.</summary>
    public bool IsUnmeasured => Setup.IsCostly && !IsFailure(Reason) && Count > 0 && !Options.Certify;

    private SolverOptions Options => Setup.Options;

    private int Count => Findings.Rows.Length;

    private string Share => $"{Numbers.Count(Count - Stationary)} of {Numbers.Count(Count, "point")}";

    private string Finding =>
        Count == 0 || (IsFailure(Reason) && Stationary == 0) ? "The run ended without a front to rely on."
        : Stationary == Count ? "The run ended before the front was covered, so parts of it may be missing."
        : (Options.Certify ? $"Could not certify {Share}: " : $"{Share} may still be improvable: ")
            + $"the stationarity is unknown, or above {Numbers.Format(Options.FinalTolerance)}.";

    private string Advice => Reason switch
    {
        StopReason.Infeasible => "Check the constraints that it names, or start from a design that meets them.",
        StopReason.Unbounded => "Add the bound or the constraint that is missing.",
        StopReason.Failed => "Mend the cause that it names, and run it again.",
        StopReason.Time => "Allow more time.",
        StopReason.Cancelled => "Let it run to its end.",
        StopReason.Iterations => "Allow more iterations.",
        _ when Stationary == Count => "Allow more evaluations.",
        _ when Options is { Method: not Method.Auto, Certify: false } => "Certify the points, or use the method auto.",
        _ when IsOutOfBudget && !Options.Certify =>
            "Allow more evaluations, or ask for fewer points. If neither helps, look for a kink or noise.",
        _ => "A kink, noise or a wrong derivative can cause this: check the problem, and those points before you rely on them.",
    };

    public static bool IsFailure(StopReason reason) => reason is StopReason.Failed or StopReason.Infeasible or StopReason.Unbounded;

    public IEnumerable<string> Warnings()
    {
        if (NamesOf(FrontEnd.Open) is { Length: > 0 } open)
        {
            yield return $"The front has an open end: {open} can improve without limit while another objective worsens. "
                + "Only the stretch where the others stay within about ten times their size is returned. "
                + "A bound or a constraint chooses another.";
        }

        if (Verdict == Verdict.Unfinished && !IsUnmeasured)
        {
            yield return $"{Finding} {Advice}";
        }
        else if (Setup.IsAuto && (doubt.IsUnknownEnd || doubt.IsGap))
        {
            yield return "The problem is convex, so no design beats these rows. But the front may not be whole: "
                + (doubt.IsGap ? "it has a gap that was not filled." : $"the end of {NamesOf(FrontEnd.Unknown)} was not confirmed.");
        }
    }

    private string NamesOf(FrontEnd kind) =>
        string.Join(" and ", Setup.Problem.Objectives.Where((_, i) => Ends[i] == kind).Select(objective => $"'{objective.Name}'"));
}
