using MoFunctional.Core;
using MoFunctional.Programs;

namespace MoFunctional;

/// <summary>How a run ended: the reason, the cause in words, and the exception of the user's code if that was the cause.</summary>
internal sealed record Outcome(StopReason Reason, string Message, Exception? Thrown = null)
{
    private const int MostNamed = 5;

    /// <summary>Of the variables that ran away, those are named that went this share of the farthest one's way.</summary>
    private const double NotableWay = 1e-6;

    public static readonly Outcome Budget = new(StopReason.Budget, "The run has used the evaluations that it was allowed.");

    public static readonly Outcome Time = new(StopReason.Time, "The time limit was reached.");

    public static readonly Outcome Cancelled = new(StopReason.Cancelled, "The run was cancelled.");

    public static readonly Outcome NoFiniteStart =
        new(StopReason.Failed, "No starting point has finite values: start where every objective is defined.");

    public static readonly Outcome Enumerated = new(StopReason.Converged, "Every allowed point was evaluated, so the front is exact.");

    public static readonly Outcome ProvedInfeasible = new(StopReason.Infeasible, "Every allowed point was evaluated.") { IsProved = true };

    public static readonly Outcome Picked = new(StopReason.Budget, "An experiment is not evaluated here: ask for more points to go on.");

    public static readonly Outcome NothingKnown = new(StopReason.Failed, "No known point within the bounds has all its results yet.");

    /// <summary>The search gave up on the constraints, at a point that meets them within the user's wider tolerance after all.</summary>
    public static readonly Outcome BarelyFeasible = new(StopReason.Stalled, "Only one point was found that meets the constraints.");

    /// <summary>Whether it is proved that no point is feasible, or that none is efficient.</summary>
    public bool IsProved { get; init; }

    /// <summary>The ending of a search that ran away in this direction.</summary>
    public static Outcome Unbounded(Problem problem, double[] direction, bool isProved)
    {
        var least = NotableWay * Kernels.largestMagnitude(direction);
        List<string> movers =
        [
            .. problem.Variables.Zip(direction)
                .Where(pair => Math.Abs(pair.Second) >= least)
                .OrderByDescending(pair => Math.Abs(pair.Second))
                .Select(pair => $"'{pair.First.Name}' {(pair.Second > 0 ? "rises" : "falls")}"),
        ];
        var finding = isProved ? "That is proved" : "The search found that, but has no proof";
        var message = $"An objective improves without end, and none worsens, as {Listed(movers)}. {finding}: the problem needs bounds.";
        return new(StopReason.Unbounded, message) { IsProved = isProved };
    }

    /// <summary>This ending, for a run that can show only a point that is not feasible.</summary>
    public Outcome WithOnly(FrontPoint closest, IReadOnlyList<Constraint> constraints, double tolerance)
    {
        var broken = constraints
            .Zip(closest.Constraints, (constraint, value) => (constraint.Name, Amount: constraint.Violation(value)))
            .Where(entry => entry.Amount > tolerance)
            .OrderByDescending(entry => entry.Amount)
            .Select(entry => $"'{entry.Name}' by {Numbers.Rounded(entry.Amount)}");
        var finding = this == ProvedInfeasible ? "None is feasible."
            : IsProved ? "The constraints and bounds contradict each other, so no point is feasible."
            : "No feasible point was found, although one may exist.";
        return this with
        {
            Reason = Reason is StopReason.Cancelled or StopReason.Unbounded or StopReason.Failed ? Reason : StopReason.Infeasible,
            Message = $"{Message} {finding} The least violating point breaks {Listed([.. broken])}.",
        };
    }

    public static Outcome Of(Exception thrown) => thrown switch
    {
        JournalWriteException or BrokenProgramException => new(StopReason.Failed, thrown.Message),
        OutOfMemoryException => new(
            StopReason.Failed,
            "Memory ran out, so the front is the one found until then. "
                + "Ask for fewer points, leave out the trace, or make the model smaller."),
        _ => new(StopReason.Failed, $"The run ended with an exception: {thrown.Message}", thrown),
    };

    public static Outcome Of(Ending ending) => ending.Tag switch
    {
        Ending.Tags.Converged => new(StopReason.Converged, "Every point is stationary."),
        Ending.Tags.Covered => new(StopReason.Converged, "The front is covered, and further search has stopped paying."),
        Ending.Tags.Enumerated => Enumerated,
        Ending.Tags.StepLimit =>
            new(StopReason.Budget, "The search was still gaining at its default limit: give a budget to let it go on."),
        Ending.Tags.NoStepAccepted => new(
            StopReason.Stalled,
            "Some point is not stationary, but no step from it gives a better one: a kink, a wrong derivative or rounding can cause this."),
        Ending.Tags.GradientNotFinite => new(StopReason.Stalled, "No step is left to take, and at some point a gradient is not finite."),
        Ending.Tags.IterationLimit => new(StopReason.Iterations, "The limit on iterations was reached."),
        Ending.Tags.Unbounded => new(
            StopReason.Unbounded,
            "An objective fell below -1e100 or a variable passed 1e100 in size, or 9e15 for a whole number: the problem needs bounds."),
        Ending.Tags.NoFiniteStart => NoFiniteStart,
        Ending.Tags.NoFeasiblePoint => new(StopReason.Infeasible, "The violation fell no further."),
        Ending.Tags.ProvedInfeasible => ProvedInfeasible,
        Ending.Tags.DirectionUnsolved =>
            new(StopReason.Failed, "The direction solver failed: it gave no weights that close the duality gap."),
        _ => throw new ArgumentOutOfRangeException(nameof(ending)),
    };

    private static string Listed(List<string> items) =>
        string.Join(", ", items.Take(MostNamed)) + (items.Count > MostNamed ? $", and {Numbers.Count(items.Count - MostNamed)} more" : "");
}
