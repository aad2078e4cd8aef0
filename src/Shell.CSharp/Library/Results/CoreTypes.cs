using Microsoft.FSharp.Core;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>Translates between the core's types and the public ones, which show nothing of F#.</summary>
internal static class CoreTypes
{
    public static double? ToNullable(this FSharpValueOption<double> option) => option.IsSome ? option.Value : null;

    public static FrontPoint ToFrontPoint(this Point point, Presolved presolved, double tolerance, double[]? outputs = null)
    {
        var (problem, constraints) = (presolved.Whole, presolved.ConstraintsAt(point));
        var violation = problem.ViolationOf(constraints);
        return new(problem, point.Id, point.Variables, Signs.Flipped(point.Values, problem.Objectives),
            point.Stationarity.ToNullable(), point.Link?.Value.ToPublic(presolved))
        {
            Constraints = constraints,
            Outputs = outputs,
            Violation = violation,
            IsFeasible = violation <= tolerance,
        };
    }

    public static Conditions ToConditions(this IReadOnlyList<Constraint> constraints, double tolerance) =>
        constraints.Count == 0
            ? ConditionsModule.none
            : ConditionsModule.create(
                constraints.Count,
                [.. Enumerable.Range(0, constraints.Count).Where(k => constraints[k].Relation == Relation.Equal)],
                tolerance);

    public static TracePoint ToTracePoint(this Entry entry, Presolved presolved) =>
        new(entry.Made.Id, entry.Made.Variables, Signs.Flipped(entry.Made.Values, presolved.Whole.Objectives),
            entry.Made.Link?.Value.ToPublic(presolved), entry.Listed)
        {
            Evicts = entry.Evicts,
            Constraints = presolved.ConstraintsAt(entry.Made),
        };

    public static Entry ToEntry(this TracePoint point, RunTrace trace, Conditions conditions) =>
        new(
            new Point(
                point.Id,
                [.. point.Variables],
                Signs.Flipped(point.Objectives, trace.Objectives),
                Mirrored(
                    point.Constraints.Count == conditions.Count ? Signs.Flipped(point.Constraints, trace.Constraints) : point.Constraints,
                    -1,
                    conditions),
                point.Link is { } link ? FSharpOption<Core.Link>.Some(link.ToCore(conditions)) : null,
                FSharpValueOption<double>.None,
                settled: false,
                certificate: null,
                actual: null),
            point.Listed,
            [.. point.Evicts]);

    /// <summary>The core holds each equality a second time, after all constraints. A wrong length stays wrong, for the checker.</summary>
    private static double[] Mirrored(IReadOnlyList<double> own, double sign, Conditions conditions) =>
        own.Count == conditions.Count ? [.. own, .. conditions.Equalities.Select(k => sign * own[k])]
        : own.Count == 0 ? []
        : new double[conditions.Allowed.Length + 1];

    private static Link ToPublic(this Core.Link link, Presolved presolved) =>
        new(link.Parent, link.Iteration, link.Subset.AsReadOnly(), link.Step, link.Theta,
            link.Promise.Tag switch
            {
                Promise.Tags.OverFront => StepRule.Front,
                Promise.Tags.OverParent => StepRule.Armijo,
                Promise.Tags.OverGoal => StepRule.Merit,
                _ => StepRule.Custom,
            })
        {
            Direction = link.Along,
            Merit = link.Promise is { IsOverGoal: true, Item: var goal }
                ? new(goal.Target, goal.Weights) { Penalties = presolved.Penalties(goal.Penalties) }
                : null,
        };

    public static Core.Link ToCore(this Link link, Conditions conditions) =>
        new(link.Parent, link.Iteration, [.. link.Subset], link.Step, link.Theta, link.Rule switch
        {
            StepRule.Front => Promise.OverFront,
            StepRule.Armijo => Promise.OverParent,
            StepRule.Custom => Promise.Unpromised,
            _ => Promise.NewOverGoal(new Chebyshev(
                [.. link.Merit?.Target ?? []],
                [.. (link.Merit?.Weights ?? []).Select(row => row.ToArray())],
                Mirrored(link.Merit?.Penalties ?? [], 1, conditions))),
        }, [.. link.Direction]);
}
