using System.Diagnostics;

namespace MoFunctional.Benchmarks;

/// <summary>Smooth models with constraints, given as functions with a dense Jacobian, against the fronts of their formulas.</summary>
internal static class FunctionsSection
{
    private const double Target = 0.999;
    private const int Seconds = 20;

    /// <summary>The hypervolume is measured whenever the calls have grown by this factor.</summary>
    private const double Interval = 1.02;

    private const int SmallBudget = 10_000;

    public static void Run(Options options)
    {
        var seeds = new Seeds(options);
        Markdown.Paragraph(
            "Each model is wrapped in `Problem.FromFunction`, so the Newton engine is not used. Share is the hypervolume over that of "
            + $"the 100 points that the formulas give. The target is a share of {Target}, in all feasible points evaluated so far.");
        Markdown.Table($"Defaults, at most {Seconds} s", "Variables", "Constraints", "Target after, s", "Calls", "Share returned");
        foreach (var (name, n) in new[] { ("car", 50), ("dispatch", 24) })
        {
            var model = ProblemFile.Load(Repository.ProblemPath("models", name), new Dictionary<string, double> { ["n"] = n });
            var run = Race(model, ShareOf(model), new() { Time = TimeSpan.FromSeconds(Seconds) });
            Markdown.Row(
                $"{name} n={n}",
                $"{model.Variables.Count}",
                $"{model.Constraints.Count}",
                $"{run.Seconds:F1}",
                $"{run.Calls:N0}",
                $"{run.Share:F4}");
        }

        Markdown.Paragraph($"Calls of the function and of the Jacobian until the target, with a Jacobian cost of 1: {seeds.Description}.");
        Markdown.Table("At their default sizes", "Calls", "A sweep with SciPy's SLSQP, as recorded");
        foreach (var (name, sweep) in new[] { ("cantilever", 696), ("portfolio", 1_546), ("dispatch", 1_139) })
        {
            var model = ProblemFile.Load(Repository.ProblemPath("models", name));
            var share = ShareOf(model);
            var calls = seeds.Median(seed => Race(model, share, new() { Seed = seed, JacobianCost = 1, Evaluations = SmallBudget }).Calls);
            Markdown.Row(name, $"{calls:N0}", $"{sweep:N0}");
        }
    }

    private static Func<double[][], double> ShareOf(Problem model)
    {
        var reference = Volumes.Front(model, new());
        var normalise = Volumes.Normaliser(reference);
        var whole = Volumes.Of(normalise(reference));
        return front => Volumes.Of(normalise(front)) / whole;
    }

    /// <summary>The calls and seconds until the target, which are infinite if it is missed, and the share of the returned front.</summary>
    private static (double Calls, double Seconds, double Share) Race(Problem model, Func<double[][], double> share, SolverOptions options)
    {
        var (objectives, feasible, clock) = (model.Objectives.Count, new List<double[]>(), Stopwatch.StartNew());
        var (calls, nextCheck) = (0, 0.0);
        (double Calls, double Seconds)? reached = null;

        void Values(ReadOnlySpan<double> point, Span<double> values)
        {
            model.Function(point, values);
            calls++;
            if (reached is null && model.ViolationOf(values[objectives..].ToArray()) <= options.ConstraintTolerance)
            {
                feasible.Add(Signs.Flipped(values[..objectives].ToArray(), model.Objectives));
                if (calls >= nextCheck)
                {
                    nextCheck = Interval * calls;
                    reached = share([.. feasible]) >= Target ? (calls, clock.Elapsed.TotalSeconds) : null;
                }
            }
        }

        void Jacobian(ReadOnlySpan<double> point, Span<double> jacobian)
        {
            model.ExactJacobian!(point, jacobian);
            calls++;
        }

        var front = Volumes.Front(Problem.FromFunction(model.Variables, model.Objectives, model.Constraints, Values, Jacobian), options);
        return (reached?.Calls ?? double.PositiveInfinity, reached?.Seconds ?? double.PositiveInfinity, share(front));
    }
}
