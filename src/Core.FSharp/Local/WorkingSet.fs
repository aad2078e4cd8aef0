namespace MoFunctional.Core

/// Solves a subproblem with only the constraints that turn out to matter, so that the others cost one product each.
module internal WorkingSet =

    /// The most constraints that join in one round.
    [<Literal>]
    let private Intake = 8

    [<Literal>]
    let private MostRounds = 30

    /// The constraints, by their rows, that a step leaves at more than `margin` widths beyond their limits; the worst first.
    let private beyond
        (margin: float)
        (vector: float[])
        (known: int[])
        (offsets: float[])
        (problem: Subproblem)
        : int[] =
        [|
            for row in offsets.Length - problem.Caps.Length .. offsets.Length - 1 do
                let gradient = problem.Rows[row]
                let level = offsets[row] + Kernels.dot gradient vector

                if (level > 0.0 || margin < 0.0) && not (Array.contains row known) then
                    let distance = level / sqrt (Kernels.dot gradient gradient)

                    if distance > margin && distance < infinity then
                        row, distance
        |]
        |> Array.sortByDescending snd
        |> Array.truncate Intake
        |> Array.map fst

    let private lazily (solve: float[] -> Subproblem -> Step) (offsets: float[]) (problem: Subproblem) : Step =
        let terms = offsets.Length - problem.Caps.Length

        let rec among (round: int) (rows: int[]) =
            let part = {
                problem with
                    Rows = rows |> Array.map (fun row -> problem.Rows[row])
                    Caps = rows[terms..] |> Array.map (fun row -> problem.Caps[row - terms])
            }

            let step = solve (rows |> Array.map (fun row -> offsets[row])) part

            match beyond 1e-14 step.Vector rows offsets problem with
            | joining when joining.Length > 0 && round < MostRounds ->
                // Idle constraints leave only from a large set, since leaving at once can make the rounds cycle.
                let stays (k: int) =
                    k < terms || rows.Length < 5 * Intake || step.Multipliers[k] > 0.0

                let staying = [|
                    for k in 0 .. rows.Length - 1 do
                        if stays k then
                            rows[k]
                |]

                among (round + 1) (Array.append staying joining)
            | _ ->
                let multipliers = Array.zeroCreate offsets.Length
                rows |> Array.iteri (fun k row -> multipliers[row] <- step.Multipliers[k])
                { step with Multipliers = multipliers }

        if problem.Caps.Length = 0 then
            solve offsets problem
        else
            among
                1
                (Array.append
                    [| 0 .. terms - 1 |]
                    (beyond -1e-6 (Array.zeroCreate problem.Free.Length) [||] offsets problem))

    /// The step for `stretch` times the metric.
    let solve (stretch: float) (offsets: float[]) (problem: Subproblem) : Step =
        lazily (Subproblem.solve stretch) offsets problem

    /// The subproblem in which a variable is held if it is on a bound, and the steepest step leaves it there.
    let pose
        (space: Space)
        (rows: float[][])
        (caps: float[])
        (offsets: float[])
        (steps: Box)
        (metric: Metric)
        : Subproblem =
        let free = Array.create steps.Lower.Length 1.0

        let problem = {
            Space = space
            Rows = rows
            Caps = caps
            Steps = steps
            Metric = metric
            Free = free
        }

        let steepest = lazy (lazily (Subproblem.steepest 1.0) offsets problem).Vector

        for j in 0 .. free.Length - 1 do
            let isOnBound = steps.Lower[j] = 0.0 || steps.Upper[j] = 0.0

            if isOnBound && (steps.Lower[j] = steps.Upper[j] || steepest.Value[j] = 0.0) then
                free[j] <- 0.0

        problem

    /// The step without curvature, and the dual value: the least that its merit's model can be.
    let steepest (space: Space) (rows: float[][]) (caps: float[]) (offsets: float[]) (steps: Box) : float[] * float =
        let problem = {
            Space = space
            Rows = rows
            Caps = caps
            Steps = steps
            Metric = Metric.plain 1.0
            Free = Array.create steps.Lower.Length 1.0
        }

        let step = solve 1.0 offsets problem
        let levels = Kernels.addScaled offsets 1.0 (Kernels.dots rows step.Vector)
        step.Vector, Kernels.dot step.Multipliers levels + 0.5 * Kernels.dot step.Vector step.Vector
