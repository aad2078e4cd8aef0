namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Stagnation

/// The list when the moves last gained something notable, and what they had spent by then.
[<ReferenceEquality>]
type internal Milestone = { Points: Point[]; Spent: float; CheckedAt: float }

/// Tells when the moves have stopped paying.
module internal Stagnation =
    let start (points: Point[]) (spent: float) : Milestone = { Points = points; Spent = spent; CheckedAt = spent }

    let update (space: Space) (front: unit -> Point[]) (spent: float) (last: Milestone) : Milestone =
        if spent < Interval * last.CheckedAt then
            last
        else
            let points = front ()

            let hasGained =
                Novelty.advance last.Points points > Advance + Novelty.advance points last.Points
                || Novelty.reach last.Points points > max Reach (2.0 * Novelty.reach points last.Points)

            let hasMoved () =
                let nearest =
                    last.Points |> Array.minBy (fun old -> Space.distance old.Variables points[0].Variables space)

                let hull = Extent.ofVariables (Array.append [| nearest |] points)
                Space.distance hull.Lower hull.Upper space > OnePoint

            if hasGained && hasMoved () then start points spent else { last with CheckedAt = spent }

    /// `earlier` was spent in other coordinates, and counts towards the least evaluations.
    let hasSetIn (step: float) (earlier: float) (last: Milestone) : bool =
        last.CheckedAt >= max (Patience * last.Spent) (max (LeastEvaluations - earlier) (LeastSteps * step))
