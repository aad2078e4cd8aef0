namespace MoFunctional.Core

open MoFunctional.Core.Tuning.PhaseOne

/// Looks for a first feasible point, in rounds. Each round ends with the points that the next goes on from.
module internal PhaseOne =

    /// A descent in which the constraints soon outweigh the objectives.
    let private descend (space: Space) (sample: Point[]) (steps: int) (point: Point) : Plan<Point> =
        let local = Corrector.freely (Chebyshev.sum point.Values (Extent.innerRanges sample)) Rough steps
        Corrector.correct space local None point |> Plan.map _.Point

    /// One scout first follows the objectives alone, which leads over the ridges of the constraints.
    let private scout (space: Space) (sample: Point[]) (starts: Point[]) : Plan<Point[]> =
        starts
        |> Array.mapi (fun k start ->
            if k = Scouts - 1 then descend (Space.relaxed space) sample ScoutSteps start else Done start
            |> Plan.bind (descend space sample ScoutSteps))
        |> Plan.together

    /// The sum of the objectives and the violations, each in units of its spread over the sample.
    let private breach (sample: Point[]) : Chebyshev = {
        Chebyshev.sum sample[0].Values (Extent.innerRanges sample) with
            Penalties = Extent.ofConstraints sample |> Array.map (fun spread -> 1.0 / spread)
    }

    /// Sweeps for as long as that helps, which leads away from where a descent is stuck.
    let rec private sweep (space: Space) (goal: Chebyshev) (seed: int64) (left: int) (point: Point) : Plan<Point> =
        if left = 0 || Conditions.admit point space.Conditions then
            Done point
        else
            Sweep.lower space goal (RandomStream(~~~seed, point.Id)) point
            |> Plan.bind (function
                | Some lower when Point.merit goal lower < Point.merit goal point - Rough ->
                    sweep space goal seed (left - 1) lower
                | _ -> Done point)

    /// Scouts from the sample's least violating points.
    let first (space: Space) (sample: Point[]) : Plan<Point[]> =
        sample |> Array.sortBy Point.violation |> Array.truncate Scouts |> scout space sample

    /// Descends from the best point of the last round. Where that is stuck it sweeps, and else scouts from new starts.
    let again (space: Space) (sample: Point[]) (seed: int64) (starts: float[][]) (reached: Point[]) : Plan<Point[]> =
        let goal = breach sample

        let violation (point: Point) =
            if Kernels.allFinite point.Values then Chebyshev.penalty point.Constraints goal else infinity

        let best = Array.minBy violation reached

        plan {
            let! descended = descend space sample MostSteps best

            if violation descended < DescentProgress * violation best then
                return [| descended |]
            else
                let! swept =
                    if Kernels.allFinite descended.Values then
                        sweep space goal seed MostSweeps descended
                    else
                        Done descended

                if violation swept < SweepProgress * violation descended then
                    return [| swept |]
                else
                    return! Plan.evaluateAll starts |> Plan.bind (scout space sample)
        }
