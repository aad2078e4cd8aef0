namespace MoFunctional.Core

open System

/// The quick interior-point method, for a start near a solution: the predictor-corrector of Mehrotra (1992).
/// It has no line search, so it gives up when it stops gaining.
module internal Mehrotra =
    /// The steps in a row that may fail to lower both the least error and the least merit so far.
    [<Literal>]
    let private Patience = 12

    /// The merit counts each row's residual at this multiple of its multiplier.
    [<Literal>]
    let private Penalty = 2.0

    let private steps (share: float) (at: Iterate) (change: Increment) : struct (float * float) =
        Iterate.toBoundary share at.Slacks change.DSlacks, Iterate.toBoundary share at.Duals change.DDuals

    let private direction (barrier: Barrier) (point: Linearization) : Increment * float =
        let at = point.At
        let affine = Kkt.step barrier point point.Residual (Array.zeroCreate at.Slacks.Length)

        if at.Slacks.Length = 0 then
            affine, 0.0
        else
            let struct (primal, dual) = steps 1.0 at affine

            let slacks, duals =
                Kernels.addScaled at.Slacks primal affine.DSlacks, Kernels.addScaled at.Duals dual affine.DDuals

            let ratio = min 1.0 (Kernels.dot slacks duals / Iterate.gap at)
            // Under a barrier far below what the predictor would gain, the steps creep from bound to bound.
            let stake = max (Iterate.gap at) (abs (Kernels.dot affine.DX point.DualResidual))
            let mu = max (Optimality.leastBarrier barrier) (pown ratio 3 * stake / float at.Slacks.Length)
            // The predictor's second-order term is trusted as far as the predictor could go.
            let trust = min 1.0 (10.0 * primal * dual)

            let targets =
                Kernels.addScaled
                    (Array.create at.Slacks.Length mu)
                    -trust
                    (Kernels.multiply affine.DSlacks affine.DDuals)

            Kkt.step barrier point point.Residual targets, ratio

    let run (barrier: Barrier) (mostSteps: int) (start: Iterate) : Ended =
        let rec from
            (count: int)
            (least: float, best: float)
            (idle: int)
            (shifts: Regularization)
            (point: Linearization)
            =
            let finish (status: Status) (last: Linearization) = { Status = status; Last = last; Steps = count }
            let hessian = barrier.BackEnd.Derivatives.Hessian()

            match Kkt.factor barrier hessian point { shifts with Primal = 0.0 } with
            | ValueNone -> finish Stuck point
            | ValueSome shifts ->
                let at, (change, ratio) = point.At, direction barrier point
                let struct (primal, dual) = steps (1.0 - Math.Clamp(0.1 * ratio, 1e-6, 0.02)) at change
                let moved = Iterate.advance barrier primal change at

                if not (Kernels.allFinite moved.Values) then
                    finish Stuck point
                else
                    let next =
                        moved
                        |> Iterate.withMultipliers
                            barrier
                            (Kernels.addScaled at.Y dual change.DY)
                            (Kernels.addScaled at.Duals dual change.DDuals)
                        |> Iterate.linearize barrier

                    let error = Optimality.error barrier change.DX next
                    let standing = error + Optimality.infeasibility barrier next.Residual / float next.Residual.Length

                    let merit =
                        Iterate.objective barrier next.At + Penalty * Optimality.weightedSize next.At.Y next.Residual
                    // On the way down from a saddle, the error grows.
                    let gains = standing < least || merit < best - barrier.Nlp.Tolerance

                    if
                        error <= barrier.Nlp.Tolerance
                        && Optimality.isFeasible barrier.Nlp.Tolerance barrier next.At.Values
                    then
                        finish Optimal next
                    elif count >= mostSteps || (idle >= Patience && not gains) then
                        finish Stuck next
                    else
                        from
                            (count + 1)
                            (min least standing, min best merit)
                            (if gains then 0 else idle + 1)
                            shifts
                            next

        from 1 (infinity, infinity) 0 Kkt.unregularized (Iterate.linearize barrier start)
