namespace MoFunctional.Tool;

/// <summary>What is kept of a run. Its Purity is among the runs of the same solver.</summary>
internal sealed record RunResult(string Solver, int Seed, StopReason Stop, long Evaluations, int Points, double Purity);

/// <summary>Every solver's runs on one problem, and the standings of each pair. The fronts themselves are let go.</summary>
internal sealed record Contest(Instance Instance, IReadOnlyList<RunResult> Runs, IReadOnlyDictionary<Pairing, Standing[]> Standings)
{
    public const long Budget = 20_000;

    /// <exception cref="OperationCanceledException">The study was interrupted.</exception>
    public static Contest Hold(Instance instance, StudyRequest request, CancellationToken cancellation)
    {
        var problem = BuiltIn.Create(instance.Name, instance.Variables);
        var solvers = Experiment.Pairings.SelectMany(pairing => new[] { pairing.First, pairing.Second }).DistinctBy(one => one.Solver);
        var played = solvers.SelectMany(solver => Play(problem, solver, request, cancellation)).ToList();
        RunResult[] runs = [.. played.Select(run => run.Result)];
        var fronts = played.ToDictionary(run => run.Result, run => run.Front);
        return new(
            instance,
            runs,
            Experiment.Pairings.ToDictionary(
                pairing => pairing,
                pairing => Measures.Standings([fronts[Choose(runs, pairing.First)], fronts[Choose(runs, pairing.Second)]])));
    }

    public RunResult RunOf(Contestant contestant) => Choose(Runs, contestant);

    /// <summary>A tie goes to the lowest seed.</summary>
    private static RunResult Choose(IEnumerable<RunResult> runs, Contestant contestant) =>
        runs.Where(run => run.Solver == contestant.Solver).MinBy(run => contestant.Choice == RunChoice.Worst ? run.Purity : -run.Purity)!;

    private static IEnumerable<(RunResult Result, double[][] Front)> Play(
        Problem problem, Contestant contestant, StudyRequest request, CancellationToken cancellation)
    {
        var options = new SolverOptions
        {
            Method = contestant.Method,
            LineSearch = contestant.LineSearch,
            Evaluations = Budget,
            IgnoreBounds = request.IgnoreBounds,
        };
        Solution[] solutions =
        [
            .. Enumerable.Range(1, contestant.Choice == RunChoice.Only ? 1 : request.Runs)
                .Select(seed => Solver.Solve(problem, options with { Seed = seed }, null, cancellation)),
        ];
        cancellation.ThrowIfCancellationRequested();
        var fronts = Array.ConvertAll(solutions, solution => solution.Front.Select(point => point.Objectives.ToArray()).ToArray());
        var standings = Measures.Standings(fronts);
        return solutions.Select((solution, k) => (
            new RunResult(contestant.Solver, k + 1, solution.StopReason, solution.Evaluations, fronts[k].Length, standings[k].Purity),
            fronts[k]));
    }
}
