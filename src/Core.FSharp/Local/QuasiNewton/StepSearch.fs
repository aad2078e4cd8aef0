namespace MoFunctional.Core

open System

/// A step that achieved sufficient decrease.
[<ReferenceEquality>]
type internal Taken = { Reached: Point; Step: Step; Decrease: float }

/// The corrector's line search. It scales the metric, not the step, and bends each trial by the curvature that the one
/// before has shown, so that it follows a ridge of the merit. A few values spent here save whole Jacobians.
module internal StepSearch =

    /// The limits on the ratio between two trials, and that ratio where no curvature shows, or a value is not finite.
    [<Literal>]
    let private LeastRatio = 0.1

    [<Literal>]
    let private MostRatio = 20.0

    [<Literal>]
    let private FlatRatio = 4.0

    [<Literal>]
    let private RetreatRatio = 0.25

    /// A trial within this share of the best length, and of the best decrease, ends the search.
    [<Literal>]
    let private NearEnough = 0.1

    [<Literal>]
    let private MostTrials = 16

    /// After this many trials, any sufficient decrease will do.
    [<Literal>]
    let private EnoughTrials = 5

    /// What the subproblem's rows stand for at a point: the goal's terms above their largest at `origin`, then the constraints.
    let levelsAt (space: Space) (goal: Chebyshev) (origin: Point) (point: Point) : float[] =
        let highest = Kernels.largest (Chebyshev.levels origin.Values goal)
        let terms = Chebyshev.levels point.Values goal |> Array.map (fun level -> level - highest)
        if space.Conditions.Count = 0 then terms else Array.append terms point.Constraints

    let private meritOf (goal: Chebyshev) (levels: float[]) : float =
        if levels.Length = goal.Weights.Length then
            Kernels.largest levels
        else
            let terms, constraints = Array.splitAt goal.Weights.Length levels
            Kernels.largest terms + Chebyshev.penalty constraints goal

    /// The QP's optimal value: the change of the merit that its model predicts.
    let theta (goal: Chebyshev) (offsets: float[]) (problem: Subproblem) (step: Step) : float =
        meritOf goal (Kernels.addScaled offsets 1.0 (Kernels.dots problem.Rows step.Vector)) - meritOf goal offsets
        + 0.5 * Kernels.dot step.InMetric step.InMetric / step.Stretch

    /// Searches from `point`, beginning with the subproblem's own step, whose θ is negative.
    let search
        (goal: Chebyshev)
        (point: Point)
        (offsets: float[])
        (problem: Subproblem)
        (first: Step)
        : Plan<Taken option> =
        let theta = theta goal offsets problem first

        let rec attempt (count: int) (step: Step) (previous: float[]) (best: Taken option) =
            let at = Space.after point.Variables step.Vector problem.Space

            if
                count > MostTrials
                || not step.IsSolved
                || not (Kernels.allFinite at)
                || Kernels.equal at point.Variables
            then
                Done best
            elif Kernels.equal at previous then
                if best.IsSome then Done best else retry count step (LeastRatio * step.Stretch) offsets at best
            else
                Plan.attempt (Some { From = point; Goal = goal; Step = min step.Stretch 1.0; Theta = theta }) at
                |> Plan.bind (judge count step best)

        and retry (count: int) (last: Step) (stretch: float) (bent: float[]) (previous: float[]) (best: Taken option) =
            attempt (count + 1) (Subproblem.solve (Some last) stretch bent problem) previous best

        and judge (count: int) (step: Step) (best: Taken option) (trial: Point) =
            let levels = levelsAt problem.Space goal point trial
            let decrease = meritOf goal offsets - meritOf goal levels
            let isBest = trial.Link.IsSome && best |> Option.forall (fun taken -> decrease > taken.Decrease)
            let slopes = Kernels.dots problem.Rows step.Vector
            let bends = Kernels.addScaled (Kernels.addScaled levels -1.0 offsets) -1.0 slopes

            if best.IsSome && not isBest then
                Done best
            elif not (Kernels.allFinite levels) then
                // An inequality may mark where the objectives are defined, so the next trial keeps clear of its curve.
                let clear (row: int) (bend: float) =
                    let k, conditions = row - goal.Weights.Length, problem.Space.Conditions
                    let isInequality = k >= 0 && k < conditions.Count && not (Array.contains k conditions.Equalities)
                    if isInequality && bend > 0.0 && bend < infinity then offsets[row] + bend else offsets[row]

                retry count step (RetreatRatio * step.Stretch) (Array.mapi clear bends) trial.Variables best
            else
                let bend = Kernels.dot step.Multipliers bends

                // The lowest point of the Lagrangian's parabola, as a multiple of this step.
                let lowest =
                    if bend > 0.0 then
                        Math.Clamp(-0.5 * Kernels.dot step.Multipliers slopes / bend, LeastRatio, MostRatio)
                    else
                        FlatRatio

                let ridgeLoss = meritOf goal levels - Kernels.dot step.Multipliers levels
                let taken = if isBest then Some { Reached = trial; Step = step; Decrease = decrease } else None

                if
                    isBest
                    && (count >= EnoughTrials || (abs (lowest - 1.0) < NearEnough && ridgeLoss < NearEnough * decrease))
                then
                    Done taken
                else
                    let ratio = if isBest || (count = 1 && levels.Length > 1) then lowest else min lowest 0.5

                    retry
                        count
                        step
                        (ratio * step.Stretch)
                        (Kernels.addScaled offsets (ratio * ratio) bends)
                        trial.Variables
                        taken

        attempt 1 first point.Variables None
