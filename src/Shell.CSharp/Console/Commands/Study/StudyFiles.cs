using MoFunctional.Plots;

namespace MoFunctional.Tool;

/// <summary>The files of a study, each with the way to make its text.</summary>
internal static class StudyFiles
{
    public const string Report = "report.md";

    public static IEnumerable<(string Name, Func<IReadOnlyList<Contest>, string> Text)> Of(StudyRequest request)
    {
        yield return ("runs.csv", Runs);
        yield return ("comparisons.csv", Standings);
        foreach (var experiment in Experiment.All)
        {
            yield return ($"{experiment.Name}.svg", contests => Figure(experiment, contests));
        }

        yield return (Report, contests => StudyReport.Text(request, contests));
    }

    private static string Runs(IReadOnlyList<Contest> contests) => Csv(
        "problem,variables,solver,seed,stopReason,evaluations,points,purityAmongRuns",
        from contest in contests
        from run in contest.Runs
        select FormattableString.Invariant(
            $"{Cells(contest.Instance)},{run.Solver},{run.Seed},{Names.Of(run.Stop)},{run.Evaluations},{run.Points},{run.Purity}"));

    private static string Standings(IReadOnlyList<Contest> contests) => Csv(
        "problem,variables,solver,against,seed,purity,spreadGamma,spreadDelta",
        from contest in contests
        from pairing in Experiment.Pairings
        from row in new[]
        {
            Row(contest, pairing.First, pairing.Second, contest.Standings[pairing][0]),
            Row(contest, pairing.Second, pairing.First, contest.Standings[pairing][1]),
        }
        select row);

    private static string Row(Contest contest, Contestant solver, Contestant rival, Standing standing) =>
        FormattableString.Invariant($"{Cells(contest.Instance)},{solver.Name},{rival.Name},{contest.RunOf(solver).Seed},")
        + FormattableString.Invariant($"{standing.Purity},{standing.SpreadGamma},{standing.SpreadDelta}");

    private static string Cells(Instance instance) => FormattableString.Invariant($"{instance.Name},{instance.Variables}");

    /// <summary>Every cell is a number or one of the program's own names, so none needs quotes.</summary>
    private static string Csv(string header, IEnumerable<string> rows) => string.Concat(rows.Prepend(header).Select(row => $"{row}\n"));

    private static string Figure(Experiment experiment, IReadOnlyList<Contest> contests)
    {
        var problems = experiment.Among(contests);
        ProfilePanel Panel(Criterion criterion) => new(
            criterion.Name,
            [
                new(experiment.Pairing.First.Name, criterion.Profile(problems, 0)),
                new(experiment.Pairing.Second.Name, criterion.Profile(problems, 1)),
            ]);
        return ProfilePlot.Svg($"{experiment.Title} ({Numbers.Count(problems.Length, "problem")})", [.. Criterion.All.Select(Panel)]);
    }
}
