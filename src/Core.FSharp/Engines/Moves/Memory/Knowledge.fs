namespace MoFunctional.Core

open System
open MoFunctional.Core.Tuning.Knowledge

/// All that the moves share.
[<ReferenceEquality>]
type internal Knowledge = {
    Space: Space
    Record: Record
    Survey: Survey
    /// How far each objective varied over the first points. Work on the valley keeps these scales, since the list's can swing.
    Spread: float[]
    /// Corrected points of the front, charted by their values.
    Atlas: Atlas
    Valley: Valley
    Conflicts: Conflicts
    /// Near 1 where the objectives conflict in the position subspace alone.
    Alignment: float
    Ruggedness: Ruggedness
    /// How many evolution strategies have begun outside the valley.
    Evolutions: int
    /// The ids of the points whose discrete neighbours have been evaluated.
    Expanded: Set<int64>
    /// The metric of the last descent on all objectives, once one has ended.
    Metric: InverseHessian option
    /// For each objective, the values that the last search for its least ended with.
    Ends: float[] option[]
    /// The merit below which a corrector's step is not worth another Jacobian.
    Tolerance: float
}

/// A move's work, which ends with what it has learnt. Every point that it evaluates is offered to the list.
type internal Task = Plan<Knowledge -> Knowledge>

/// A new task, and the knowledge with a note of what it has set out to do; or nothing, if a move has no work.
type internal Started = (struct (Knowledge * Task)) voption

/// Begins a task, given how many of the same move are running.
type internal Begin = RandomStream -> int -> Knowledge -> Started

/// A way to spend evaluations.
[<ReferenceEquality>]
type internal Move = {
    Name: string
    /// How well it suits the problem, from near 0 to about 1. Its whole share is multiplied by this.
    Fit: Knowledge -> float
    /// The share of the budget that it gets while it gains nothing.
    Floor: Knowledge -> float
    Begin: Begin
}

module internal Knowledge =

    let private anchorNear (point: Point) (knowledge: Knowledge) : Anchor option =
        Atlas.nearestModel (Chart.placeOf knowledge.Space knowledge.Atlas.Chart point) knowledge.Atlas

    /// Repairs a point that would add to the front if it were feasible.
    let private repaired (knowledge: Knowledge) (point: Point) : Plan<Point> =
        let isWorthIt = Kernels.allFinite point.Values && Survey.lead point knowledge.Survey > 0.0

        match (if isWorthIt then anchorNear point knowledge else None) with
        | Some anchor -> Repair.restore knowledge.Space RepairSteps anchor.Tangent point
        | None -> Done point

    /// A task that only evaluates, and repairs what it must.
    let trying (knowledge: Knowledge) (wanted: float[][]) : Started =
        let places = Record.unvisited wanted knowledge.Record

        let finish (points: Point[]) =
            match points |> Array.filter (fun point -> not (Conditions.admit point knowledge.Space.Conditions)) with
            | [||] -> Done id
            | broken -> Plan.together (Array.map (repaired knowledge) broken) |> Plan.map (fun _ -> id)

        if places.Length = 0 then
            ValueNone
        else
            ValueSome(struct (knowledge, Plan.evaluateAll places |> Plan.bind finish))

    let position (knowledge: Knowledge) : Subspace =
        match knowledge.Valley.Atlas.Chart with
        | ByPosition subspace -> subspace
        | ByValues _ -> Subspace.none

    let isAligned (knowledge: Knowledge) : bool = knowledge.Alignment > Aligned

    /// That of the valley, where there is one: a path along it may wind, which makes only the whole space rugged.
    let ruggedness (knowledge: Knowledge) : float =
        Ruggedness.level (if isAligned knowledge then knowledge.Valley.Ruggedness else knowledge.Ruggedness)

    /// A descent on all objectives, towards the diagonal through `target`.
    let localTowards (target: float[]) (knowledge: Knowledge) : LocalProblem =
        let steps = LeastSteps + StepsOfVariable * min knowledge.Space.Movable.Length MostCounted
        Corrector.freely (Chebyshev.towards target knowledge.Survey.Scales) knowledge.Tolerance steps

    /// The front's range as a share of the first points' spread, in the objective where that is least.
    let private narrowing (knowledge: Knowledge) : float =
        Kernels.smallest (Kernels.divide knowledge.Survey.Scales knowledge.Spread)

    /// A descent to the valley's floor, which leaves the position as it is.
    let localDown (origin: float[]) (knowledge: Knowledge) : LocalProblem = {
        localTowards origin knowledge with
            Goal = Chebyshev.sum origin knowledge.Spread
            Pinned = position knowledge
            Tolerance =
                // Settling also stops by its own gains, so it needs no tolerance from a list that has collapsed.
                match knowledge.Valley.IsCoupled with
                | true when not knowledge.Survey.IsScaled -> knowledge.Tolerance
                | true -> ValleyTolerance * min 1.0 (narrowing knowledge)
                | false -> ValleyTolerance * Math.Clamp(narrowing knowledge, LeastNarrowing, 1.0)
    }

    /// The metric that is most likely to fit at a point of the front.
    let metricNear (point: Point) (knowledge: Knowledge) : InverseHessian option =
        match anchorNear point knowledge with
        | Some anchor -> anchor.Metric
        | None -> knowledge.Metric

    /// Marks the point in the list, if the corrector arrived there.
    let confirm (corrected: Corrected) (knowledge: Knowledge) : Knowledge =
        if corrected.Arrived then
            let front = Front.replace { corrected.Point with Settled = true } knowledge.Record.Front
            { knowledge with Record = { knowledge.Record with Front = front } }
        else
            knowledge

    /// Takes in the end of a descent on all objectives.
    let anchor (corrected: Corrected) (knowledge: Knowledge) : Knowledge = {
        confirm corrected knowledge with
            Metric = corrected.Metric
            Atlas =
                if corrected.Arrived then
                    Atlas.add knowledge.Space FrontReach corrected knowledge.Atlas
                else
                    knowledge.Atlas
    }
