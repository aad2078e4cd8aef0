namespace MoFunctional.Core

/// How a Newton solve ended.
[<Struct>]
type internal Status =
    | Optimal
    /// The violation of the constraints is at a local minimum above their tolerance.
    | LocallyInfeasible
    | Diverged
    /// It ran out of steps, or found none that is accepted, as at a kink.
    | Stuck

/// Where a Newton solve ended, and how many systems it formed.
[<ReferenceEquality>]
type internal Ended = { Status: Status; Last: Linearization; Steps: int }

/// When an iterate is a solution.
module internal Optimality =
    /// What is accepted where rounding or degeneracy allows no further progress.
    [<Literal>]
    let Acceptable = 1e-6

    /// Variables beyond this many units have run away.
    [<Literal>]
    let private Horizon = 1e20

    /// A Newton step below this share of every unit is lost in rounding.
    [<Literal>]
    let private Resting = 1e-7

    let weightedSize (weights: float[]) (values: float[]) : float =
        let mutable sum = 0.0

        for k in 0 .. weights.Length - 1 do
            sum <- sum + abs (weights[k] * values[k])

        sum

    /// The sum of the rows' residuals, in units.
    let infeasibility (barrier: Barrier) (residual: float[]) : float =
        let mutable sum = 0.0

        for row in 0 .. residual.Length - 1 do
            sum <- sum + abs residual[row] / barrier.RowUnits[row]

        sum

    /// Whether each constraint holds within the user's tolerance, and within this share of its unit.
    let isFeasible (share: float) (barrier: Barrier) (values: float[]) : bool =
        let nlp = barrier.Nlp

        let holds (k: int) (value: float) =
            value <= min nlp.Conditions.Allowed[k] (share * barrier.RowUnits[nlp.Objectives + k])

        nlp.Inequalities |> Array.forall (fun row -> holds (row - nlp.Objectives) values[row])
        && nlp.Conditions.Equalities |> Array.forall (fun k -> holds k (abs values[nlp.Objectives + k]))

    /// An estimate of the merit that is still to gain or to give back. The last step bounds the next, so its product with
    /// the dual residual bounds the Newton decrement, which needs no units.
    let error (barrier: Barrier) (lastStep: float[]) (point: Linearization) : float =
        let dual = Kernels.multiply point.DualResidual barrier.Units

        // Under a huge curvature, rounding leaves a residual that no step can lower.
        let isResting =
            lastStep.Length > 0
            && Array.forall2 (fun step unit -> abs step <= Resting * unit) lastStep[.. dual.Length - 1] barrier.Units

        Iterate.gap point.At
        + weightedSize point.At.Y point.Residual
        + weightedSize lastStep point.DualResidual
        + (if isResting then 0.0 else Kernels.dot dual dual)

    let holds (tolerance: float) (barrier: Barrier) (lastStep: float[]) (point: Linearization) : bool =
        error barrier lastStep point <= tolerance && isFeasible tolerance barrier point.At.Values

    /// The barrier parameter whose gap is well within the tolerance.
    let leastBarrier (barrier: Barrier) : float =
        0.1 * barrier.Nlp.Tolerance / float (max 1 (Iterate.sides barrier))

    /// The minimax term does not count, since a tiny scale alone makes it huge.
    let hasDiverged (barrier: Barrier) (at: Iterate) : bool =
        let own = at.X.Length - 2
        Array.exists2 (fun x unit -> abs x > Horizon * max unit 1.0 && unit > 0.0) at.X[..own] barrier.Units[..own]
