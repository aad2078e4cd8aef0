namespace MoFunctional.Core

open System

/// A scalarised problem as the interior-point method sees it. The variables are followed by t, the minimax term, and each
/// objective's row says that its level is at most t. Units make the method's tests and regularisation free of the user's.
[<ReferenceEquality>]
type internal Barrier = {
    Nlp: Nlp
    Goal: Scalarization
    BackEnd: BackEnd
    /// The rows that must be at most 0.
    Inequalities: int[]
    Units: float[]
    RowUnits: float[]
    /// Room for the Newton system, which each step writes anew: its entries, and the unit of each of its unknowns.
    Entries: float[]
    Scaling: float[]
}

/// A primal-dual point. Its *sides* are the variables' bounds, then the inequalities.
[<ReferenceEquality>]
type internal Iterate = {
    X: float[]
    Values: float[]
    /// The multiplier of each row. Those of the inequalities repeat their `Duals`.
    Y: float[]
    /// For each side, the distance to it and its multiplier. Both stay above 0.
    Slacks: float[]
    Duals: float[]
}

/// A change of an iterate.
[<ReferenceEquality>]
type internal Increment = { DX: float[]; DY: float[]; DSlacks: float[]; DDuals: float[] }

/// An iterate with its first derivatives, and how far it is from meeting the conditions of Karush, Kuhn and Tucker.
[<ReferenceEquality>]
type internal Linearization = {
    At: Iterate
    /// It belongs to the back end, and holds until the next iterate is linearised.
    Jacobian: float[]
    /// Of the Lagrangian, without the bounds.
    Gradient: float[]
    /// The same with the bounds.
    DualResidual: float[]
    /// Each row's value, plus its slack.
    Residual: float[]
}

