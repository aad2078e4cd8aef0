using MoFunctional.Core;

namespace MoFunctional.Benchmarks;

/// <summary>What each move of auto is worth: the fronts without it, against those with all moves.</summary>
internal static class MovesSection
{
    /// <summary>Below this, a ratio of missing volumes says nothing.</summary>
    private const double LeastError = 1e-3;

    public static void Run(Options options)
    {
        var (seeds, fronts) = (new Seeds(options), new ReferenceFronts(options));
        Trial[][] suites =
        [
            [.. PaperSetting.Problems.Select(problem => ByDistance(problem, fronts.Of(problem.Name)))],
            [.. RotatedSection.Cases.Select(rotated => ByDistance(rotated.Create(rotated.Name, 1), fronts.Of(rotated.Name)))],
            [.. LandscapePair.Families(Landscapes.Multimodal, ["sphere"]).Select(pair => OfPair(new(pair.First, pair.Second, 10, 1)))],
            [.. TuningProblems.All.Select(problem => ByVolume(problem, Math.Clamp(1_500 * problem.Variables.Count, 5_000, 20_000)))],
            [.. Repository.Problems("tuning").Select(problem => ByVolume(problem, UnseenSection.ShortBudget))],
        ];
        Markdown.Paragraph(
            "The error without a move, as a multiple of that with all: geometric means over problems and "
            + $"{Numbers.Count(seeds.Count, "seed")}. Above 1 the move pays. The error is IGD on UF, the "
            + "undominated share of the box on the pairs, and elsewhere the "
            + "hypervolume that is missing to a run of 200,000 evaluations. The published problems get 5,000 evaluations.");
        Markdown.Table("Without", "UF1-UF10", "Rotated UF", "Multimodal pairs", "Own tuning problems", "Published tuning problems");
        var whole = Array.ConvertAll(suites, suite => Score(suite, Repertoire.names, seeds));
        foreach (var move in Repertoire.names)
        {
            string[] others = [.. Repertoire.names.Except([move])];
            Markdown.Row([move, .. suites.Select((suite, k) => $"{Score(suite, others, seeds) / whole[k]:F2}")]);
        }
    }

    /// <summary>About a thousand reference points are enough for a ratio.</summary>
    private static Trial ByDistance(Problem problem, IReadOnlyList<double[]> front)
    {
        double[][] reference = [.. front.Where((_, index) => index % Math.Max(1, front.Count / 1_000) == 0)];
        return new(problem, PaperSetting.Evaluations, found => Measures.Igd(found, reference));
    }

    private static Trial OfPair(LandscapePair pair) => new(pair.Problem, pair.Budget, front => 1 - pair.ShareOf(front));

    private static Trial ByVolume(Problem problem, long budget)
    {
        var best = Volumes.Front(problem, new() { Evaluations = 200_000, Points = problem.Objectives.Count > 3 ? 200 : 1_000 });
        var normalise = Volumes.Normaliser(best);
        var whole = Volumes.Of(normalise(best));
        return new(problem, budget, front => Math.Max(LeastError, whole - Volumes.Of(normalise(front))));
    }

    private static double Score(Trial[] suite, string[] moves, Seeds seeds) => Timing.GeometricMean(suite.SelectMany(trial =>
        seeds.Each(seed => trial.Error(Volumes.Front(trial.Problem, new() { Seed = seed, Evaluations = trial.Budget, Moves = moves })))));

    private sealed record Trial(Problem Problem, long Budget, Func<double[][], double> Error);
}
