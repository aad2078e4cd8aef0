using System.Diagnostics;
using System.Globalization;

namespace MoFunctional.Tool;

/// <summary><c>mofront solve</c>.</summary>
internal static class SolveCommand
{
    private static readonly TimeSpan FreeReading = TimeSpan.FromSeconds(0.3);

    public static Command Command { get; } = new(
        "solve",
        "PROBLEM [OPTIONS]",
        "Compute a Pareto front. Ctrl-C writes the front so far.",
        [
            "mofront solve UF1 --output front.csv",
            "mofront solve beam.toml --set load=2000",
            "mofront solve UF1 --start front.csv --evaluations 100000 --points 50",
            "mofront solve JOS1 --variables 1000 --time 10 --summary run.json",
            "mofront solve UF8 --method front-sd --ignore-bounds --trace steps.jsonl",
        ],
        [
            Option.Problem,
            Option.Variables,
            Option.ObjectiveCount,
            Option.Set,
            Option.AllowProgram,
            new("--method", "NAME", "auto (default), front-incremental, front-sd, steepest-descent, multistart-sd or nsga2."),
            new("--engine", "NAME", "let auto search with this one alone: moves, continuation, surrogate, enumeration or branching."),
            new("--line-search", "NAME", "extrapolation (default) or standard."),
            new("--first-step", "STEP", "the step that a line search tries first. Default: 1."),
            new("--delta", "FACTOR", "what a refused step is multiplied by. Default: 0.5."),
            new("--gamma", "SHARE", "the share of the predicted decrease that a step must achieve. Default: 1e-4."),
            new("--evaluations", "N", "the budget. Default: 20,000, or for auto 5,000 a variable; on formulas far more."),
            new("--until", "END", "when auto ends: converged (default), or budget (default with --evaluations)."),
            new("--jacobian-cost", "N", "the evaluations that a Jacobian is charged. Default: the number of variables."),
            new("--iterations", "N", "stop after this many iterations."),
            new("--time", "SECONDS", "stop after this many seconds."),
            new("--points", "N", "return at most this many points. Default: 100 for auto, otherwise all."),
            new("--where", "CONDITION", "spend every point on a region, such as \"cost <= 5\".", IsRepeatable: true),
            new("--seed", "N", "the seed of every random choice. Default: 1."),
            new("--start", "FILE", "starting points as CSV; an earlier front will do."),
            Option.Header,
            new("--known", "FILE", "evaluated points as CSV, with their results. They are not evaluated again, nor charged."),
            new("--ignore-bounds", null, "use the bounds only to place the starting points."),
            new("--tolerance", "T", "the stationarity that counts as zero. Default: 1e-8 for auto, otherwise 1e-10."),
            new("--certify", null, "then refine each returned point to that tolerance, outside the budget."),
            new("--constraint-tolerance", "T", "the most by which a point may break a constraint. Default: 1e-6."),
            new("--output", "FILE", "write the front here, as CSV. Default: standard output."),
            new("--summary", "FILE", "write the stop reason, the route and the counts here, as JSON."),
            new("--plot", "FILE", "draw the front here: a picture (.svg), or a page to explore (.html)."),
            new("--trace", "FILE", "write every point and step here, as JSON lines."),
            new("--checkpoint", "FILE", "keep every evaluation in this file; the same command then resumes."),
            new("--costly", "YESNO", "yes: search on models of the outputs, to spare evaluations. Default: yes for a [program]."),
            new("--batch", "N", "the points proposed at once on a costly problem. Default: 8."),
            new("--workers", "N", "evaluate this many points at once; it changes no result. Default: 1."),
            new("--launcher", "COMMAND", "start each copy of the program through this, such as \"srun --exclusive -n1\"."),
        ],
        (line, terminal) => Run(Read(line, terminal), terminal));

    public static ExitCode Run(SolveRequest request, Terminal terminal)
    {
        var (solution, isSaved) = SolveAndSave(request, terminal);
        return solution.StopReason == StopReason.Cancelled ? ExitCode.Interrupted
            : solution.StopReason is StopReason.Unbounded or StopReason.Infeasible or StopReason.Failed || !isSaved ? ExitCode.Failed
            : ExitCode.Success;
    }

