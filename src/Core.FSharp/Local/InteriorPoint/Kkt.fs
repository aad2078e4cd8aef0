namespace MoFunctional.Core

open System

/// What was added to the Newton system's diagonal, in units: to make the Hessian definite, and for dependent rows.
[<Struct>]
type internal Regularization = { Primal: float; LastPrimal: float; Dual: float }

/// The Newton system of the barrier problem, with the slacks and the bounds' multipliers eliminated. Its unknowns are the
/// variables, t, the lifted cells, and the multiplier of each row. Inertia correction follows Wächter and Biegler (2006), §3.1.
module internal Kkt =
    /// The first shift of a Hessian that is not definite, and the limits of later ones.
    [<Literal>]
    let private FirstShift = 1e-4

    [<Literal>]
    let private LeastShift = 1e-30

    [<Literal>]
    let private GreatestShift = 1e30

    /// Far above rounding, so that dependent rows get a multiplier, and too small to slow the other rows' convergence.
    [<Literal>]
    let private DualShift = 1e-10

    [<Literal>]
    let private GreatestDualShift = 1e-8

    let unregularized: Regularization = { Primal = 0.0; LastPrimal = 0.0; Dual = DualShift }

    let private firstRow (sparsity: Sparsity) : int =
        sparsity.Variables + 1 + sparsity.Lifted

    let private size (sparsity: Sparsity) : int =
        firstRow sparsity + sparsity.Outputs + sparsity.Lifted

    /// The diagonal, the Hessian, the Jacobian and the column of t, in that order.
    let pattern (objectives: int) (sparsity: Sparsity) : SymmetricPattern =
        let rows, columns = ResizeArray(), ResizeArray()

        let unknown (column: int) =
            if column < sparsity.Variables then column else column + 1

        let add (row: int) (column: int) =
            rows.Add row
            columns.Add column

        let addAll (place: int -> int) (matrix: RowPattern) =
            for row in 0 .. matrix.Starts.Length - 2 do
                for k in matrix.Starts[row] .. matrix.Starts[row + 1] - 1 do
                    add (place row) (unknown matrix.Columns[k])

        for k in 0 .. size sparsity - 1 do
            add k k

        addAll unknown sparsity.Hessian
        addAll ((+) (firstRow sparsity)) sparsity.Jacobian

        for i in 0 .. objectives - 1 do
            add (firstRow sparsity + i) sparsity.Variables

        { Size = size sparsity; Rows = rows.ToArray(); Columns = columns.ToArray() }

    /// Room for the system's entries, which one solve uses again and again.
    let room (nlp: Nlp) : float[] =
        let sparsity = nlp.Sparsity

        Kernels.blank (
            size sparsity + sparsity.Hessian.Columns.Length + sparsity.Jacobian.Columns.Length + nlp.Objectives
        )

    /// Clears the entries of fixed variables, whose derivatives need not even be finite.
    let private mask (units: float[]) (isSymmetric: bool) (matrix: RowPattern) (first: int) (entries: float[]) : unit =
        let isFixed (j: int) = j < units.Length - 1 && units[j] = 0.0

        for row in 0 .. matrix.Starts.Length - 2 do
            for k in matrix.Starts[row] .. matrix.Starts[row + 1] - 1 do
                if isFixed matrix.Columns[k] || (isSymmetric && isFixed row) then
                    entries[first + k] <- 0.0

    /// Writes all but the diagonal. An empty Hessian stands for zeros.
    let private fillDerivatives (barrier: Barrier) (hessian: float[]) (jacobian: float[]) (entries: float[]) : unit =
        let nlp, sparsity = barrier.Nlp, barrier.Nlp.Sparsity
        let ofHessian, ofT = size sparsity, entries.Length - nlp.Objectives
        let ofJacobian = ofT - jacobian.Length

        if hessian.Length = 0 then
            Array.Clear(entries, ofHessian, ofJacobian - ofHessian)
        else
            hessian.CopyTo(entries, ofHessian)

        jacobian.CopyTo(entries, ofJacobian)

        if Scalarization.isMinimax barrier.Goal then
            (Kernels.scale -1.0 barrier.Goal.Scales).CopyTo(entries, ofT)
        else
            Array.Clear(entries, ofJacobian, sparsity.Jacobian.Starts[nlp.Objectives])
            Array.Clear(entries, ofT, nlp.Objectives)

        if Array.IndexOf(barrier.Units, 0.0, 0, sparsity.Variables) >= 0 then
            mask barrier.Units true sparsity.Hessian ofHessian entries
            mask barrier.Units false sparsity.Jacobian ofJacobian entries

    let private fillDiagonal (barrier: Barrier) (at: Iterate) (shifts: Regularization) (entries: float[]) : unit =
        let nlp, first = barrier.Nlp, firstRow barrier.Nlp.Sparsity
        Array.Clear(entries, 0, size nlp.Sparsity)

        for j in 0 .. barrier.Units.Length - 1 do
            let unit = barrier.Units[j]
            entries[j] <- if unit = 0.0 then 1.0 else shifts.Primal / (unit * unit)

        for k in 0 .. nlp.Bounded.Length - 1 do
            entries[nlp.Bounded[k]] <- entries[nlp.Bounded[k]] + at.Duals[k] / at.Slacks[k]

        for row in 0 .. barrier.RowUnits.Length - 1 do
            let isIdle = row < nlp.Objectives && not (Scalarization.isMinimax barrier.Goal)

            entries[first + row] <-
                if isIdle then -1.0 else -shifts.Dual * barrier.RowUnits[row] * barrier.RowUnits[row]

        for k in 0 .. barrier.Inequalities.Length - 1 do
            let row, side = first + barrier.Inequalities[k], nlp.Bounded.Length + k
            entries[row] <- entries[row] - at.Slacks[side] / at.Duals[side]

    /// Factors the system, with the least shifts from `first` on that give a minimum's inertia. Nothing if none does.
    let factor
        (barrier: Barrier)
        (room: float[])
        (hessian: float[])
        (point: Linearization)
        (first: Regularization)
        : Regularization voption =
        let rows = barrier.Nlp.Sparsity.Outputs + barrier.Nlp.Sparsity.Lifted

        let rec attempt (shifts: Regularization) =
            fillDiagonal barrier point.At shifts room
            let inertia = barrier.BackEnd.Factorization.Factor room

            if inertia.Zero = 0 && inertia.Negative = rows then
                ValueSome {
                    shifts with
                        LastPrimal = if shifts.Primal > 0.0 then shifts.Primal else shifts.LastPrimal
                }
            elif inertia.Negative < rows && shifts.Dual < GreatestDualShift then
                attempt { shifts with Dual = 100.0 * shifts.Dual }
            elif shifts.Primal > GreatestShift then
                ValueNone
            elif shifts.LastPrimal = 0.0 then
                attempt { shifts with Primal = max FirstShift (100.0 * shifts.Primal) }
            else
                attempt {
                    shifts with
                        Primal =
                            if shifts.Primal = 0.0 then
                                max LeastShift (shifts.LastPrimal / 3.0)
                            else
                                8.0 * shifts.Primal
                }

        fillDerivatives barrier hessian point.Jacobian room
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

        let solution = barrier.BackEnd.Factorization.Solve right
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
