namespace MoFunctional.Tool;

/// <summary>The study's report, in Markdown. It holds no time, so that it is the same on any number of cores.</summary>
internal static class StudyReport
{
    public static string Text(StudyRequest request, IReadOnlyList<Contest> contests)
    {
        string[] lines =
        [
            "# The study of Cocchi, Liuzzi, Lucidi and Sciandrone (2020)",
            "",
            .. Setting(request, contests),
            "",
            "Each cell counts the problems on which the first solver is better, and then those on which the second is. The rest are ties.",
            "",
            Row(["Profiles", "Comparison", "Problems", .. Criterion.All.Select(criterion => criterion.Name), "In the paper, the first is"]),
            "|---|---|--:|--:|--:|--:|---|",
            .. Experiment.All.Select(experiment => Outcome(experiment, experiment.Among(contests))),
            "",
            "## Evaluations used",
            "",
            "In the paper, front-sd uses fewer than front-incremental, because it often stops early.",
            "",
            Row(["Solver", "Mean evaluations", "How the runs ended"]),
            "|---|--:|---|",
            .. contests.SelectMany(contest => contest.Runs).GroupBy(run => run.Solver).Select(Effort),
            "",
        ];
        return string.Join('\n', lines);
    }

    private static IEnumerable<string> Setting(StudyRequest request, IReadOnlyList<Contest> contests)
    {
        var names = request.Instances.Select(instance => instance.Name).Distinct();
        var sizes = request.Instances.Select(instance => Numbers.Format(instance.Variables)).Distinct();
        yield return $"- {string.Join(", ", names)}, with n = {string.Join(", ", sizes)}.";
        yield return $"- {Numbers.Count(Contest.Budget, "evaluation")} for a run, and a Jacobian costs n.";
        yield return $"- {Numbers.Count(request.Runs, "run")} of each random solver. Its best and worst are chosen by Purity among them.";
        yield return request.IgnoreBounds ? "- Bounds are ignored, except by the starts and NSGA-II." : "- Bounds are honoured.";
        if (contests.Count < request.Instances.Count)
        {
            yield return $"- **Interrupted** after {Numbers.Count(contests.Count)} of {Numbers.Count(request.Instances.Count, "problem")}.";
        }
    }

    private static string Outcome(Experiment experiment, Standing[][] problems) => Row(
    [
        $"[{experiment.Name}]({experiment.Name}.svg)",
        experiment.Title,
        Numbers.Count(problems.Length),
        .. Criterion.All.Select(criterion => $"{criterion.Wins(problems, 0)} to {criterion.Wins(problems, 1)}"),
        experiment.Finding,
    ]);

    private static string Effort(IGrouping<string, RunResult> runs) => Row(
    [
        runs.Key,
        Numbers.Count((long)Math.Round(runs.Average(run => run.Evaluations))),
        string.Join(
            ", ",
            runs.CountBy(run => run.Stop).OrderBy(stop => stop.Key).Select(stop => $"{Numbers.Count(stop.Value)} {Names.Of(stop.Key)}")),
    ]);

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells)} |";
}
