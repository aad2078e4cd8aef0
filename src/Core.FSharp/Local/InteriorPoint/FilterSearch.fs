namespace MoFunctional.Core

/// The two measures that a step may trade: θ, the infeasibility, and φ, the barrier function.
[<ReferenceEquality>]
type internal Standing = { Infeasibility: float; Merit: float }

/// The filter line search of Wächter and Biegler (2006). The constants are theirs.
module internal FilterSearch =
    [<Literal>]
    let private Margin = 1e-5

    [<Literal>]
    let private Armijo = 1e-8

    [<Literal>]
    let private MostTrials = 40

    /// The relative error of a merit that is put down to rounding.
    [<Literal>]
    let private Rounding = 1e-14

    /// A step that was accepted, and what it adds to the filter.
    [<ReferenceEquality>]
    type Accepted = { Trial: Iterate; Change: Increment; Step: float; Blocks: Standing option }

    let standing (barrier: Barrier) (mu: float) (at: Iterate) : Standing = {
        Infeasibility = Optimality.infeasibility barrier (Iterate.residual barrier at)
        Merit = Iterate.objective barrier at - mu * Iterate.logSlacks at
    }

    /// What a later iterate must improve on.
    let envelope (standing: Standing) : Standing = {
        Infeasibility = (1.0 - Margin) * standing.Infeasibility
        Merit = standing.Merit - Armijo * standing.Infeasibility
    }

    let passes (filter: Standing list) (trial: Standing) : bool =
        filter |> List.forall (fun entry -> trial.Infeasibility < entry.Infeasibility || trial.Merit < entry.Merit)

    /// The share of the way to a side that a step may go.
    let boundaryShare (mu: float) : float = max 0.99 (1.0 - max mu 1e-8)

    /// Searches along the Newton step, once the system is factored. Below the infeasibility `slight`, the merit must fall.
    let search
        (barrier: Barrier)
        (mu: float)
        (slight: float)
        (filter: Standing list)
        (point: Linearization)
        : Accepted option =
        let at = point.At
        let here, targets = standing barrier mu at, Array.create at.Slacks.Length mu
        let newton = Kkt.step barrier point point.Residual targets

        let slope =
            Kernels.dot (Iterate.gradient barrier 1.0 (Array.zeroCreate at.Y.Length)) newton.DX
            - mu * Array.sum (Kernels.divide newton.DSlacks at.Slacks)

        let noise =
            Rounding * (abs here.Merit + abs (Kernels.dot barrier.Goal.Costs at.Values) + abs (Array.last at.X))

        let judge (step: float) =
            let trial = Iterate.levelled barrier (Iterate.advance barrier step newton at)
            let there = standing barrier mu trial

            let accept (blocks: Standing option) =
                Some { Trial = trial; Change = newton; Step = step; Blocks = blocks }

            let isNegligible = abs slope < 1e-3 * barrier.Nlp.Tolerance && there.Infeasibility < 1e-6

            if not (Kernels.allFinite trial.Values) then
                None
            elif isNegligible then
                accept None
            elif not (passes filter there) then
                None
            elif slope < 0.0 && here.Infeasibility <= slight && step * (-slope) ** 2.3 > here.Infeasibility ** 1.1 then
                if there.Merit <= here.Merit + Armijo * step * slope + noise then accept None else None
            elif passes [ envelope here ] { there with Merit = there.Merit - noise } then
                accept (Some(envelope here))
            else
                None

        let shortest =
            0.05
            * (if slope < 0.0 && here.Infeasibility <= slight then
                   min Margin (Armijo * here.Infeasibility / -slope)
               else
                   Margin)

        let rec backtrack (trials: int) (step: float) =
            judge step
            |> Option.orElseWith (fun () ->
                if trials < MostTrials && 0.5 * step >= shortest then backtrack (trials + 1) (0.5 * step) else None)

        if Kernels.allFinite newton.DX then
            backtrack 1 (Iterate.toBoundary (boundaryShare mu) at.Slacks newton.DSlacks)
        else
            None
