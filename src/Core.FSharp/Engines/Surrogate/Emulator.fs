namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Emulator

/// A model of each objective and constraint, and of where evaluations fail.
[<ReferenceEquality>]
type internal Emulator = {
    Objectives: GaussianProcess[]
    /// Each must be at most 0, and the last is that of the failures if there are any.
    Limits: GaussianProcess[]
    Constraints: int
    Equalities: int[]
    /// How many points were known when the priors were last searched for.
    TunedAt: int
}

module internal Emulator =
    let fit (earlier: Emulator option) (data: Dataset) : Emulator =
        let conditions, count = data.Cube.Space.Conditions, data.All.Length
        let isDue = earlier |> Option.forall (fun old -> float count >= Growth * float old.TunedAt)

        let model (isConstraint: bool) (before: Emulator -> GaussianProcess[]) (points: Point[]) =
            let cloud = Cloud.ofPlaces (points |> Array.map _.Variables)

            fun (k: int) (value: Point -> float) ->
                let old = earlier |> Option.bind (before >> Array.tryItem k)

                let steps =
                    if old.IsNone then ColdSteps
                    elif isDue then WarmSteps
                    else 0

                GaussianProcess.fit isConstraint steps (old |> Option.map _.Logs) cloud (Array.map value points)

        let implied = data.Implied[max 0 (data.Implied.Length - MostImplied) ..]

        let training (models: int) (points: Point[]) =
            let most =
                System.Math.Clamp(
                    int (float MostPoints * System.Math.Cbrt(FullModels / float models)),
                    LeastPoints,
                    MostPoints
                )

            Dataset.training most data points

        let objectives, limits = data.Sound[0].Values.Length, conditions.Count + 1
        let objective = model false _.Objectives (Array.append (training objectives data.Sound) implied)
        let limit = model true _.Limits (Array.append (training limits data.Sound) implied)

        let failures = [|
            if data.Sound.Length < count then
                model true _.Limits (training limits data.All) conditions.Count (fun point ->
                    if Dataset.isSound point then -1.0 else FailureLabel)
        |]

        {
            Objectives = Array.init objectives (fun i -> objective i (fun point -> point.Values[i]))
            Limits =
                Array.append
                    (Array.init conditions.Count (fun k -> limit k (fun point -> point.Constraints[k])))
                    failures
            Constraints = conditions.Count
            Equalities = conditions.Equalities
            TunedAt = if isDue then count else earlier.Value.TunedAt
        }

    let objectives (emulator: Emulator) (u: float[]) : float[] =
        emulator.Objectives
        |> Array.map (fun model -> Transform.invert model.Transform (GaussianProcess.mean model u))

    /// How far each limit's mean lies above the transform of 0.
    let excesses (emulator: Emulator) (u: float[]) : float[] =
        emulator.Limits |> Array.map (fun model -> GaussianProcess.mean model u - Transform.apply model.Transform 0.0)

    /// The typical size of each limit's transformed values.
    let spreads (emulator: Emulator) (data: Dataset) : float[] =
        emulator.Limits
        |> Array.mapi (fun k model ->
            if k = emulator.Constraints then
                1.0
            else
                let seen = data.Sound |> Array.map (fun point -> Transform.apply model.Transform point.Constraints[k])

                max (Kernels.largest seen - Kernels.smallest seen) 1e-300)

    /// The logarithm of the chance that a point is feasible. A logistic curve stands for the normal one, and has longer tails.
    let logChance (emulator: Emulator) (u: float[]) : float =
        excesses emulator u
        |> Array.mapi (fun k excess ->
            let isEquality = Array.contains k emulator.Equalities

            let z =
                Logistic * (if isEquality then abs excess else excess) / GaussianProcess.deviation emulator.Limits[k] u

            let chance = if z > Certain then -Certain * (1.0 + log (z / Certain)) else -log(1.0 + exp z)

            if isEquality then chance + log 2.0
            elif k = emulator.Constraints then FailureWeight * chance
            else chance)
        |> Array.sum

    /// Carries out a plan on the means, with these margins on the limits.
    let rec private answer
        (emulator: Emulator)
        (conditions: Conditions)
        (margins: float[])
        (id: int64)
        (plan: Plan<'Result>)
        : 'Result =
        let reply (k: int) (query: Query) =
            match query with
            | Trial(u, claim) ->
                let outputs = Array.append (objectives emulator u) (Kernels.addScaled (excesses emulator u) 1.0 margins)
                let point = Conditions.read (id + int64 k) u outputs conditions

                {
                    Point = { point with Link = Option.bind (Batch.judge DescentGamma 0L [||] point) claim }
                    Jacobian = [||]
                }
            | Slopes point ->
                let ofObjective (i: int) (model: GaussianProcess) =
                    Kernels.scale
                        (Transform.stretch model.Transform point.Values[i])
                        (GaussianProcess.slope model point.Variables)

                let ofLimits = emulator.Limits |> Array.map (fun model -> GaussianProcess.slope model point.Variables)

                {
                    Point = point
                    Jacobian = Array.concat (Array.append (Array.mapi ofObjective emulator.Objectives) ofLimits)
                }

        match plan with
        | Done result -> result
        | Wants(queries, resume) ->
            answer emulator conditions margins (id + int64 queries.Length) (resume (Array.mapi reply queries))

    /// Descends to the models' own front, within a box and a deviation inside each inequality.
    let descend
        (emulator: Emulator)
        (solver: IQuadraticSolver)
        (spreads: float[])
        (box: Box)
        (goal: Chebyshev)
        (start: float[])
        : float[] =
        let conditions = Conditions.create emulator.Limits.Length emulator.Equalities 0.0

        let loose = {
            conditions with
                Allowed =
                    Array.append spreads (emulator.Equalities |> Array.map (Array.get spreads)) |> Kernels.scale Slack
        }

        let space =
            Space.create solver box box |> Space.withWidths (Array.create start.Length 1.0) |> Space.subjectTo loose

        let from (steps: int) (u: float[]) =
            let margins =
                emulator.Limits
                |> Array.mapi (fun k model ->
                    if Array.contains k emulator.Equalities then
                        0.0
                    else
                        GaussianProcess.deviation model u + 2.0 * Slack * spreads[k])

            let local = Corrector.freely goal DescentTolerance steps

            (Plan.evaluate u |> Plan.bind (Corrector.correct space local None) |> answer emulator loose margins 0L)
                .Point.Variables

        let first = from DescentSteps start
        if emulator.Limits.Length = 0 then first else from MarginSteps first
