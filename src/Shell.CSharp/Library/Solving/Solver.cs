namespace MoFunctional;

/// <summary>Finds Pareto fronts.</summary>
public static class Solver
{
    /// <summary>Runs a method on a problem until it ends or meets a limit.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">The method, its limits and its parameters.</param>
    /// <param name="progress">Told how far the run has come, on the calling thread.</param>
    /// <param name="cancellationToken">
    /// Ends the run with <see cref="StopReason.Cancelled"/> and the front so far. It does not throw.
    /// </param>
    /// <exception cref="ArgumentException">An option is not valid. Nothing was evaluated.</exception>
    /// <exception cref="InputException">The checkpoint cannot be used. It is left as it was.</exception>
    /// <exception cref="SolverException">The caller's code threw. The exception holds the front so far.</exception>
    public static Solution Solve(
        Problem problem,
        SolverOptions? options = null,
        IProgress<SolverProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new SolverOptions();
        if (OptionFault.Find(problem, options) is { } fault)
        {
            throw fault.ToException();
        }

        using var journal = options.Checkpoint is { } path ? Journal.Open(path, problem) : null;
        if (journal?.Warning is { } warning)
        {
            options.WarnEarly?.Invoke(warning);
        }

        Solution Attempt()
        {
            var setup = new Setup(problem, options, cancellationToken) { Known = [.. journal?.KnownValues ?? []] };
            using var session = new Session(setup, journal, progress, cancellationToken);
            return session.Run();
        }

        try
        {
            return Attempt();
        }
        catch (ReplayDivergedException)
        {
            // A new epoch has nothing to replay, so this happens once at most.
            journal!.BeginEpoch();
            return Attempt();
        }
    }

    /// <summary>The same as <see cref="Solve"/>, on a thread of its own, which also tells <paramref name="progress"/>.</summary>
    /// <inheritdoc cref="Solve"/>
    public static Task<Solution> SolveAsync(
        Problem problem,
        SolverOptions? options = null,
        IProgress<SolverProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            () => Solve(problem, options, progress, cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

    /// <summary>Tells a problem's traits, and the engines that <see cref="Solve"/> would use. It evaluates nothing.</summary>
    /// <exception cref="ArgumentException">An option is not valid.</exception>
    public static SolverPlan Plan(Problem problem, SolverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new SolverOptions();
        return OptionFault.Find(problem, options) is { } fault ? throw fault.ToException() : Routing.PlanOf(new(problem, options));
    }

    /// <summary>
    /// Proposes the points that are best evaluated next, and evaluates nothing. The same known points give the same proposals.
    /// In some variable, each differs by 0.1% of the range from the others and from every known point.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="count">How many points are wanted. Fewer come only if there is no room for more.</param>
    /// <param name="options">Of these, <see cref="SolverOptions.Known"/>, the seed and the constraints' tolerance count.</param>
    /// <exception cref="ArgumentException">The count or an option is not valid.</exception>
    public static IReadOnlyList<double[]> Ask(Problem problem, int count, SolverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new SolverOptions();
        return Proposer.FindFault(problem, count, options) is { } fault
            ? throw fault.ToException()
            : new Proposer(problem, options).Ask(count);
    }
}
