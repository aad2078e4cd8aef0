namespace MoFunctional.Core

/// The way back to the constraints when no step is accepted: damped Newton steps on half the squared residual, within
/// the bounds (Levenberg and Marquardt). With the rows' multipliers as their residuals, it has the usual Newton system.
module internal Restoration =
    [<Literal>]
    let private MostSteps = 150

    /// The share of the infeasibility that may remain.
    [<Literal>]
    let private Remainder = 0.3

    [<Literal>]
    let private LeastDamping = 1e-12

    /// The barrier beside the squared residual: enough to keep off the bounds, and too little to hold the residual up.
    [<Literal>]
    let private BarrierShare = 1e-2

    /// A decrease below this share of the squared residual shows a local minimum.
    [<Literal>]
    let private Flat = 1e-7

    let private squared (barrier: Barrier) (at: Iterate) : float =
        let scaled = Kernels.divide (Iterate.residual barrier at) barrier.RowUnits
        0.5 * Kernels.dot scaled scaled

    /// Multipliers on the central path of the barrier parameter μ.
    let private centred (barrier: Barrier) (mu: float) (y: float[]) (at: Iterate) : Iterate =
        Iterate.withMultipliers barrier y (at.Slacks |> Array.map (fun slack -> mu / slack)) at

    /// An iterate that `accepts` takes, with the steps that it cost; or where it got stuck.
    let run (barrier: Barrier) (mu: float) (accepts: Iterate -> bool) (start: Iterate) : Result<Iterate * int, Ended> =
        let squares = Kernels.multiply barrier.RowUnits barrier.RowUnits
        let wanted = Remainder * Optimality.infeasibility barrier (Iterate.residual barrier start)

        let barrierOf (at: Iterate) =
            BarrierShare * squared barrier at / float (max 1 at.Slacks.Length)

        let rec from (steps: int) (own: float) (damping: float) (shifts: Regularization) (at: Iterate) =
            let y = Kernels.divide (Iterate.residual barrier at) squares
            let point = Iterate.linearizeWith 0.0 barrier (Iterate.withMultipliers barrier y at.Duals at)

            let fail (status: Status) =
                Error { Status = status; Last = point; Steps = steps }

            let merit (at: Iterate) =
                squared barrier at - own * Iterate.logSlacks at

            let hessian = barrier.BackEnd.Derivatives.Hessian()

            match Kkt.factor barrier hessian point { shifts with Primal = damping; Dual = 1.0 } with
            | ValueSome shifts when steps < MostSteps ->
                let residual = Kernels.addScaled point.Residual -1.0 (Kernels.multiply point.At.Y squares)
                let change = Kkt.step barrier point residual (Array.create at.Slacks.Length own)
                let before, longest = merit at, Iterate.toBoundary 0.99 at.Slacks change.DSlacks

                let rec search (step: float) =
                    let trial = Iterate.advance barrier step change at

                    if Kernels.allFinite trial.Values && merit trial < before then Some(step, trial)
                    elif step > 1e-8 * longest then search (0.3 * step)
                    else None

                match search longest with
                | None -> fail LocallyInfeasible
                | Some(step, trial) ->
                    let duals =
                        Kernels.addScaled at.Duals (Iterate.toBoundary 0.99 at.Duals change.DDuals) change.DDuals

                    let isSlow = step = 1.0 && before - merit trial < 1e-3 * squared barrier at

                    if Optimality.infeasibility barrier (Iterate.residual barrier trial) <= wanted && accepts trial then
                        Ok(centred barrier mu (Array.zeroCreate y.Length) trial, steps + 1)
                    elif isSlow && own < Flat * barrierOf at && before - merit trial < Flat * squared barrier at then
                        fail LocallyInfeasible
                    else
                        let next = max LeastDamping (shifts.Primal * (if step = longest then 0.2 else 4.0))

                        from (steps + 1) (min (barrierOf trial) (if isSlow then 0.1 * own else own)) next shifts {
                            trial with
                                Duals = duals
                        }
            | _ -> fail Stuck

        let own = barrierOf start

        from
            0
            own
            (min 1.0 (1e-2 * squared barrier start + LeastDamping))
            Kkt.unregularized
            (centred barrier own (Kernels.copy start.Y) start)
