namespace MoFunctional.Core

/// The corrector's QP at one point. With `l_r = offset_r + Rows[r]·v` and B from the metric, it minimises within `Steps`
/// the largest `l_r` of the goal's terms, plus `cap * max(0, l_r)` for each constraint, plus `½ v·Bv`.
[<ReferenceEquality>]
type internal Subproblem = {
    Space: Space
    /// The gradients of the goal's terms, then of the constraints.
    Rows: float[][]
    /// One for each constraint.
    Caps: float[]
    Steps: Box
    Metric: InverseHessian
    /// 0 for a variable that stays on its bound, else 1.
    Free: float[]
}

/// The answer to a subproblem.
[<ReferenceEquality>]
type internal Step = {
    Vector: float[]
    /// The same step in the coordinates of the metric that made it.
    InMetric: float[]
    MadeBy: InverseHessian
    /// What that metric was multiplied by.
    Stretch: float
    /// One for each row. None is negative.
    Multipliers: float[]
    /// The active set and its factors, if that solver made the step.
    Active: IActiveSet option
    /// False if the solver gave up. Then the step is zero.
    IsSolved: bool
}

/// Poses the corrector's QP, and gives it to the solver that suits it: the dual with clamped variables, whose cost is linear in
/// their number, or the active-set method, which takes any metric and any number of constraints.
module internal Subproblem =

    /// Up to this many variables, the active set's factors take about a millisecond even if every bound is in them.
    [<Literal>]
    let private FewVariables = 200

    /// The clamped dual factors its rows at every pivot, which is cheap up to this many.
    [<Literal>]
    let private FewConstraints = 16

    /// The multiplications, about 20 ms of them, that factoring the bounds in a step's way may take where clamping could do.
    [<Literal>]
    let private MostWork = 5e7

    let create (space: Space) (rows: float[][]) (caps: float[]) (steps: Box) (metric: InverseHessian) : Subproblem = {
        Space = space
        Rows = rows
        Caps = caps
        Steps = steps
        Metric = metric
        Free = Array.create steps.Lower.Length 1.0
    }

    let private suitsClamping (problem: Subproblem) : bool =
        problem.Caps.Length = 0 || (problem.Caps.Length <= FewConstraints && problem.Free.Length > FewVariables)

    let private program (rows: float[][]) (offsets: float[]) (steps: Box) (problem: Subproblem) : Program = {
        Gradients = rows
        Offsets = offsets
        Objectives = offsets.Length - problem.Caps.Length
        Caps = problem.Caps
        Steps = steps
    }

    /// The step for `stretch` times a diagonal metric, in whose coordinates the bounds are still a box.
    let private clamped (metric: InverseHessian) (stretch: float) (offsets: float[]) (problem: Subproblem) : Step =
        let units = InverseHessian.expand (Array.create problem.Free.Length stretch) metric
        let rows = problem.Rows |> Array.map (fun row -> InverseHessian.whiten row metric)

        let steps = {
            Lower = Kernels.divide problem.Steps.Lower units
            Upper = Kernels.divide problem.Steps.Upper units
        }

        let multipliers =
            problem.Space.Solver.Multipliers(program rows (Kernels.scale (1.0 / stretch) offsets) steps problem)

        let direction = Direction.combine multipliers rows
        Kernels.clampInPlace steps.Lower steps.Upper direction |> ignore

        {
            Vector = Kernels.multiply direction units
            InMetric = Kernels.scale stretch direction
            MadeBy = metric
            Stretch = stretch
            Multipliers = multipliers
            Active = None
            IsSolved = true
        }

    let private coordinates (problem: Subproblem) : ICoordinates = {
        new ICoordinates with
            member _.Whiten gradient =
                InverseHessian.whiten (Kernels.multiply gradient problem.Free) problem.Metric

            member _.Expand whitened =
                Kernels.multiply (InverseHessian.expand whitened problem.Metric) problem.Free
    }

    /// The step that takes no notice of the bounds.
    let private unbounded (stretch: float) (offsets: float[]) (problem: Subproblem) : Step =
        let coordinates = coordinates problem
        let rows = Array.map coordinates.Whiten problem.Rows

        let multipliers =
            problem.Space.Solver.Multipliers(
                program rows (Kernels.scale (1.0 / stretch) offsets) problem.Space.Open problem
            )

        let inMetric = Kernels.scale -stretch (Kernels.weightedSum multipliers rows)

        {
            Vector = coordinates.Expand inMetric
            InMetric = inMetric
            MadeBy = problem.Metric
            Stretch = stretch
            Multipliers = multipliers
            Active = None
            IsSolved = true
        }

    /// How many bounds a step crosses by more than rounding.
    let private crossings (vector: float[]) (steps: Box) : int =
        let slack = 1e-9 * Kernels.largestMagnitude vector
        let mutable count = 0

        for j in 0 .. vector.Length - 1 do
            if vector[j] > steps.Upper[j] + slack || vector[j] < steps.Lower[j] - slack then
                count <- count + 1

        count

    /// The active-set method's step. A point lists an equality twice, but the solver gets one row with a signed multiplier.
    let private pivoted (last: IActiveSet option) (stretch: float) (offsets: float[]) (problem: Subproblem) : Step =
        let conditions, terms = problem.Space.Conditions, offsets.Length - problem.Caps.Length
        let caps, floors = Kernels.copy problem.Caps, Array.zeroCreate problem.Caps.Length

        conditions.Equalities
        |> Array.iteri (fun index k ->
            if offsets[terms + k] = -offsets[terms + conditions.Count + index] then
                floors[k] <- -caps[k]
                caps[conditions.Count + index] <- 0.0)

        let whole = { program problem.Rows offsets problem.Steps problem with Caps = caps }

        let active =
            match last with
            | Some last -> last.Again(whole, floors, stretch)
            | None ->
                let count, known = caps.Length + problem.Free.Length, problem.Metric.Binding
                let guess = if known.Length = count then known else Array.zeroCreate count
                problem.Space.Solver.Solve(whole, floors, stretch, coordinates problem, guess)

        let multipliers =
            if active.IsSolved then
                active.Multipliers[.. offsets.Length - 1]
            else
                Array.zeroCreate offsets.Length

        conditions.Equalities
        |> Array.iteri (fun index k ->
            if multipliers[terms + k] < 0.0 then
                multipliers[terms + conditions.Count + index] <- -multipliers[terms + k]
                multipliers[terms + k] <- 0.0)

        {
            Vector = if active.IsSolved then active.Vector else Array.zeroCreate problem.Free.Length
            InMetric = if active.IsSolved then active.Whitened else Array.zeroCreate problem.Free.Length
            MadeBy = problem.Metric
            Stretch = stretch
            Multipliers = multipliers
            Active = if active.IsSolved then Some active else None
            IsSolved = active.IsSolved
        }

    /// The step for `stretch` times the metric. It starts from the factors of the last step for the same rows, if there is one.
    let solve (last: Step option) (stretch: float) (offsets: float[]) (problem: Subproblem) : Step =
        let exact () =
            pivoted (last |> Option.bind _.Active) stretch offsets problem

        if not (suitsClamping problem) then
            exact ()
        elif InverseHessian.isDiagonal problem.Metric then
            clamped problem.Metric stretch offsets problem
        else
            let step = unbounded stretch offsets problem

            match float (crossings step.Vector problem.Steps) with
            | 0.0 -> step
            | walls when walls * walls * float problem.Free.Length <= MostWork -> exact ()
            | _ -> clamped (InverseHessian.plain problem.Metric.Typical) stretch offsets problem

    /// The metric with a note of what bound this step.
    let remember (problem: Subproblem) (step: Step) (metric: InverseHessian) : InverseHessian =
        match step.Active with
        | Some active -> {
            metric with
                Binding = active.Multipliers[problem.Rows.Length - problem.Caps.Length ..]
          }
        | None -> metric

    /// The subproblem that holds the fixed variables. Where clamping is cheap it also holds those that the steepest step
    /// leaves on their bounds, which keeps them out of the factors.
    let pose
        (space: Space)
        (rows: float[][])
        (caps: float[])
        (offsets: float[])
        (steps: Box)
        (metric: InverseHessian)
        : Subproblem =
        let problem = create space rows caps steps metric
        let steepest = lazy (clamped (InverseHessian.plain metric.Typical) 1.0 offsets problem).Vector

        for j in 0 .. problem.Free.Length - 1 do
            let isOnBound = steps.Lower[j] = 0.0 || steps.Upper[j] = 0.0

            if isOnBound && (steps.Lower[j] = steps.Upper[j] || (suitsClamping problem && steepest.Value[j] = 0.0)) then
                problem.Free[j] <- 0.0

        problem

    /// `-θ` without curvature, from the dual value, so rounding cannot make a point look stationary. It is unknown unless the
    /// step's own value agrees, to a small share of θ plus what rounding leaves of products of these rows.
    let stationarity (space: Space) (rows: float[][]) (caps: float[]) (offsets: float[]) (steps: Box) : float voption =
        let step = solve None 1.0 offsets (create space rows caps steps (InverseHessian.plain 1.0))
        let terms, multipliers = offsets.Length - caps.Length, step.Multipliers

        let levelsAfter (vector: float[]) =
            Kernels.addScaled offsets 1.0 (Kernels.dots rows vector)

        let best = Box.clamp (Direction.combine multipliers rows) steps
        let dual = Kernels.dot multipliers (levelsAfter best) + 0.5 * Kernels.dot best best
        let levels = levelsAfter step.Vector
        let breach = Kernels.dot multipliers[terms..] (levels[terms..] |> Array.map (max 0.0))
        let primal = Kernels.largest levels[.. terms - 1] + breach + 0.5 * Kernels.dot step.Vector step.Vector
        let lengths = rows |> Array.map (fun row -> sqrt (Kernels.dot row row))
        let rounding = 1e-9 * Kernels.largest lengths[.. terms - 1] * Kernels.dot multipliers lengths

        if step.IsSolved && abs (primal - dual) <= 1e-6 * abs dual + rounding then
            ValueSome(abs dual)
        else
            ValueNone
