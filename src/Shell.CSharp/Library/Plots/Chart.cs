namespace MoFunctional.Plots;

/// <summary>What a plot shows: fronts with the same objectives.</summary>
internal sealed record Chart(string Title, IReadOnlyList<Objective> Objectives, IReadOnlyList<Series> Fronts)
{
    public int PointCount => Fronts.Sum(front => front.Points.Count);

    public static Chart Of(Solution solution) => new(
        $"{(solution.Front is [{ IsFeasible: false }] ? "Least violating point" : "Pareto front")} of {solution.Problem.Name}",
        solution.Problem.Objectives,
        [Series.Of(solution)]);

    /// <summary>An objective's name as in a front file, such as "cost (min)".</summary>
    public string Label(int objective) => FrontWriter.Title(Objectives[objective]);

    public IEnumerable<double> Values(int objective) => Fronts.SelectMany(front => front.Points).Select(point => point[objective]);
}
