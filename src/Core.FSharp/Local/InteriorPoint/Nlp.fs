namespace MoFunctional.Core

/// One number to minimise in place of the objectives: `Costs·F`, plus `max_i (F_i - Target_i) / Scales_i` unless there are no
/// scales. That is a weighted sum, or the scalarisation of Pascoletti and Serafini (1984).
[<ReferenceEquality>]
type internal Scalarization = { Costs: float[]; Target: float[]; Scales: float[] }

module internal Scalarization =
    /// What the other objectives weigh beside the one in hand. Without it a point could rest where one of them can fall at no cost.
    [<Literal>]
    let private TieBreak = 1e-6

    /// Leads to the end of the front where one objective is least.
    let least (objective: int) (origin: float[]) (scales: float[]) : Scalarization = {
        Costs = scales |> Array.mapi (fun i scale -> (if i = objective then 1.0 else TieBreak) / scale)
        Target = origin
        Scales = [||]
    }

    /// Leads to where the diagonal through `target` meets the front.
    let towards (target: float[]) (scales: float[]) : Scalarization = {
        Costs = scales |> Array.map (fun scale -> TieBreak / scale)
        Target = target
        Scales = scales
    }

    let isMinimax (goal: Scalarization) : bool = goal.Scales.Length > 0

    /// The terms of which the largest counts.
    let levels (values: float[]) (goal: Scalarization) : float[] =
        goal.Scales |> Array.mapi (fun i scale -> (values[i] - goal.Target[i]) / scale)

    let cost (values: float[]) (goal: Scalarization) : float =
        Kernels.dot goal.Costs (Kernels.addScaled goal.Target -1.0 values) |> (~-)

    let merit (values: float[]) (goal: Scalarization) : float =
        cost values goal + (if isMinimax goal then Kernels.largest (levels values goal) else 0.0)

/// A nonlinear programme with sparse derivatives: what all Newton solves of one problem share.
[<ReferenceEquality>]
type internal Nlp = {
    Sparsity: Sparsity
    Objectives: int
    /// The auxiliary variable of each of the last rows.
    Owners: int[]
    Bounds: Box
    Conditions: Conditions
    /// For each finite bound of a variable that is not fixed: that variable, 1 if it is the lower or else -1, and its value.
    Bounded: int[]
    Signs: float[]
    Limits: float[]
    /// The outputs that must be at most 0.
    Inequalities: int[]
    /// For each of the problem's own variables, the least that its unit can be.
    LeastUnits: float[]
    /// The loss of merit that a solution may have.
    Tolerance: float
}

module internal Nlp =
    /// The merit's unit is the front's range. This leaves a stationarity well below 1e-8, for about one more step than 1e-6 would.
    [<Literal>]
    let Tolerance = 1e-9

    /// A run ends as unbounded long before it meets a bound this far out, and its barrier would overflow.
    [<Literal>]
    let private Infinite = 1e100

    let create (sparsity: Sparsity) (auxiliaries: Auxiliaries) (space: Space) : Nlp =
        let bounds = {
            Lower = Array.append space.Bounds.Lower auxiliaries.Bounds.Lower
            Upper = Array.append space.Bounds.Upper auxiliaries.Bounds.Upper
        }

        // What a kink's row is broken by passes into the constraints that use it.
        let own, rows = space.Conditions, auxiliaries.Owners.Length

        let allowed =
            Array.append own.Allowed[.. own.Count - 1] (Array.create rows (Kernels.smallest own.Allowed))

        let conditions = { own with Count = own.Count + rows; Allowed = allowed }
        let bounded, signs, limits = ResizeArray(), ResizeArray(), ResizeArray()

        let add (j: int) (sign: float) (limit: float) =
            if abs limit < Infinite && bounds.Lower[j] < bounds.Upper[j] then
                bounded.Add j
                signs.Add sign
                limits.Add limit

        for j in 0 .. sparsity.Variables - 1 do
            add j 1.0 bounds.Lower[j]
            add j -1.0 bounds.Upper[j]

        let objectives = sparsity.Outputs - conditions.Count
        let isEquality = Array.create conditions.Count false

        for k in conditions.Equalities do
            isEquality[k] <- true

        {
            Sparsity = sparsity
            Objectives = objectives
            Owners = auxiliaries.Owners |> Array.map ((+) space.Widths.Length)
            Bounds = bounds
            Conditions = conditions
            Bounded = bounded.ToArray()
            Signs = signs.ToArray()
            Limits = limits.ToArray()
            Inequalities =
                Array.init conditions.Count ((+) objectives)
                |> Array.filter (fun row -> not isEquality[row - objectives])
            LeastUnits = space.LeastWidths
            Tolerance = Tolerance
        }

    /// A typical change of each variable near a point: its size, or its bounds' width if that is less. An auxiliary variable
    /// changes as much as its rows do, if their units are given.
    let unitsAt (x: float[]) (rowUnits: float[]) (nlp: Nlp) : float[] =
        let units =
            Array.init (min x.Length nlp.Sparsity.Variables) (fun j ->
                if j < nlp.LeastUnits.Length then max nlp.LeastUnits[j] (abs x[j]) else abs x[j])

        if rowUnits.Length > 0 then
            nlp.Owners
            |> Array.iteri (fun k j -> units[j] <- max units[j] rowUnits[rowUnits.Length - nlp.Owners.Length + k])

        for j in 0 .. units.Length - 1 do
            units[j] <- min (nlp.Bounds.Upper[j] - nlp.Bounds.Lower[j]) units[j]

        units

    /// How much each output changes, to first order, when variables change by their units: an objective when all do, since it
    /// is weighed against the barrier of all bounds, and a constraint when one does.
    let swings (units: float[]) (jacobian: float[]) (nlp: Nlp) : float[] =
        let sparsity, rows = nlp.Sparsity, nlp.Sparsity.Jacobian

        let ofOne, ofAll =
            Array.append units (Array.zeroCreate sparsity.Lifted), Array.append units (Array.zeroCreate sparsity.Lifted)

        let swing (isSum: bool) (row: int) =
            let mutable total = 0.0

            for k in rows.Starts[row] .. rows.Starts[row + 1] - 1 do
                let part = abs jacobian[k] * (if isSum then ofAll else ofOne)[rows.Columns[k]]

                if part < infinity then
                    total <- if isSum then total + part else max total part

            total

        for k in 0 .. sparsity.Lifted - 1 do
            ofOne[units.Length + k] <- swing false (sparsity.Outputs + k)
            ofAll[units.Length + k] <- swing true (sparsity.Outputs + k)

        Array.init sparsity.Outputs (fun row -> swing (row < nlp.Objectives) row)