module internal Iterate =
    /// Below this share of a bound, the difference to it has too few digits to serve as the slack.
    [<Literal>]
    let private ResolvedSlack = 1e-9

    let sides (barrier: Barrier) : int =
        barrier.Nlp.Bounded.Length + barrier.Inequalities.Length

    /// The value of each row, before its slack.
    let rows (x: float[]) (values: float[]) (barrier: Barrier) : float[] =
        let goal, rows = barrier.Goal, Kernels.copy values

        for i in 0 .. barrier.Nlp.Objectives - 1 do
            rows[i] <-
                if Scalarization.isMinimax goal then
                    values[i] - goal.Target[i] - goal.Scales[i] * Array.last x
                else
                    0.0

        rows

    let residual (barrier: Barrier) (at: Iterate) : float[] =
        let residual, first = rows at.X at.Values barrier, barrier.Nlp.Bounded.Length

        for k in 0 .. barrier.Inequalities.Length - 1 do
            residual[barrier.Inequalities[k]] <- residual[barrier.Inequalities[k]] + at.Slacks[first + k]

        residual

    let objective (barrier: Barrier) (at: Iterate) : float =
        Scalarization.cost at.Values barrier.Goal + Array.last at.X

    /// The weight of each output in the Lagrangian.
    let weights (barrier: Barrier) (at: Iterate) : float[] =
        let weights = Kernels.copy at.Y

        for i in 0 .. barrier.Nlp.Objectives - 1 do
            weights[i] <- weights[i] + barrier.Goal.Costs[i]

        weights

    /// The gradient, by the variables and t, of the outputs and of the scalarised objective under these weights.
    let gradient (barrier: Barrier) (ofObjective: float) (y: float[]) : float[] =
        let goal, weights = barrier.Goal, Kernels.copy y

        for i in 0 .. goal.Costs.Length - 1 do
            weights[i] <- weights[i] + ofObjective * goal.Costs[i]

        let byT = if Scalarization.isMinimax goal then ofObjective - Kernels.dot goal.Scales y else 0.0
        let gradient = Array.append (barrier.BackEnd.Derivatives.Gradient weights) [| byT |]

        for j in 0 .. gradient.Length - 1 do
            if barrier.Units[j] = 0.0 then
                gradient[j] <- 0.0

        gradient

    /// Differentiates the Lagrangian in which the objective has this weight.
    let linearizeWith (ofObjective: float) (barrier: Barrier) (at: Iterate) : Linearization =
        let nlp, jacobian = barrier.Nlp, barrier.BackEnd.Derivatives.Jacobian at.X
        let gradient = gradient barrier ofObjective at.Y
        let dual = Kernels.copy gradient

        for k in 0 .. nlp.Bounded.Length - 1 do
            dual[nlp.Bounded[k]] <- dual[nlp.Bounded[k]] - nlp.Signs[k] * at.Duals[k]

        {
            At = at
            Jacobian = jacobian
            Gradient = gradient
            DualResidual = dual
            Residual = residual barrier at
        }

    let linearize (barrier: Barrier) (at: Iterate) : Linearization = linearizeWith 1.0 barrier at

    /// The longest step, up to 1, that uses at most `share` of the way to 0 in every entry.
    let toBoundary (share: float) (values: float[]) (changes: float[]) : float =
        let mutable step = 1.0

        for k in 0 .. values.Length - 1 do
            if step * changes[k] < -share * values[k] then
                step <- -share * values[k] / changes[k]

        step

    /// Takes a step in the variables and slacks, and evaluates it. An inequality that turns out roomier gets that room.
    let advance (barrier: Barrier) (step: float) (change: Increment) (from: Iterate) : Iterate =
        let nlp = barrier.Nlp

        let x, slacks =
            Kernels.addScaled from.X step change.DX, Kernels.addScaled from.Slacks step change.DSlacks

        for k in 0 .. nlp.Bounded.Length - 1 do
            let distance = nlp.Signs[k] * (x[nlp.Bounded[k]] - nlp.Limits[k])

            if distance > ResolvedSlack * abs nlp.Limits[k] then
                slacks[k] <- distance
            else
                x[nlp.Bounded[k]] <- nlp.Limits[k] + nlp.Signs[k] * slacks[k]

        let values = barrier.BackEnd.Derivatives.Values x
        let rows = rows x values barrier

        for k in 0 .. barrier.Inequalities.Length - 1 do
            if -rows[barrier.Inequalities[k]] > slacks[nlp.Bounded.Length + k] then
                slacks[nlp.Bounded.Length + k] <- -rows[barrier.Inequalities[k]]

        { from with X = x; Values = values; Slacks = slacks }

    /// The iterate with t raised so far that each objective's row has its slack. Its merit is then the true one, where the
    /// filter would let t run ahead of the objectives at the price of some infeasibility.
    let levelled (barrier: Barrier) (at: Iterate) : Iterate =
        if Scalarization.isMinimax barrier.Goal then
            let scales, first = barrier.Goal.Scales, barrier.Nlp.Bounded.Length

            let levels, x, slacks =
                Scalarization.levels at.Values barrier.Goal, Kernels.copy at.X, Kernels.copy at.Slacks

            let needs = levels |> Array.mapi (fun i level -> level + slacks[first + i] / scales[i])
            x[x.Length - 1] <- Kernels.largest needs

            for i in 0 .. scales.Length - 1 do
                slacks[first + i] <- slacks[first + i] + scales[i] * (Array.last x - needs[i])

            { at with X = x; Slacks = slacks }
        else
            at

    /// The iterate with these multipliers, of which `y` is new and is completed from the duals.
    let withMultipliers (barrier: Barrier) (y: float[]) (duals: float[]) (at: Iterate) : Iterate =
        for k in 0 .. barrier.Inequalities.Length - 1 do
            y[barrier.Inequalities[k]] <- duals[barrier.Nlp.Bounded.Length + k]

        { at with Y = y; Duals = duals }

    let gap (at: Iterate) : float = Kernels.dot at.Slacks at.Duals

    /// `Σ log slack`, with one logarithm for many factors.
    let logSlacks (at: Iterate) : float =
        let mutable sum = 0.0
        let mutable product = 1.0

        for slack in at.Slacks do
            product <- product * slack

            if product < 1e-100 || product > 1e100 then
                sum <- sum + Math.Log product
                product <- 1.0

        sum + Math.Log product