    public static (Solution Solution, bool IsSaved) SolveAndSave(SolveRequest request, Terminal terminal)
    {
        // It lasts through the writing, which Ctrl-C must not cut short.
        using var interruption = new Interruption(terminal);
        var said = new List<string>();
        void Warn(string warning)
        {
            said.Add(warning);
            terminal.Warn(warning);
        }

        var solution = Solve(request with { Options = request.Options with { WarnEarly = Warn } }, terminal, interruption.Token);
        var isSaved = SaveFront(request, solution, terminal)
            & Destinations.TrySave(request.Summary, path => SummaryFile.Save(path, solution), terminal)
            & Destinations.TrySave(request.Trace, path => TraceFile.Save(path, solution.Trace!), terminal)
            & Destinations.TrySave(request.Plot, path => Plot.Save(path, solution), terminal);
        if (terminal.IsWatched)
        {
            TerminalPlot.Show(solution, terminal);
        }

        foreach (var warning in solution.Warnings.Except(said))
        {
            terminal.Warn(warning);
        }

        terminal.Say(Closing(solution));
        return (solution, isSaved);
    }

    public static SolveRequest Read(CommandLine line, Terminal terminal)
    {
        var began = Stopwatch.GetTimestamp();
        var request = SolveRequest.Parse(line, terminal);

        // A short reading is not charged, so that a limit of a fraction of a second still leaves time for a front.
        var excess = Stopwatch.GetElapsedTime(began) - FreeReading;
        return excess > TimeSpan.Zero ? request with { Options = request.Options with { TimeSpent = excess } } : request;
    }

    private static Solution Solve(SolveRequest request, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            return terminal.IsWatched
                ? ProgressBar.Solve(request.Problem, request.Options, terminal.Error, cancellation)
                : Solver.Solve(request.Problem, request.Options, null, cancellation);
        }
        catch (SolverException error)
        {
            return error.Solution;
        }
    }

    private static bool SaveFront(SolveRequest request, Solution solution, Terminal terminal)
    {
        if (request.Output is null)
        {
            return Print(solution, terminal);
        }

        // Until every start has been evaluated, the old front holds points that the new one lacks.
        if (request.Start is not null
            && (!solution.Front.Any(point => point.IsFeasible)
                || (solution.Iterations == 0 && solution.StopReason is StopReason.Budget or StopReason.Time or StopReason.Cancelled))
            && Destinations.Replaces(request.Output, request.Start))
        {
            terminal.Warn($"the run ended too early to replace its start {request.Start}; the front goes to standard output.");
            return Print(solution, terminal);
        }

        if (solution.Front.Count == 0 && new FileInfo(request.Output) is { Exists: true, Length: > 0 })
        {
            terminal.Warn($"the run found no point, so {request.Output} is left as it was.");
            return true;
        }

        if (Destinations.TrySave(request.Output, path => FrontFile.Save(path, solution), terminal))
        {
            return true;
        }

        terminal.Complain("the front goes to standard output instead.");
        Print(solution, terminal);
        return false;
    }

    private static bool Print(Solution solution, Terminal terminal) => Destinations.TrySave(
        "standard output",
        _ =>
        {
            FrontFile.Save(terminal.Output, solution);
            terminal.Output.Flush();
        },
        terminal);

    private static string Closing(Solution solution) =>
        $"{solution.Problem.Name}, {Names.Of(solution.Options.Method)}: {Numbers.Count(solution.Front.Count, "point")} from "
        + $"{Numbers.Count(solution.Evaluations, "evaluation")} "
        + (solution.ReusedEvaluations > 0 ? $"({Numbers.Count(solution.ReusedEvaluations)} reused from the checkpoint) " : "")
        + (solution.Options.Known?.Count(point => !point.IsPending) is > 0 and var known ? $"and {Numbers.Count(known, "known row")} " : "")
        + $"in {solution.Elapsed.TotalSeconds.ToString("F3", CultureInfo.InvariantCulture)} s."
        + $"{Environment.NewLine}{Names.Of(solution.StopReason)}: {solution.Message}"
        + $"{Environment.NewLine}verdict {Names.Of(solution.Verdict)}: {Numbers.Count(solution.StationaryPoints)} of "
        + $"{Numbers.Count(solution.Front.Count, "point")} stationary. {MeaningOf(solution)}";

    private static string MeaningOf(Solution solution) => solution.Verdict switch
    {
        Verdict.Global when solution.Problem.Variables.Any(variable => variable.IsDiscrete && variable.Lower < variable.Upper) =>
            "No other design beats any of them.",
        Verdict.Global => "The problem is convex, so no other design beats any of them.",
        Verdict.Local when solution.Traits.Contains("convex") && !solution.Traits.Contains("discrete") =>
            "The problem is convex, but the run has not shown that the front is whole.",
        Verdict.Local => "No small change beats any of them; a very different design still might.",
        _ when solution.IsUnmeasured => "They are the best that were evaluated: no costly evaluation went into proving more.",
        _ => "The front may get better: see the warning.",
    };
}
