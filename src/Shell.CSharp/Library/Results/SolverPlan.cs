namespace MoFunctional;

/// <summary>What auto knows of a problem before it evaluates anything, and how it would search.</summary>
public sealed class SolverPlan
{
    internal SolverPlan(IReadOnlyList<string> traits, IReadOnlyList<RouteLeg> route) => (Traits, Route) = (traits, route);

    /// <inheritdoc cref="Solution.Traits"/>
    public IReadOnlyList<string> Traits { get; }

    /// <summary>The engines, in order. A reason that begins with "if" tells when that turn is taken. Empty for other methods.</summary>
    public IReadOnlyList<RouteLeg> Route { get; }
}
