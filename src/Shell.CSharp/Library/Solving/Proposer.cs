using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Puts a request for points to the core, and makes its answer fit for someone who must carry the points out.</summary>
internal sealed class Proposer
{
    /// <summary>An experiment's variables are rounded to between this share of their range and a tenth of it.</summary>
    private const double Resolution = 2e-4;

    /// <summary>How often the core is asked again for points that were lost in meeting the recipe's constraints.</summary>
    private const int MostRounds = 8;

    private readonly Setup setup;
    private readonly KnownAnswers known;
    private readonly Recipe recipe;
    private readonly Box region;
    private readonly AutoSettings settings;

    public Proposer(Problem problem, SolverOptions options)
    {
        // These are the settings of auto on any costly function with the same variables.
        var costly = new SolverOptions { Costly = true, Seed = options.Seed, ConstraintTolerance = options.ConstraintTolerance };
        setup = new(problem.From(Origin.Unknown), costly);
        (Problem, known) = (problem, new(problem, options.Known));
        settings = setup.AutoSettingsFor(problem.Variables.Count);
        region = settings.Space.Region;
        recipe = new(problem, options.ConstraintTolerance, Place);
    }

    private Problem Problem { get; }

    public static OptionFault? FindFault(Problem problem, int count, SolverOptions options) =>
        count is < 1 or > Limits.Workers
            ? new("Count", Numbers.Format(count), "must be from 1 to 4,096")
            : OptionFault.Positive(nameof(options.ConstraintTolerance), options.ConstraintTolerance)
                ?? KnownCheck.FindFault(problem, options.Known);

    public List<double[]> Ask(int count)
    {
        var negated = Signs.NegatedRows(Problem);
        Observation[] observations =
        [
            .. known.Answered.Select(seen =>
                new Observation(seen.Point, [.. seen.Answer.Select((value, i) => negated.Contains(i) ? -value : value)])),
        ];
        List<double[]> taken = [.. known.Answered.Select(seen => seen.Point).Concat(known.Pending).Select(Place)];
        List<double[]> chosen = [], lost = [];
        for (var round = 0; round < MostRounds && chosen.Count < count; round++)
        {
            double[][] pending = [.. known.Pending, .. chosen, .. lost];
            var proposed = Proposals.ask(settings, setup.Conditions, observations, pending, count - chosen.Count);
            if (proposed.Length == 0)
            {
                break;
            }

            foreach (var (index, point) in proposed.Index())
            {
                double[][] others = [.. taken, .. proposed.Skip(index + 1).Select(Place)];
                var allowed = recipe.Nearest(point);
                if (allowed is null || (allowed != point && !IsApart(allowed, others)))
                {
                    lost.Add(point);
                    continue;
                }

                var rounded = Problem.Origin is ExperimentOrigin ? Rounded(allowed) : allowed;
                chosen.Add(rounded != allowed && recipe.Survives(rounded) && IsApart(rounded, others) ? rounded : allowed);
                taken.Add(Place(chosen[^1]));
            }
        }

        return chosen;
    }

    /// <summary>Each variable, or its logarithm, as a share of its range.</summary>
    private double[] Place(double[] point) => [.. point.Select((x, j) => Width(j) > 0 ? Along(j, x) / Width(j) : 0)];

    private double Along(int j, double x) => Problem.Variables[j].Scale == Scale.Log ? Math.Log(Math.Max(x, double.Epsilon)) : x;

    private double Width(int j) => Along(j, region.Upper[j]) - Along(j, region.Lower[j]);

    private bool IsApart(double[] point, double[][] places)
    {
        var own = Place(point);
        return Array.TrueForAll(places, other => CubeModule.separation(own, other) >= Proposals.Separation);
    }

    /// <summary>Nobody can set a dial to 17 digits.</summary>
    private double[] Rounded(double[] point) => [.. point.Select((x, j) =>
    {
        if (x == 0 || x == Problem.Lower[j] || x == Problem.Upper[j])
        {
            return x;
        }

        var step = Resolution * Width(j) * (Problem.Variables[j].Scale == Scale.Log ? x : 1);
        var digits = Math.Floor(Math.Log10(Math.Abs(x))) - Math.Floor(Math.Log10(step)) + 1;
        return Math.Clamp(digits < 1 ? 0 : Numbers.WithDigits(x, (int)Math.Min(digits, 17)), Problem.Lower[j], Problem.Upper[j]);
    })];
}
