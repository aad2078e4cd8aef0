namespace MoFunctional.Core

/// The safe interior-point method: barrier problems for a falling μ, each by Newton steps under a filter
/// (Wächter and Biegler 2006, Algorithm A). It converges from far away, and from infeasible points.
module internal BarrierMethod =
    /// A barrier problem is solved once its error is this multiple of μ.
    [<Literal>]
    let private Closeness = 10.0

    /// So many acceptable iterates in a row end a solve that converges no further.
    [<Literal>]
    let private Patience = 12

    /// So many short steps in a row show a jam, from which the restoration leads away.
    [<Literal>]
    let private Jam = 12

    [<Literal>]
    let private ShortStep = 1e-3

    [<ReferenceEquality>]
    type private State = {
        Point: Linearization
        LastStep: float[]
        Mu: float
        Filter: Standing list
        Shifts: Regularization
        Steps: int
        Acceptables: int
        ShortSteps: int
    }

    let private barrierError (barrier: Barrier) (mu: float) (point: Linearization) : float =
        let at = point.At

        max
            (Kernels.largestMagnitude (Kernels.multiply point.DualResidual barrier.Units))
            (Kernels.largestMagnitude (Kernels.divide point.Residual barrier.RowUnits))
        |> max (Kernels.largestMagnitude (Kernels.multiply at.Slacks at.Duals) - mu)

    let private withDualStep (barrier: Barrier) (mu: float) (accepted: FilterSearch.Accepted) : Iterate =
        let at, change = accepted.Trial, accepted.Change
        let step = Iterate.toBoundary (FilterSearch.boundaryShare mu) at.Duals change.DDuals
        let duals = Kernels.addScaled at.Duals step change.DDuals
        Iterate.withMultipliers barrier (Kernels.addScaled at.Y accepted.Step change.DY) duals at

    let run (barrier: Barrier) (mostSteps: int) (firstMu: float) (start: Iterate) : Ended =
        let least = Optimality.leastBarrier barrier
        let first = max 1.0 (Optimality.infeasibility barrier (Iterate.residual barrier start))
        let opening = [ { Infeasibility = 1e4 * first; Merit = -infinity } ]

        let rec lowered (state: State) =
            if state.Mu > least && barrierError barrier state.Mu state.Point <= max (Closeness * state.Mu) 1e-8 then
                lowered {
                    state with
                        Mu = max least (min (0.2 * state.Mu) (state.Mu ** 1.5))
                        Filter = opening
                }
            else
                state

        let rec from (state: State) =
            let point = state.Point
            let finish (status: Status) = { Status = status; Last = point; Steps = state.Steps }
            let isAcceptable = Optimality.holds Optimality.Acceptable barrier state.LastStep point

            if
                isAcceptable
                && state.Steps > 0
                && (state.Acceptables >= Patience || Optimality.holds barrier.Nlp.Tolerance barrier state.LastStep point)
            then
                finish Optimal
            elif Optimality.hasDiverged barrier point.At then
                finish Diverged
            elif state.Steps >= mostSteps then
                finish (if isAcceptable then Optimal else Stuck)
            else
                step isAcceptable (lowered state)

        and step (isAcceptable: bool) (state: State) =
            let point, mu = state.Point, state.Mu
            let finish (status: Status) = { Status = status; Last = point; Steps = state.Steps + 1 }
            let hessian = barrier.BackEnd.Derivatives.Hessian()

            let isInfeasible () =
                not (Optimality.isFeasible barrier.Nlp.Tolerance barrier point.At.Values)

            match Kkt.factor barrier hessian point { state.Shifts with Primal = 0.0 } with
            | ValueNone -> finish (if isAcceptable then Optimal else Stuck)
            | ValueSome shifts ->
                match FilterSearch.search barrier mu (1e-4 * first) state.Filter point with
                | Some accepted when state.ShortSteps < Jam || not (isInfeasible ()) ->
                    from {
                        state with
                            Point = Iterate.linearize barrier (withDualStep barrier mu accepted)
                            LastStep = accepted.Change.DX
                            Filter = Option.toList accepted.Blocks @ state.Filter
                            Shifts = shifts
                            Steps = state.Steps + 1
                            Acceptables = if isAcceptable then state.Acceptables + 1 else 0
                            ShortSteps = if accepted.Step < ShortStep then state.ShortSteps + 1 else 0
                    }
                | _ when isAcceptable -> finish Optimal
                | _ when Optimality.infeasibility barrier point.Residual > barrier.Nlp.Tolerance -> restore state
                | _ -> finish Stuck

        and restore (state: State) =
            let filter =
                FilterSearch.envelope (FilterSearch.standing barrier state.Mu state.Point.At) :: state.Filter

            let accepts = FilterSearch.standing barrier state.Mu >> FilterSearch.passes filter

            match Restoration.run barrier state.Mu accepts state.Point.At with
            | Error ended ->
                let isFeasible = Optimality.isFeasible infinity barrier ended.Last.At.Values

                {
                    ended with
                        Status = (if isFeasible then Stuck else ended.Status)
                        Steps = state.Steps + 1 + ended.Steps
                }
            | Ok(restored, steps) ->
                from {
                    state with
                        Point = Iterate.linearize barrier restored
                        Filter = filter
                        Steps = state.Steps + 1 + steps
                        ShortSteps = 0
                }

        from {
            Point = Iterate.linearize barrier start
            LastStep = [||]
            Mu = max least firstMu
            Filter = opening
            Shifts = Kkt.unregularized
            Steps = 0
            Acceptables = 0
            ShortSteps = 0
        }
