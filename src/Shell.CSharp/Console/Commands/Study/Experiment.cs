using static MoFunctional.Tool.Contestant;

namespace MoFunctional.Tool;

/// <summary>Two solvers whose fronts are measured against each other.</summary>
internal sealed record Pairing(Contestant First, Contestant Second);

/// <summary>One comparison of the paper.</summary>
/// <param name="Name">The name of its figure's file.</param>
/// <param name="Pairing">The solvers.</param>
/// <param name="Finding">What the paper says of the first.</param>
/// <param name="Only">Which problems count, if not all do.</param>
internal sealed record Experiment(string Name, Pairing Pairing, string Finding, (string Words, Func<Contest, bool> Holds)? Only = null)
{
    private static readonly Pairing Variants = new(Incremental, Common);

    public static IReadOnlyList<Experiment> All { get; } =
    [
        new("extrapolation-incremental", AgainstStandard(Incremental), "Better on Purity and Γ"),
        new("extrapolation-sd", AgainstStandard(Common), "Better on Purity and Γ"),
        new("figure-1", Variants, "Better"),
        new("figure-2", Variants, "Better, on 62 problems", ("where both spend the budget", BothSpendTheBudget)),
        new("figure-3", Variants, "Better, by more", ("with three objectives", contest => contest.Instance.Objectives == 3)),
        new("figure-4", Against(Method.MultistartSd, RunChoice.Best), "Better on all three"),
        new("figure-5", Against(Method.MultistartSd, RunChoice.Worst), "Better on all three"),
        new("figure-6", Against(Method.Nsga2, RunChoice.Best), "Better on Purity and Γ, worse on Δ"),
        new("nsga2-worst", Against(Method.Nsga2, RunChoice.Worst), "Hardly different from Figure 6"),
    ];

    public static IReadOnlyList<Pairing> Pairings { get; } = [.. All.Select(experiment => experiment.Pairing).Distinct()];

    public string Title => $"{Pairing.First.Name} against {Pairing.Second.Name}{(Only is var (words, _) ? $", {words}" : "")}";

    /// <summary>The two solvers' standings on each problem that counts.</summary>
    public Standing[][] Among(IEnumerable<Contest> contests) =>
        [.. contests.Where(contest => Only?.Holds(contest) ?? true).Select(contest => contest.Standings[Pairing])];

    private static Pairing AgainstStandard(Contestant variant) => new(variant, variant with { LineSearch = LineSearch.Standard });

    private static Pairing Against(Method method, RunChoice choice) => new(Incremental, new(method, Choice: choice));

    private static bool BothSpendTheBudget(Contest contest) =>
        contest.RunOf(Incremental).Stop == StopReason.Budget && contest.RunOf(Common).Stop == StopReason.Budget;
}
