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
    Metric: Metric
    /// 0 for a variable that stays on its bound, else 1.
    Free: float[]
}

/// The answer to a subproblem.
[<ReferenceEquality>]
type internal Step = {
    Vector: float[]
    /// The same step in the coordinates of the metric that made it.
    InMetric: float[]
    MadeBy: Metric
    /// What that metric was multiplied by.
    Stretch: float
    Multipliers: float[]
}

module internal Subproblem =

    /// When more bounds than this get in the way, the steepest step deals with them all at once.
    [<Literal>]
    let private MostWalls = 12

    /// The step for `stretch` times a diagonal metric, in whose coordinates the bounds are still a box.
    let private boxed (metric: Metric) (stretch: float) (offsets: float[]) (problem: Subproblem) : Step =
        let units = Metric.expand (Array.create problem.Free.Length stretch) metric
        let rows = problem.Rows |> Array.map (fun row -> Metric.whiten row metric)

        let steps = {
            Lower = Kernels.divide problem.Steps.Lower units
            Upper = Kernels.divide problem.Steps.Upper units
        }

        let multipliers =
            problem.Space.Solver.Multipliers {
                Gradients = rows
                Offsets = Kernels.scale (1.0 / stretch) offsets
                Objectives = offsets.Length - problem.Caps.Length
                Caps = problem.Caps
                Steps = steps
            }

        let direction = Direction.combine multipliers rows
        Kernels.clampInPlace steps.Lower steps.Upper direction |> ignore

        {
            Vector = Kernels.multiply direction units
            InMetric = Kernels.scale stretch direction
            MadeBy = metric
            Stretch = stretch
            Multipliers = multipliers
        }

    let steepest (stretch: float) (offsets: float[]) (problem: Subproblem) : Step =
        boxed (Metric.plain problem.Metric.Typical) stretch offsets problem

    /// The bounds that a step crosses: each as its variable, and 1 for the upper or -1 for the lower.
    let private crossed (vector: float[]) (steps: Box) : struct (int * float) list =
        let slack = 1e-9 * Kernels.largestMagnitude vector
        let mutable walls = []

        for j in 0 .. vector.Length - 1 do
            if vector[j] > steps.Upper[j] + slack then
                walls <- struct (j, 1.0) :: walls
            elif vector[j] < steps.Lower[j] - slack then
                walls <- struct (j, -1.0) :: walls

        walls

    /// A bound as a constraint in the metric's coordinates: its gradient and its offset.
    let private wall (problem: Subproblem) (struct (j: int, side: float)) : float[] * float =
        let normal = Array.zeroCreate problem.Free.Length
        normal[j] <- side
        Metric.whiten normal problem.Metric, (if side > 0.0 then -problem.Steps.Upper[j] else problem.Steps.Lower[j])

    /// The step for `stretch` times the metric. A bound joins the QP only once a step has crossed it.
    let solve (wanted: float) (offsets: float[]) (problem: Subproblem) : Step =
        let rec within (stretch: float) (rows: float[][]) (levels: float[]) =
            let multipliers =
                problem.Space.Solver.Multipliers {
                    Gradients = rows
                    Offsets = Kernels.scale (1.0 / stretch) levels
                    Objectives = offsets.Length - problem.Caps.Length
                    Caps = Array.append problem.Caps (Array.create (rows.Length - offsets.Length) infinity)
                    Steps = problem.Space.Open
                }

            let inMetric = Kernels.scale -stretch (Kernels.weightedSum multipliers rows)
            let vector = Kernels.multiply (Metric.expand inMetric problem.Metric) problem.Free

            match crossed vector problem.Steps with
            | [] -> {
                Vector = vector
                InMetric = inMetric
                MadeBy = problem.Metric
                Stretch = stretch
                Multipliers = Array.truncate offsets.Length multipliers
              }
            | walls when rows.Length - offsets.Length + walls.Length > MostWalls ->
                // A step that is merely too long must not cost a metric that took many steps to learn.
                if problem.Metric.Shape.IsDense && stretch > 0.1 * wanted then
                    within (0.25 * stretch) rows[.. offsets.Length - 1] offsets
                else
                    steepest wanted offsets problem
            | walls ->
                let normals, distances = walls |> List.toArray |> Array.map (wall problem) |> Array.unzip
                within stretch (Array.append rows normals) (Array.append levels distances)

        if Metric.isDiagonal problem.Metric then
            boxed problem.Metric wanted offsets problem
        else
            within
                wanted
                (problem.Rows |> Array.map (fun row -> Metric.whiten (Kernels.multiply row problem.Free) problem.Metric))
                offsets
