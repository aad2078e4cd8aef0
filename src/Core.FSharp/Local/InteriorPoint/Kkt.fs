namespace MoFunctional.Core

open System

/// What was added to the Newton system's diagonal, in units: to make the Hessian definite, and for dependent rows.
[<Struct>]
type internal Regularization = { Primal: float; LastPrimal: float; Dual: float }

/// The Newton system of the barrier problem, with the slacks and the bounds' multipliers eliminated. Its unknowns are the
/// variables, t, the lifted cells, and the multiplier of each row. Inertia correction follows Wächter and Biegler (2006), §3.1.
/// It is posed in units: equilibration alone can leave a state's pivot as small as a rounding error.
module internal Kkt =
    /// The first shift of a Hessian that is not definite, and the limits of later ones.
    [<Literal>]
    let private FirstShift = 1e-6

    [<Literal>]
    let private LeastShift = 1e-30

    [<Literal>]
    let private GreatestShift = 1e30

    /// The factors by which a shift rises until it suffices, and by which the next one begins below it.
    [<Literal>]
    let private Rise = 8.0

    [<Literal>]
    let private Fall = 3.0

    /// Far above rounding, so that dependent rows get a multiplier, and too small to slow the other rows' convergence.
    [<Literal>]
    let private DualShift = 1e-10

    let unregularized: Regularization = { Primal = 0.0; LastPrimal = FirstShift; Dual = DualShift }

    let private firstRow (sparsity: Sparsity) : int =
        sparsity.Variables + 1 + sparsity.Lifted

    let size (sparsity: Sparsity) : int =
        firstRow sparsity + sparsity.Outputs + sparsity.Lifted

    let inline private unknown (sparsity: Sparsity) (column: int) : int =
        if column < sparsity.Variables then column else column + 1

    /// The diagonal, the Hessian, the Jacobian and the column of t, in that order.
    let pattern (objectives: int) (sparsity: Sparsity) : SymmetricPattern =
        let rows, columns = ResizeArray(), ResizeArray()

        let add (row: int) (column: int) =
            rows.Add row
            columns.Add column

        let addAll (place: int -> int) (matrix: RowPattern) =
            for row in 0 .. matrix.Starts.Length - 2 do
                for k in matrix.Starts[row] .. matrix.Starts[row + 1] - 1 do
                    add (place row) (unknown sparsity matrix.Columns[k])

        for k in 0 .. size sparsity - 1 do
            add k k

        addAll (unknown sparsity) sparsity.Hessian
        addAll ((+) (firstRow sparsity)) sparsity.Jacobian

        for i in 0 .. objectives - 1 do
            add (firstRow sparsity + i) sparsity.Variables

        { Size = size sparsity; Rows = rows.ToArray(); Columns = columns.ToArray() }

    let entries (nlp: Nlp) : int =
        size nlp.Sparsity
        + nlp.Sparsity.Hessian.Columns.Length
        + nlp.Sparsity.Jacobian.Columns.Length
        + nlp.Objectives

    /// A row's multiplier has the inverse of the row's unit, and a lifted cell's unit is its swing. An idle unknown has none.
    let private fillScaling (barrier: Barrier) (jacobian: float[]) : unit =
        let sparsity, scaling, first = barrier.Nlp.Sparsity, barrier.Scaling, firstRow barrier.Nlp.Sparsity
        barrier.Units.CopyTo(scaling, 0)

        for row in 0 .. sparsity.Outputs - 1 do
            let isIdle = row < barrier.Nlp.Objectives && not (Scalarization.isMinimax barrier.Goal)
            scaling[first + row] <- if isIdle then 0.0 else 1.0 / barrier.RowUnits[row]

        for cell in barrier.Units.Length .. first - 1 do
            let row = sparsity.Outputs + cell - barrier.Units.Length
            let mutable swing = 0.0

            for k in sparsity.Jacobian.Starts[row] .. sparsity.Jacobian.Starts[row + 1] - 2 do
                swing <-
                    Double.MaxNumber(swing, abs jacobian[k] * scaling[unknown sparsity sparsity.Jacobian.Columns[k]])

            scaling[cell] <- if swing > 0.0 then swing else 1.0
            scaling[first + row] <- 1.0 / scaling[cell]

    /// Writes all but the diagonal.
    let private fillDerivatives (barrier: Barrier) (hessian: float[]) (jacobian: float[]) : unit =
        let sparsity, entries, scaling = barrier.Nlp.Sparsity, barrier.Entries, barrier.Scaling
        let ofT = entries.Length - barrier.Nlp.Objectives

        let fill (place: int -> int) (matrix: RowPattern) (values: float[]) (first: int) =
            for row in 0 .. matrix.Starts.Length - 2 do
                let ofRow = scaling[place row]

                for k in matrix.Starts[row] .. matrix.Starts[row + 1] - 1 do
                    let scale = ofRow * scaling[unknown sparsity matrix.Columns[k]]
                    // The derivatives by a fixed variable need not even be finite.
                    entries[first + k] <- if scale = 0.0 then 0.0 else scale * values[k]

        fillScaling barrier jacobian
        fill (unknown sparsity) sparsity.Hessian hessian (size sparsity)
        fill ((+) (firstRow sparsity)) sparsity.Jacobian jacobian (ofT - jacobian.Length)
        Array.fill entries ofT barrier.Nlp.Objectives -scaling[sparsity.Variables]

    let private fillDiagonal (barrier: Barrier) (at: Iterate) (shifts: Regularization) : unit =
        let nlp, first, entries, scaling =
            barrier.Nlp, firstRow barrier.Nlp.Sparsity, barrier.Entries, barrier.Scaling

        Array.Clear(entries, 0, size nlp.Sparsity)

        for j in 0 .. barrier.Units.Length - 1 do
            entries[j] <- if scaling[j] = 0.0 then 1.0 else shifts.Primal

        // The shift grows towards a bound. An even one that tames the variables there would halt all others.
        for k in 0 .. nlp.Bounded.Length - 1 do
            let j = nlp.Bounded[k]
            entries[j] <- entries[j] + (scaling[j] * at.Duals[k] + shifts.Primal) * (scaling[j] / at.Slacks[k])

        for row in first .. first + barrier.RowUnits.Length - 1 do
            entries[row] <- if scaling[row] = 0.0 then -1.0 else -shifts.Dual

        for k in 0 .. barrier.Inequalities.Length - 1 do
            let row, side = first + barrier.Inequalities[k], nlp.Bounded.Length + k
            entries[row] <- entries[row] - scaling[row] * at.Slacks[side] * (scaling[row] / at.Duals[side])

    /// Factors the system, with the least shifts from `first` on that give a minimum's inertia. Nothing if none does.
    let factor
        (barrier: Barrier)
        (hessian: float[])
        (point: Linearization)
        (first: Regularization)
        : Regularization voption =
        let rows = barrier.Nlp.Sparsity.Outputs + barrier.Nlp.Sparsity.Lifted

        let rec attempt (shifts: Regularization) =
            fillDiagonal barrier point.At shifts
            let inertia = barrier.BackEnd.Factorization.Factor barrier.Entries

            if inertia.Zero = 0 && inertia.Negative = rows then
                ValueSome {
                    shifts with
                        LastPrimal = if shifts.Primal > 0.0 then shifts.Primal else shifts.LastPrimal
                }
            elif shifts.Primal > GreatestShift then
                ValueNone
            elif shifts.Primal > 0.0 then
                attempt { shifts with Primal = Rise * shifts.Primal }
            else
                attempt { shifts with Primal = max LeastShift (shifts.LastPrimal / Fall) }

        fillDerivatives barrier hessian point.Jacobian
        if Kernels.allFinite point.Gradient then attempt first else ValueNone

    /// The Newton step that removes this residual of the rows, and brings each slack times its dual to its target.
    let step (barrier: Barrier) (point: Linearization) (residual: float[]) (targets: float[]) : Increment =
        let nlp, at, first = barrier.Nlp, point.At, firstRow barrier.Nlp.Sparsity
        let right = Array.zeroCreate (size nlp.Sparsity)

        for j in 0 .. point.Gradient.Length - 1 do
            right[j] <- -point.Gradient[j]

        for k in 0 .. nlp.Bounded.Length - 1 do
            right[nlp.Bounded[k]] <- right[nlp.Bounded[k]] + nlp.Signs[k] * targets[k] / at.Slacks[k]

        for row in 0 .. residual.Length - 1 do
            right[first + row] <- -residual[row]

        for k in 0 .. barrier.Inequalities.Length - 1 do
            let row, side = first + barrier.Inequalities[k], nlp.Bounded.Length + k
            right[row] <- right[row] + at.Slacks[side] - targets[side] / at.Duals[side]

        let inUnits = Kernels.multiply barrier.Scaling
        let solution = inUnits (barrier.BackEnd.Factorization.Solve(inUnits right))
        let slacks, duals = Kernels.blank targets.Length, Kernels.blank targets.Length

        for k in 0 .. nlp.Bounded.Length - 1 do
            slacks[k] <- nlp.Signs[k] * solution[nlp.Bounded[k]]
            duals[k] <- (targets[k] - at.Duals[k] * slacks[k]) / at.Slacks[k] - at.Duals[k]

        for k in 0 .. barrier.Inequalities.Length - 1 do
            let side = nlp.Bounded.Length + k
            duals[side] <- solution[first + barrier.Inequalities[k]]
            slacks[side] <- (targets[side] - at.Slacks[side] * duals[side]) / at.Duals[side] - at.Slacks[side]

        {
            DX = solution.AsSpan(0, point.Gradient.Length).ToArray()
            DY = solution.AsSpan(first, residual.Length).ToArray()
            DSlacks = slacks
            DDuals = duals
        }
