namespace MoFunctional.Core

/// An evaluated point of a population. One whose values are not finite has failed, but still lends its variables.
[<ReferenceEquality>]
type internal Individual = {
    Point: Point
    HasFailed: bool
    /// 0 if it is feasible, infinite if it has failed, and otherwise the sum of its violations.
    Violation: float
}

/// The only place in which two individuals are compared. `dominates` and `order` must change together.
module internal Individual =

    let create (conditions: Conditions) (point: Point) : Individual =
        let hasFailed = not (Kernels.allFinite point.Values)

        let violation =
            if hasFailed then infinity
            elif Conditions.admit point conditions then 0.0
            else min System.Double.MaxValue (Array.sumBy (max 0.0) point.Constraints)

        { Point = point; HasFailed = hasFailed; Violation = violation }

    /// Deb's feasibility rule: the smaller violation wins, and between feasible individuals Pareto dominance decides.
    let dominates (all: Subset) (a: Individual) (b: Individual) : bool =
        a.Violation < b.Violation
        || (a.Violation = 0.0 && Dominance.holds Dominates all a.Point.Values b.Point.Values)

    /// A total order in which nobody is dominated by a later individual.
    let order (a: Individual) (b: Individual) : int =
        let first, second = a.Point.Values, b.Point.Values

        let rec from (i: int) =
            if i = first.Length then compare b.Point.Id a.Point.Id
            elif first[i] < second[i] then -1
            elif first[i] > second[i] then 1
            else from (i + 1)

        if a.Violation <> b.Violation then compare a.Violation b.Violation
        elif a.HasFailed then from first.Length
        else from 0
