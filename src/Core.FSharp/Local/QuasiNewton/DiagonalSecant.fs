namespace MoFunctional.Core

open System

/// A diagonal secant method: a corrector that treats each variable as if it stood alone: a secant step where its slope is smooth, and a bisection
/// where its slope jumps. Where that holds it needs two Jacobians, or a few at a kink, however many variables there are.
module internal DiagonalSecant =

    /// A shorter step, in widths, gives no secant.
    [<Literal>]
    let private Rounding = 1e-12

    /// The most by which a variable's step may grow, so that it crosses no ridge.
    [<Literal>]
    let private MostGrowth = 3.0

    /// A promised gain below this share of the tolerance is not worth one value.
    [<Literal>]
    let private Negligible = 1e-6

    /// What is known of each variable, with distances in widths.
    [<ReferenceEquality>]
    type private Secants = {
        Slopes: float[]
        /// The inverse curvature.
        Sizes: float[]
        /// The way to the last place where the slope had the other sign, or 0; and the slope there.
        Far: float[]
        FarSlopes: float[]
    }

    let private opening (slopes: float[]) (metric: InverseHessian) : Secants =
        let zeros = Array.zeroCreate slopes.Length
        let sizes = InverseHessian.expand (InverseHessian.whiten (Array.create slopes.Length 1.0) metric) metric
        { Slopes = slopes; Sizes = sizes; Far = zeros; FarSlopes = zeros }

    let private after (taken: Taken) (slopes: float[]) (before: Secants) : Secants =
        let sizes, far, farSlopes =
            Kernels.copy before.Sizes, Kernels.copy before.Far, Kernels.copy before.FarSlopes

        for j in 0 .. slopes.Length - 1 do
            let step = taken.Step.Vector[j]

            if abs step > Rounding then
                if slopes[j] * before.Slopes[j] < 0.0 then
                    far[j] <- -step
                    farSlopes[j] <- before.Slopes[j]
                else
                    far[j] <- far[j] - step

                let secant = step / (slopes[j] - before.Slopes[j])
                let longest = MostGrowth * abs (step / before.Slopes[j])
                let size = if secant > 0.0 then min secant longest else longest
                let isBracketed = far[j] * slopes[j] < 0.0 && farSlopes[j] * slopes[j] < 0.0

                sizes[j] <-
                    Math.Clamp(
                        (if isBracketed then min size (far[j] / (farSlopes[j] - slopes[j])) else size),
                        1e-100,
                        1e100
                    )

        { Slopes = slopes; Sizes = sizes; Far = far; FarSlopes = farSlopes }

    /// The sizes for a start nearby. Slopes that never fell mark kinks, where a size tells only how far the bisection came.
    let private legacy (distance: float) (first: Secants) (last: Secants) : InverseHessian =
        if Kernels.dot last.Slopes last.Slopes > 0.5 * Kernels.dot first.Slopes first.Slopes then
            InverseHessian.plain (0.5 * (distance + 1e-9) / (Kernels.largestMagnitude last.Slopes + 1e-100))
        else
            InverseHessian.diagonal last.Sizes

    /// Minimises a goal of one term, whatever the constraints. It also stops once a step promises less than `share`
    /// of all that it has gained.
    let minimise
        (constrained: Space)
        (local: LocalProblem)
        (share: float)
        (inherited: InverseHessian option)
        (start: Point)
        : Plan<Corrected> =
        let space = Space.relaxed constrained

        let rec from (count: int) (gained: float) (point: Point) (history: (Secants * Secants * Taken) option) =
            plan {
                let! jacobian = Plan.differentiate point
                let rows, steps = Corrector.linearise space local point jacobian

                let first, secants =
                    match history with
                    | Some(first, before, taken) -> first, after taken rows[0] before
                    | None ->
                        let first =
                            opening rows[0] (inherited |> Option.defaultWith (fun () -> Corrector.firstMetric rows))

                        first, first

                let problem = Subproblem.pose space rows [||] [| 0.0 |] steps (InverseHessian.diagonal secants.Sizes)
                let step = Subproblem.solve None 1.0 [| 0.0 |] problem
                let theta = StepSearch.theta local.Goal [| 0.0 |] problem step

                let! taken =
                    if theta < -Negligible * local.Tolerance then
                        StepSearch.search local.Goal point [| 0.0 |] problem step
                    else
                        Done None

                let finish (taken: Taken option) (arrived: bool) =
                    let reached =
                        match taken with
                        | Some taken -> taken.Reached
                        | None -> point

                    {
                        Point = reached
                        Metric =
                            Some(
                                if count = 1 then
                                    problem.Metric
                                else
                                    legacy (Space.distance reached.Variables start.Variables space) first secants
                            )
                        Steps = count
                        Tangent = None
                        LastStep = Space.distance reached.Variables point.Variables space
                        Arrived = arrived
                    }

                match taken with
                | None -> return finish None true
                | Some step when
                    max step.Decrease (-theta * min step.Step.Stretch 1.0) <= max local.Tolerance (share * gained)
                    ->
                    return finish taken true
                | Some _ when count >= local.MostSteps -> return finish taken false
                | Some step ->
                    return! from (count + 1) (gained + step.Decrease) step.Reached (Some(first, secants, step))
            }

        if Kernels.allFinite start.Values then
            from 1 0.0 start None
        else
            Done(Corrector.unstarted inherited start)
