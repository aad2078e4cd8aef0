namespace MoFunctional;

/// <summary>A point that was evaluated elsewhere, that failed there, or that still waits for its results.</summary>
public sealed class KnownPoint
{
    /// <summary>A point with its results. Both lists are copied.</summary>
    /// <param name="variables">The value of each variable.</param>
    /// <param name="results">
    /// For a problem file with a <c>[program]</c> or an <c>[experiment]</c>, its outputs in their order. Otherwise the objectives in
    /// their own signs, and then the constraints' values. One that is not finite marks the point as failed.
    /// </param>
    public KnownPoint(IEnumerable<double> variables, IEnumerable<double> results)
    {
        ArgumentNullException.ThrowIfNull(variables);
        ArgumentNullException.ThrowIfNull(results);
        (Variables, Results) = ([.. variables], [.. results]);
        HasFailed = !Results.All(double.IsFinite);
    }

    /// <summary>The value of each variable.</summary>
    public IReadOnlyList<double> Variables { get; }

    /// <summary>Its results. A point from <see cref="Pending"/> or <see cref="Failed"/> has none.</summary>
    public IReadOnlyList<double> Results { get; }

    /// <summary>Whether its results are still to come.</summary>
    public bool IsPending { get; private init; }

    /// <summary>Whether it was tried and gave no results.</summary>
    public bool HasFailed { get; private init; }

    /// <summary>Whether the results are objectives and constraints although the problem has outputs, as in an earlier front.</summary>
    internal bool SkipsFormulas { get; init; }

    /// <summary>A point whose results are still to come. Nothing near it is proposed.</summary>
    public static KnownPoint Pending(IEnumerable<double> variables) => new(variables, []) { IsPending = true };

    /// <summary>A point that was tried and gave no results.</summary>
    public static KnownPoint Failed(IEnumerable<double> variables) => new(variables, []) { HasFailed = true };
}
