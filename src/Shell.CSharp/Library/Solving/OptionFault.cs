namespace MoFunctional;

/// <summary>An option whose value breaks its rule.</summary>
/// <param name="Option">The name of the property of <see cref="SolverOptions"/>.</param>
/// <param name="Value">The value that it has.</param>
/// <param name="Rule">What it must be, such as "must be at least 1".</param>
internal sealed record OptionFault(string Option, string Value, string Rule)
{
    /// <summary>The first fault of these options for this problem, or null.</summary>
    public static OptionFault? Find(Problem problem, SolverOptions options) =>
        Defined(nameof(options.Method), options.Method)
        ?? Defined(nameof(options.LineSearch), options.LineSearch)
        ?? Defined(nameof(options.Until), options.Until ?? Until.Converged)
        ?? OfVariant(options)
        ?? Positive(nameof(options.FirstStep), options.FirstStep)
        ?? Fraction(nameof(options.Delta), options.Delta)
        ?? Fraction(nameof(options.Gamma), options.Gamma)
        ?? AtLeast(nameof(options.Evaluations), options.Evaluations, 1)
        ?? AtLeast(nameof(options.JacobianCost), options.JacobianCost, 0)
        ?? AtLeast(nameof(options.Iterations), options.Iterations, 0)
        ?? AtLeast(nameof(options.Points), options.Points, 1)
        ?? Unless(options.Time is not { Ticks: <= 0 }, nameof(options.Time), options.Time?.TotalSeconds ?? 0, "must be above 0 seconds")
        ?? Unless(
            options.Tolerance is >= 0 and < double.PositiveInfinity,
            nameof(options.Tolerance), options.Tolerance, "must be finite and at least 0")
        ?? Positive(nameof(options.ConstraintTolerance), options.ConstraintTolerance)
        ?? OfDiscrete(problem, options.Method)
        ?? OfConstraints(problem, options.Method)
        ?? Unless(options.Workers is >= 1 and <= Limits.Workers, nameof(options.Workers), options.Workers, "must be from 1 to 4,096")
        ?? Unless(options.Batch is >= 1 and <= Limits.Workers, nameof(options.Batch), options.Batch, "must be from 1 to 4,096")
        ?? (options.Checkpoint is "" ? new OptionFault(nameof(options.Checkpoint), "empty", "must name a file") : null)
        ?? OfLauncher(problem, options.Launcher)
        ?? (HasOwnSubsets(options) ? null : OfMethod(problem, options.Method))
        ?? OfStart(problem, options.Start)
        ?? KnownCheck.FindFault(problem, options.Known)
        ?? KnownCheck.OfExperiment(problem, options)
        ?? Routing.FindFault(problem, options);

    public static OptionFault? Positive(string option, double value) =>
        Unless(value is > 0 and < double.PositiveInfinity, option, value, "must be finite and above 0");

    /// <summary>The first value of a point that its discrete variable cannot take.</summary>
    public static OptionFault? OfKind(string option, Problem problem, IEnumerable<double> point, string place) =>
        problem.Variables.Zip(point).FirstOrDefault(pair => !pair.First.Allows(pair.Second)) is ({ } variable, var value)
            ? new(
                option,
                $"{Numbers.Format(value)} for '{variable.Name}' {place}",
                $"must be {(variable.Choices is null ? "" : "the position, from 0, of ")}{variable.Domain}")
            : null;

    public ArgumentException ToException() => new($"{Option} is {Value}, but {Rule}.");

    private static OptionFault? Unless(bool holds, string option, double value, string rule) =>
        holds ? null : new(option, Numbers.Format(value), rule);

    private static OptionFault? Fraction(string option, double value) =>
        Unless(value is > 0 and < 1, option, value, "must be above 0 and below 1");

    private static OptionFault? AtLeast(string option, long? value, long least) =>
        value < least ? new(option, Numbers.Format(value.Value), $"must be at least {least}") : null;

    private static OptionFault? Defined<T>(string option, T value)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? null : new(option, value.ToString(), $"must be one of {string.Join(", ", Enum.GetNames<T>())}");

    private static OptionFault? OfConstraints(Problem problem, Method method) =>
        problem.Constraints.Count > 0 && !method.Traits().TakesConstraints
            ? new(
                nameof(SolverOptions.Method),
                Names.Of(method),
                $"must be auto (or the baseline nsga2) for {(problem.OwnConstraints.Any() ? "a problem with constraints" : "a region")}: "
                + "the paper's methods take only bounds")
            : null;

    private static OptionFault? OfDiscrete(Problem problem, Method method) =>
        !method.Traits().TakesDiscrete && problem.Variables.FirstOrDefault(variable => variable.IsDiscrete) is { } discrete
            ? new(
                nameof(SolverOptions.Method),
                Names.Of(method),
                $"must be auto (or the baseline nsga2), since '{discrete.Name}' is discrete: the paper's methods need continuous variables")
            : null;

    private static OptionFault? OfVariant(SolverOptions options) => options switch
    {
        { Variant: not null, Method: not Method.FrontIncremental } =>
            new(nameof(options.Method), Names.Of(options.Method), "must be left out with a Variant, whose parts are the method"),
        { Variant: not null, LineSearch: not LineSearch.Extrapolation } =>
            new(nameof(options.LineSearch), Names.Of(options.LineSearch), "must be left out with a Variant, which has its own step rule"),
        _ => null,
    };

    private static bool HasOwnSubsets(SolverOptions options) =>
        options.Variant is { } variant && variant.SubsetRule != Core.VariantModule.frontIncremental.SubsetRule;

    private static OptionFault? OfLauncher(Problem problem, IReadOnlyList<string>? launcher) => launcher switch
    {
        null => null,
        [] or [null or "", ..] => new(nameof(SolverOptions.Launcher), "empty", "must name a command"),
        _ when problem.Origin.Simulator is null =>
            new(nameof(SolverOptions.Launcher), $"'{string.Join(' ', launcher)}'", "needs a problem file with a [program]"),
        _ => null,
    };

    private static OptionFault? OfMethod(Problem problem, Method method) =>
        method.Traits().VisitsSubsets && problem.Objectives.Count > Limits.IncrementalObjectives
            ? new(
                nameof(SolverOptions.Method),
                Names.Of(method),
                $"must be another for {problem.Objectives.Count} objectives: "
                + $"this one visits every subset, and takes at most {Limits.IncrementalObjectives}")
            : null;

    private static OptionFault? OfStart(Problem problem, IReadOnlyList<double[]>? starts)
    {
        const string Option = nameof(SolverOptions.Start);
        if (starts is { Count: 0 })
        {
            return new(Option, "empty", "must hold at least one point");
        }

        foreach (var (index, start) in (starts ?? []).Index())
        {
            if (start?.Length != problem.Variables.Count)
            {
                return new(
                    Option, $"{Numbers.Count(start?.Length ?? 0, "value")} in point {index + 1}", $"must have {problem.Variables.Count}");
            }

            if (Array.FindIndex(start, value => !double.IsFinite(value)) is >= 0 and var j)
            {
                return new(Option, $"{Numbers.Format(start[j])} for '{problem.Variables[j].Name}' in point {index + 1}", "must be finite");
            }

            if (OfKind(Option, problem, start, $"in point {index + 1}") is { } fault)
            {
                return fault;
            }
        }

        return null;
    }
}
