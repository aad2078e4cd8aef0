namespace MoFunctional.Core

open System

/// The quick interior-point method, for a start near a solution: the predictor-corrector of Mehrotra (1992), with the
/// centrality corrections of Gondzio (1996). It has no line search, so it gives up when it stops gaining.
module internal Mehrotra =
    /// The steps in a row that may fail to lower both the least error and the least merit so far.
    [<Literal>]
    let private Patience = 12

    /// The merit counts each row's residual at this multiple of its multiplier.
    [<Literal>]
    let private Penalty = 2.0

    [<Literal>]
    let private MostCorrections = 2

    /// A step this long needs no correction.
    [<Literal>]
    let private LongStep = 0.9

    /// Products within this factor of μ are central enough.
    [<Literal>]
    let private Neighbourhood = 10.0

    let private steps (share: float) (at: Iterate) (change: Increment) : struct (float * float) =
        Iterate.toBoundary share at.Slacks change.DSlacks, Iterate.toBoundary share at.Duals change.DDuals

    let private productsAfter (struct (primal: float, dual: float)) (change: Increment) (at: Iterate) : float[] =
        Kernels.multiply
            (Kernels.addScaled at.Slacks primal change.DSlacks)
            (Kernels.addScaled at.Duals dual change.DDuals)

    /// Aims at a longer step, and moves the products that would stray there back towards μ.
    let rec private centred
        (barrier: Barrier)
        (point: Linearization)
        (mu: float)
        (left: int)
        (targets: float[])
        (change: Increment)
        : Increment =
        let struct (primal, dual) = steps 1.0 point.At change

        if left = 0 || min primal dual >= LongStep then
            change
        else
            let longer (step: float) = min 1.0 (1.5 * step + 0.3)
            let moved = productsAfter (struct (longer primal, longer dual)) change point.At

            for k in 0 .. moved.Length - 1 do
                let wanted = Math.Clamp(moved[k], mu / Neighbourhood, mu * Neighbourhood)
                moved[k] <- targets[k] + max (wanted - moved[k]) (-Neighbourhood * mu)

            let corrected = Kkt.step barrier point point.Residual moved
            let struct (newPrimal, newDual) = steps 1.0 point.At corrected

            if newPrimal + newDual > 1.01 * (primal + dual) then
                centred barrier point mu (left - 1) moved corrected
            else
                change

    let private direction (barrier: Barrier) (point: Linearization) : Increment * float =
        let at = point.At
        let affine = Kkt.step barrier point point.Residual (Array.zeroCreate at.Slacks.Length)

        if at.Slacks.Length = 0 then
            affine, 0.0
        else
            let struct (primal, dual) as lengths = steps 1.0 at affine
            let ratio = min 1.0 (Array.sum (productsAfter lengths affine at) / Iterate.gap at)
            let mu = max (Optimality.leastBarrier barrier) (pown ratio 3 * Iterate.gap at / float at.Slacks.Length)
            // The predictor's second-order term is trusted as far as the predictor could go.
            let trust = min 1.0 (10.0 * primal * dual)

            let targets =
                Kernels.addScaled
                    (Array.create at.Slacks.Length mu)
                    -trust
                    (Kernels.multiply affine.DSlacks affine.DDuals)

            centred barrier point mu MostCorrections targets (Kkt.step barrier point point.Residual targets), ratio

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
