using System.Text.Json;

namespace MoFunctional.Benchmarks;

/// <summary>The whole command against a loop around IPOPT, on smooth models. <c>versus_ipopt.py</c> does the measuring.</summary>
internal static class ModelsSection
{
    /// <summary>A Python with NumPy and CasADi, which brings IPOPT; before Python 3.11, also with tomli.</summary>
    public const string PythonOption = "--python";

    private static readonly string[] Large =
    [
        "car n=500", "cantilever n=1000", "transport n=100 m=20", "dispatch n=168", "portfolio n=500", "logistic n=100", "deblur n=2000",
        "reservoirs", "reactors n=200", "blending", "heatstore", "battery", "fishery",
    ];

    private static readonly string[] HeldOut =
    [
        "plate n=30", "riser n=250", "factory n=60", "epidemic n=300", "assay n=300", "streets n=20",
        "fedbatch", "linepack", "ventilation", "aeration",
    ];

    public static void Run(Options options)
    {
        if (options[PythonOption] is not { } python)
        {
            Markdown.Paragraph($"Left out: give {PythonOption} PATH, a Python that has NumPy and CasADi.");
            return;
        }

        var command = Mofront.Find(options);
        Markdown.Paragraph(
            "One run of `mofront solve` with its defaults, against a warm-started sweep of 100 points with IPOPT. The models are "
            + "model-written, with made-up data. Share is mofront's hypervolume over the sweep's. Behind is the most by which a point of "
            + "the sweep beats a row of mofront in every objective, as a share of the range. mofront's time is that of the whole command; "
            + "the sweep's leaves out building its model.");
        Compare("Large models", "models", Large);
        Compare("At their default sizes", "models", [.. Repository.ProblemPaths("models").Select(Path.GetFileNameWithoutExtension)!]);
        Compare("Held-out models", "unseen-models", HeldOut);

        void Compare(string title, string set, string[] cases)
        {
            Markdown.Table(title, "Variables", "Constraints", "Share", "Behind", "mofront, s", "Sweep, s", "Times faster", "Ended");
            var speedUps = Array.ConvertAll(cases, line => Row(line, Measure(python, command, set, line.Split(' '))));
            Markdown.Paragraph($"Median: **{Seeds.Median(speedUps):F2}** times faster.");
        }
    }

    private static Comparison Measure(string python, string command, string set, string[] words)
    {
        // -B keeps Python's caches out of the checkout.
        var run = ChildProcess.Run(
            python, ["-B", Repository.Peer("versus_ipopt.py"), command, Repository.ProblemPath(set, words[0]), .. words[1..]]);
        return JsonSerializer.Deserialize<Comparison>(run.Output, JsonSerializerOptions.Web)!;
    }

    private static double Row(string name, Comparison result)
    {
        var speedUp = result.Sweep / result.Wall;
        Markdown.Row(
            name,
            $"{result.Variables:N0}",
            $"{result.Constraints:N0}",
            $"{result.Share:F4}",
            $"{result.Behind:0e0}",
            $"{result.Wall:F2}",
            $"{result.Sweep:F2}",
            $"{speedUp:F2}",
            result.StopReason);
        return speedUp;
    }

    private sealed record Comparison(
        int Variables, int Constraints, double Share, double Behind, double Wall, double Sweep, string StopReason);
}
