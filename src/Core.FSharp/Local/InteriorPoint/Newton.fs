namespace MoFunctional.Core

open System

/// Where a Newton solve begins.
[<ReferenceEquality>]
type internal Guess =
    /// A point of which nothing is known.
    | Cold of float[]
    /// A point near a solution, whose valley is not to be left.
    | Near of float[]
    /// An estimate, and about how much merit it is off by.
    | Warm of Estimate * error: float

/// The Newton corrector: solves a scalarised problem by a primal-dual interior-point method.
module internal Newton =
    /// The first barrier parameter, and how far inside the bounds a start is moved, in units.
    [<Literal>]
    let private ColdBarrier = 1e-2

    [<Literal>]
    let private ColdMargin = 1e-2

    /// The first gap and the margin for a start near a solution.
    [<Literal>]
    let private NearGap = 1e-4

    /// A variable this close to an active bound, in units, is put on it.
    [<Literal>]
    let private Touching = 1e-7

    /// How much each output swings near a point; failing that its size, or 1.
    let private rowUnitsAt (nlp: Nlp) (derivatives: IDerivatives) (x: float[]) (values: float[]) : float[] =
        let jacobian = derivatives.Jacobian x

        let swings (rowUnits: float[]) =
            Nlp.swings (Nlp.unitsAt x rowUnits nlp) jacobian nlp

        swings (if nlp.Owners.Length = 0 then [||] else swings [||])
        |> Array.mapi (fun row swing ->
            let unit = if row < nlp.Objectives && swing > 0.0 then swing else max swing (abs values[row])
            if unit > 1e-100 && unit < infinity then unit else 1.0)

    /// A point strictly inside the bounds. One that is merely close to a bound may be so for its small scale, and moves little.
    let private inside (nlp: Nlp) (margin: float) (start: float[]) : float[] =
        let x = Array.append (Box.clamp start nlp.Bounds) [| 0.0 |]

        for k in 0 .. nlp.Bounded.Length - 1 do
            let j, limit = nlp.Bounded[k], nlp.Limits[k]
            let size = max (abs limit) (if x[j] = limit then 1.0 else abs x[j])
            let least = margin * min size (nlp.Bounds.Upper[j] - nlp.Bounds.Lower[j])

            if nlp.Signs[k] * (x[j] - limit) < least then
                x[j] <- limit + nlp.Signs[k] * least

        x

    /// A first guess at the scale of each objective.
    let scalesAt (nlp: Nlp) (start: float[]) (backEnd: BackEnd) : float[] =
        let x = inside nlp ColdMargin (backEnd.Complete.Invoke start)
        (rowUnitsAt nlp backEnd.Derivatives x (backEnd.Derivatives.Values x))[.. nlp.Objectives - 1]

    /// For each of the problem's variables, the step along which curvature alone changes the objectives by their scales.
    let bendsAt (nlp: Nlp) (scales: float[]) (at: float[]) (backEnd: BackEnd) : float[] =
        let derivatives, pattern = backEnd.Derivatives, nlp.Sparsity.Hessian
        derivatives.Jacobian(backEnd.Complete.Invoke at) |> ignore

        derivatives.Gradient(
            Array.init nlp.Sparsity.Outputs (fun i -> if i < scales.Length then 1.0 / scales[i] else 0.0)
        )
        |> ignore

        let hessian = derivatives.Hessian()

        Array.init nlp.LeastUnits.Length (fun j ->
            let last = pattern.Starts[j + 1] - 1
            let hasDiagonal = last >= pattern.Starts[j] && pattern.Columns[last] = j && abs hessian[last] < infinity
            if hasDiagonal then 1.0 / sqrt (abs hessian[last]) else infinity)

    let private pose (nlp: Nlp) (goal: Scalarization) (backEnd: BackEnd) (x: float[]) (swings: float[]) : Barrier =
        let isMinimax, rowUnits = Scalarization.isMinimax goal, Kernels.copy swings
        goal.Scales.CopyTo(rowUnits, 0)

        {
            Nlp = nlp
            Goal = goal
            BackEnd = backEnd
            Inequalities =
                if isMinimax then Array.append [| 0 .. nlp.Objectives - 1 |] nlp.Inequalities else nlp.Inequalities
            Units = Array.append (Nlp.unitsAt x swings nlp) [| (if isMinimax then 1.0 else 0.0) |]
            RowUnits = rowUnits
            Entries = Kernels.blank (Kkt.entries nlp)
            Scaling = Kernels.blank (Kkt.size nlp.Sparsity)
        }

    /// The distance to each side, which is negative for a broken inequality. It sets t in the new array `x`.
    let private distances (barrier: Barrier) (x: float[]) (values: float[]) : float[] =
        let nlp = barrier.Nlp

        if Scalarization.isMinimax barrier.Goal then
            x[x.Length - 1] <- Kernels.largest (Scalarization.levels values barrier.Goal)

        let rows = Iterate.rows x values barrier

        Array.append
            (nlp.Bounded |> Array.mapi (fun k j -> nlp.Signs[k] * (x[j] - nlp.Limits[k])))
            (barrier.Inequalities |> Array.map (fun row -> -rows[row]))

    let private sideUnits (barrier: Barrier) : float[] =
        Array.append
            (barrier.Nlp.Bounded |> Array.map (fun j -> barrier.Units[j]))
            (barrier.Inequalities |> Array.map (fun row -> barrier.RowUnits[row]))

    let private unstarted (barrier: Barrier) (x: float[]) (values: float[]) : Correction = {
        Status = Stuck
        Estimate = {
            Variables = x[.. x.Length - 2]
            Multipliers = Array.zeroCreate values.Length
            Reactions = barrier.Units[1..]
            RowUnits = barrier.RowUnits
        }
        Values = values
        Steps = 1
    }

    /// Puts variables on their active bounds, unless that costs merit or feasibility.
    let private conclude (barrier: Barrier) (ended: Ended) : Correction =
        let nlp, at = barrier.Nlp, ended.Last.At
        let free = Box.clamp at.X[.. at.X.Length - 2] nlp.Bounds
        let touching = Kernels.copy free

        for k in 0 .. (if ended.Status.IsOptimal then nlp.Bounded.Length - 1 else -1) do
            let unit = barrier.Units[nlp.Bounded[k]]

            if at.Slacks[k] < Touching * unit && at.Slacks[k] < at.Duals[k] * unit * unit then
                touching[nlp.Bounded[k]] <- nlp.Limits[k]

        let values =
            if Kernels.equal touching free then at.Values else barrier.BackEnd.Derivatives.Values touching

        let isHarmless =
            Kernels.allFinite values
            && Optimality.isFeasible Touching barrier values
            && Scalarization.cost values barrier.Goal < infinity
            && Scalarization.merit values barrier.Goal
               <= Scalarization.merit at.Values barrier.Goal + barrier.Nlp.Tolerance

        {
            Status = ended.Status
            Estimate = {
                Variables = if isHarmless then touching else free
                Multipliers = Iterate.weights barrier at
                Reactions = ended.Last.Gradient[.. free.Length - 1]
                RowUnits = barrier.RowUnits
            }
            Values = if isHarmless then values else at.Values
            Steps = ended.Steps
        }

    /// Begins on the central path's multipliers for μ, with no slack below `margin` units.
    let private fromPoint
        (nlp: Nlp)
        (goal: Scalarization)
        (mostSteps: int)
        (margin: float)
        (muOf: Barrier -> float)
        (start: float[])
        (backEnd: BackEnd)
        : Correction =
        // The auxiliary variables follow the others to where those are moved.
        let x =
            backEnd.Complete.Invoke start |> inside nlp margin |> backEnd.Complete.Invoke |> inside nlp margin

        let values = backEnd.Derivatives.Values x
        let barrier = pose nlp goal backEnd x (rowUnitsAt nlp backEnd.Derivatives x values)

        if not (Kernels.allFinite values) then
            unstarted barrier x values
        else
            let mu, units = muOf barrier, sideUnits barrier

            let slacks =
                distances barrier x values
                |> Array.mapi (fun k distance ->
                    if k < nlp.Bounded.Length then max distance 1e-300 else max distance (margin * units[k]))

            let duals = slacks |> Array.map (fun slack -> mu / slack)

            for i in 0 .. goal.Scales.Length - 1 do
                duals[nlp.Bounded.Length + i] <- 1.0 / (float nlp.Objectives * goal.Scales[i])

            { X = x; Values = values; Y = [||]; Slacks = slacks; Duals = duals }
            |> Iterate.withMultipliers barrier (Array.zeroCreate values.Length) duals
            |> Iterate.levelled barrier
            |> BarrierMethod.run barrier mostSteps mu
            |> conclude barrier

    /// The estimate as an iterate in which no slack times its dual is below μ. Of the two, the one that is nearer to 0 moves.
    let private recentred
        (barrier: Barrier)
        (estimate: Estimate)
        (error: float)
        (x: float[])
        (values: float[])
        : Iterate =
        let nlp, goal, units = barrier.Nlp, barrier.Goal, sideUnits barrier
        let y = Kernels.copy estimate.Multipliers

        if not (Scalarization.isMinimax goal) then
            Array.Clear(y, 0, nlp.Objectives)

        let slacks = distances barrier x values |> Array.map (max 0.0)

        let duals =
            Array.append
                (nlp.Bounded |> Array.mapi (fun k j -> max 0.0 (nlp.Signs[k] * estimate.Reactions[j])))
                (barrier.Inequalities |> Array.map (fun row -> max 0.0 y[row]))

        let count = float (max 1 slacks.Length)
        let mu = max (Optimality.leastBarrier barrier) (max (Kernels.dot slacks duals) error / count)
        // What a dual typically is beside a slack, in units.
        let rate = max (1.0 / count) (Kernels.dot duals units / count)
        let edge = sqrt (mu / rate)

        for k in 0 .. slacks.Length - 1 do
            if slacks[k] * duals[k] < mu then
                let slack = slacks[k] / units[k]

                let wanted =
                    if slack * rate >= duals[k] * units[k] then
                        max slack edge
                    else
                        min edge (mu / (duals[k] * units[k]))

                if k < nlp.Bounded.Length && wanted > slack then
                    slacks[k] <- units[k] * min wanted 0.25
                    x[nlp.Bounded[k]] <- nlp.Limits[k] + nlp.Signs[k] * slacks[k]
                elif wanted > slack then
                    slacks[k] <- units[k] * wanted

                duals[k] <- max duals[k] (mu / slacks[k])

        for k in 0 .. nlp.Bounded.Length - 1 do
            slacks[k] <- max (nlp.Signs[k] * (x[nlp.Bounded[k]] - nlp.Limits[k])) (1e-3 * slacks[k])

        {
            X = x
            Values = barrier.BackEnd.Derivatives.Values x
            Y = y
            Slacks = slacks
            Duals = duals
        }
        |> Iterate.withMultipliers barrier y duals

    let private gapShare (gap: float) (barrier: Barrier) : float =
        gap / float (max 1 (Iterate.sides barrier))

    /// Tries the quick method, and then the safe one from the same start.
    let private fromEstimate
        (nlp: Nlp)
        (goal: Scalarization)
        (mostSteps: int)
        (estimate: Estimate)
        (error: float)
        (backEnd: BackEnd)
        : Correction =
        let x = inside nlp 1e-14 estimate.Variables
        let values = backEnd.Derivatives.Values x
        let barrier = pose nlp goal backEnd x estimate.RowUnits
        let start = recentred barrier estimate error (Kernels.copy x) values

        let quick =
            if Kernels.allFinite values && Kernels.allFinite start.Values then
                conclude barrier (Mehrotra.run barrier mostSteps start)
            else
                unstarted barrier x values

        if quick.Status.IsOptimal then
            quick
        else
            let safe =
                fromPoint nlp goal mostSteps NearGap (gapShare (max NearGap error)) estimate.Variables backEnd

            { safe with Steps = quick.Steps + safe.Steps }

    let solve (nlp: Nlp) (goal: Scalarization) (mostSteps: int) (guess: Guess) (backEnd: BackEnd) : Correction =
        match guess with
        | Cold start ->
            fromPoint
                nlp
                goal
                mostSteps
                ColdMargin
                (fun barrier -> min ColdBarrier (gapShare 1.0 barrier))
                start
                backEnd
        | Near start -> fromPoint nlp goal mostSteps NearGap (gapShare NearGap) start backEnd
        | Warm(estimate, error) ->
            fromEstimate nlp goal mostSteps (Estimate.normalized goal.Scales estimate) error backEnd
