namespace MoFunctional.Core

/// A scalarised problem near one point, and when to stop solving it.
[<ReferenceEquality>]
type internal LocalProblem = {
    Goal: Chebyshev
    /// The directions in which it does not move.
    Pinned: Subspace
    /// It has arrived once a step gains less merit than this, and promised no more.
    Tolerance: float
    MostSteps: int
}

/// Where a corrector ended.
[<ReferenceEquality>]
type internal Corrected = {
    Point: Point
    Metric: InverseHessian option
    /// The Jacobians that it used.
    Steps: int
    /// Its last step in widths, which tells how far off it may still be.
    LastStep: float
    /// The constraints there, if there are any.
    Tangent: Tangent option
    /// False if it ran out of steps, its QP was not solved, it is not feasible, or it had no finite value to start from.
    Arrived: bool
}

/// Minimises a goal's merit by quasi-Newton steps. With the point's own values as the target, and the identity as the
/// metric, its step is the paper's.
module internal Corrector =

    /// The distance in widths at which steps are lost in rounding, and the model's growth for each width of it.
    [<Literal>]
    let private Astray = 1e15

    [<Literal>]
    let private Leap = 1e7

    /// The least penalty, as a share of a multiplier's cap.
    [<Literal>]
    let private LeastPenalty = 0.5e-4

    /// The longest step beside a constraint, as a multiple of the point's size.
    [<Literal>]
    let private LongestStep = 1e3

    /// On flat ground the caps are set as if a step were this long.
    [<Literal>]
    let private FlatStep = 1e-3

    /// The values that may be spent on making the last point feasible.
    [<Literal>]
    let private RepairSteps = 6

    /// A promised gain below this share of the tolerance is not worth one value.
    [<Literal>]
    let private Negligible = 1e-6

    /// The gradients of the merit's terms and of the constraints in widths, and the steps allowed. A variable whose derivative is not finite
    /// is held, so that the others can still move.
    let linearise (space: Space) (local: LocalProblem) (point: Point) (jacobian: float[]) : float[][] * Box =
        let gradients, normals = Conditions.gradients point jacobian space.Conditions
        let terms = local.Goal.Weights |> Array.map (fun weights -> Kernels.weightedSum weights gradients)
        let rows = Array.append terms normals |> Array.map (fun row -> Kernels.multiply row space.Widths)
        let steps = Space.stepsFrom point.Variables space

        let hold (j: int) =
            steps.Lower[j] <- 0.0
            steps.Upper[j] <- 0.0

            for row in rows do
                row[j] <- 0.0

        for row in rows do
            if not (Kernels.dot row row < 1e200) then
                for j in 0 .. row.Length - 1 do
                    if not (abs row[j] < 1e90) then
                        hold j

        match local.Pinned with
        | Axes axes -> Array.iter hold axes
        | Oblique basis -> Array.iter (Subspace.rejectInPlace basis) rows

        rows, steps

    /// With nothing known of the curvature, the first step is a tenth of a width.
    let firstMetric (rows: float[][]) : InverseHessian =
        InverseHessian.plain (0.1 / max 1e-100 (Kernels.largestEntry rows))

    /// Very far from where the run began, steps measured in widths are lost in rounding, and an unbounded problem
    /// would seem to have a floor. There the first trial is a leap, a million times the way back.
    let private unlessAstray (space: Space) (point: Point) (rows: float[][]) (metric: InverseHessian) : InverseHessian =
        let away = Space.distance point.Variables space.Region.Lower space
        if away > Astray then InverseHessian.scaled (Leap * away) (firstMetric rows) else metric

    let private learn (rows: float[][]) (before: Subproblem) (taken: Taken) : InverseHessian =
        let gradient (rows: float[][]) =
            Kernels.weightedSum taken.Step.Multipliers rows

        let change =
            Kernels.multiply (Kernels.addScaled (gradient rows) -1.0 (gradient before.Rows)) before.Free

        InverseHessian.update
            (InverseHessian.denseLimit before.Space.Conditions)
            taken.Step.InMetric
            change
            taken.Step.Stretch
            taken.Step.MadeBy
        |> Subproblem.remember before taken.Step

    /// The goal with penalties above the step's multipliers, which makes that step a descent for its merit.
    /// Every constraint gets some, so that a trial cannot cross one for free.
    let private penalised (step: Step) (problem: Subproblem) (goal: Chebyshev) : Chebyshev =
        let penalty (k: int) (cap: float) =
            let before = if goal.Penalties.Length = 0 then 0.0 else goal.Penalties[k]
            min cap (max (max (2.0 * step.Multipliers[goal.Weights.Length + k]) (0.5 * before)) (LeastPenalty * cap))

        if problem.Caps.Length = 0 then
            goal
        else
            {
                goal with
                    Penalties = Conditions.pairUp problem.Space.Conditions (Array.mapi penalty problem.Caps)
            }

    /// On flat ground a metric grows without end, until rounding swamps its steps along a constraint.
    let private tamed (space: Space) (point: Point) (length: float) (metric: InverseHessian) : InverseHessian =
        if space.Conditions.Count = 0 then
            metric
        else
            let longest =
                LongestStep * max 1.0 (Kernels.largestMagnitude (Kernels.divide point.Variables space.Widths))

            let step = metric.Typical * length
            if step > longest then InverseHessian.scaled (longest / step) metric else metric

    /// A problem in which every direction is free.
    let freely (goal: Chebyshev) (tolerance: float) (steps: int) : LocalProblem = {
        Goal = goal
        Pinned = Subspace.none
        Tolerance = tolerance
        MostSteps = steps
    }

    /// The result for a start whose values are not finite.
    let unstarted (inherited: InverseHessian option) (start: Point) : Corrected = {
        Point = start
        Metric = inherited
        Steps = 0
        LastStep = 0.0
        Tangent = None
        Arrived = false
    }

    /// Corrects a point, starting with a metric that was learnt nearby if there is one.
    let correct
        (space: Space)
        (local: LocalProblem)
        (inherited: InverseHessian option)
        (start: Point)
        : Plan<Corrected> =
        let terms = local.Goal.Weights.Length
        let fresh (rows: float[][]) = firstMetric rows[.. terms - 1]

        let rec from (count: int) (goal: Chebyshev) (point: Point) (metricFor: float[][] -> InverseHessian) =
            Plan.differentiate point
            |> Plan.bind (fun jacobian ->
                let rows, steps = linearise space local point jacobian
                descend count goal point rows steps (metricFor rows |> unlessAstray space point rows[.. terms - 1]))

        and descend
            (count: int)
            (before: Chebyshev)
            (point: Point)
            (rows: float[][])
            (steps: Box)
            (learnt: InverseHessian)
            =
            let length = Kernels.largestEntry rows[.. terms - 1]
            let metric, normals = tamed space point length learnt, rows[terms..]
            let offsets = StepSearch.levelsAt space before point point

            // The constraints must be able to outweigh the metric even where the objectives are flat.
            let caps = Repair.caps (max length (FlatStep / metric.Typical)) normals
            let posed = Subproblem.pose space rows caps offsets steps metric
            let first = Subproblem.solve None 1.0 offsets posed
            let goal = penalised first posed before
            let problem = { posed with Caps = goal.Penalties }
            let theta = StepSearch.theta goal offsets problem first

            let finish (reached: Point) (arrived: bool) =
                let kept = Subproblem.remember problem first metric
                let tangent = Repair.tangent space normals kept.Binding reached

                Repair.restore space RepairSteps tangent reached
                |> Plan.map (fun restored -> {
                    Point = restored
                    Metric = Some kept
                    Steps = count
                    LastStep = Space.distance reached.Variables point.Variables space
                    Tangent = tangent
                    Arrived =
                        arrived && Kernels.allFinite restored.Values && Conditions.admit restored space.Conditions
                })

            let isLast (taken: Taken) =
                max taken.Decrease (-theta * min (taken.Step.Stretch / first.Stretch) 1.0) <= local.Tolerance

            (if theta < -Negligible * local.Tolerance then
                 StepSearch.search goal point offsets problem first
             else
                 Done None)
            |> Plan.bind (function
                | None when (theta < -local.Tolerance || not first.IsSolved) && not (InverseHessian.isPlain metric) ->
                    descend count goal point rows steps (fresh rows)
                | None -> finish point first.IsSolved
                | Some taken when isLast taken -> finish taken.Reached true
                | Some taken when count >= local.MostSteps -> finish taken.Reached false
                | Some taken -> from (count + 1) goal taken.Reached (fun rows -> learn rows problem taken))

        if Kernels.allFinite start.Values then
            from 1 local.Goal start (fun rows -> inherited |> Option.defaultWith (fun () -> fresh rows))
        else
            Done(unstarted inherited start)
