namespace MoFunctional.Tool;

/// <summary>A measure as a cost: lower is better, and an infinite one means that the problem was not solved.</summary>
internal sealed record Criterion(string Name, Func<Standing, double> Cost)
{
    public static IReadOnlyList<Criterion> All { get; } =
    [
        new("Purity", standing => 1 / standing.Purity),
        new("Spread Γ", standing => standing.SpreadGamma),
        new("Spread Δ", standing => standing.SpreadDelta),
    ];

    /// <summary>The problems on which one of two solvers is strictly better than the other.</summary>
    public int Wins(Standing[][] problems, int solver) => problems.Count(pair => Cost(pair[solver]) < Cost(pair[1 - solver]));

    /// <summary>
    /// The performance profile of Dolan and Moré: each τ at which the share of problems within τ of the best cost rises.
    /// </summary>
    public (double Tau, double Share)[] Profile(Standing[][] problems, int solver) =>
    [
        .. problems.Select(standings => Ratio(Cost(standings[solver]), standings.Min(Cost)))
            .Where(double.IsFinite)
            .Order()
            .Select((tau, index) => (Tau: tau, Share: (index + 1.0) / problems.Length))
            .GroupBy(step => step.Tau, (_, steps) => steps.Last()),
    ];

    private static double Ratio(double cost, double best) => cost == 0 ? 1 : cost / best;
}
