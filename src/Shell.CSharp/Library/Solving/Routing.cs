using Microsoft.FSharp.Core;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Gathers a problem's traits, and asks the core for their route.</summary>
internal static class Routing
{
    /// <param name="setup">The problem and the options.</param>
    /// <param name="proved">What its formulas prove, if that is wanted.</param>
    public static Traits TraitsOf(Setup setup, Structure? proved)
    {
        var (problem, lattice, conditions) = (setup.Presolved.Posed, setup.Lattice, setup.Conditions);
        var tape = (problem.Origin as FormulaOrigin)?.Tape;
        var variables = setup.Bounds.Lower.Zip(setup.Bounds.Upper).Count(bounds => bounds.First < bounds.Second);
        return new(
            hasFormulas: tape is not null,
            isLinear: proved?.IsLinear ?? false,
            isQuadratic: proved?.IsQuadratic ?? false,
            isConvex: proved?.IsConvex ?? false,
            setup.IsCostly,
            hasBudget: setup.Options.Evaluations is not null,
            setup.SpendsBudget,
            problem.Objectives.Count,
            variables,
            lattice.Discrete.Length,
            combinations: lattice.Discrete.Length == variables ? LatticeModule.size(lattice) : double.PositiveInfinity,
            inequalities: conditions.Count - conditions.Equalities.Length,
            conditions.Equalities.Length,
            operations: tape?.Steps.Length ?? 0);
    }

    public static Route RouteOf(Setup setup, Traits traits) => RouteModule.choose(OptionModule.OfObj(Named(setup.Options.Engine)!), traits);

    public static SolverPlan PlanOf(Setup setup)
    {
        var traits = TraitsOf(setup, NewtonBackEnd.For(setup.Presolved.Posed, setup.Bounds, () => { })?.Structure);
        Leg[] legs = setup.IsAuto && RouteOf(setup, traits) is var route ? [.. route.Legs, .. route.Spending] : [];
        return new(
            RouteModule.words(traits),
            [.. legs.Select(leg => new RouteLeg(leg.Engine.Name, leg.When.IsAlways ? leg.Reason : $"if {leg.Reason}"))]);
    }

    /// <summary>Why the engine that the options name cannot be used, or null.</summary>
    public static OptionFault? FindFault(Problem problem, SolverOptions options)
    {
        if (options.Engine is not { } name)
        {
            return null;
        }

        var rule = Named(name) is not { } engine ? $"must be one of {string.Join(", ", RouteModule.engines.Select(known => known.Name))}"
            : options.Method != Method.Auto ? $"must be left out with the method {Names.Of(options.Method)}, since only auto has engines"
            : engine.Refuses.Invoke(TraitsOf(new(problem, options), null)) is { } refusal ? $"must be another here: {refusal.Value}"
            : null;
        return rule is null ? null : new(nameof(options.Engine), $"'{name}'", rule);
    }

    /// <summary>Whether the options ask for the engine that makes a problem count as costly.</summary>
    public static bool AsksForModels(SolverOptions options) => Named(options.Engine) == CostlySearch.engine;

    private static Engine? Named(string? name) =>
        name is null ? null : Array.Find(RouteModule.engines, engine => engine.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
