namespace MoFunctional.Core

/// Shares the budget among the moves by their recent gain per evaluation. Each array has an entry for each move.
[<ReferenceEquality>]
type internal Ledger = {
    Shares: float[]
    /// What a move has spent beyond its share.
    Debts: float[]
    /// Recent gains and costs. Old ones fade.
    Gains: float[]
    Costs: float[]
}

module internal Ledger =

    let create (floors: float[]) : Ledger =
        let zeros = Array.zeroCreate floors.Length

        {
            Shares = Kernels.scale (1.0 / Array.sum floors) floors
            Debts = zeros
            Gains = zeros
            Costs = zeros
        }

    /// The moves, in the order that their turns come.
    let queue (ledger: Ledger) : int[] =
        let moves = Array.init ledger.Debts.Length id
        System.Array.Sort(Kernels.divide ledger.Debts ledger.Shares, moves)
        moves

    /// Lets time pass until this move is out of debt.
    let advanceTo (move: int) (ledger: Ledger) : Ledger =
        let debts = Kernels.addScaled ledger.Debts (-ledger.Debts[move] / ledger.Shares[move]) ledger.Shares
        { ledger with Debts = debts |> Array.map (max 0.0) }

    let book (costs: float[]) (gains: float[]) (ledger: Ledger) : Ledger = {
        ledger with
            Debts = Kernels.addScaled ledger.Debts 1.0 costs
            Costs = Kernels.addScaled ledger.Costs 1.0 costs
            Gains = Kernels.addScaled ledger.Gains 1.0 gains
    }

    /// Shares out `stake` beside the floors, and keeps `memory` of the past. `unit` is a cost too small to judge a move by.
    let reshare
        (fits: float[])
        (floors: float[])
        (stake: float)
        (unit: float)
        (memory: float)
        (ledger: Ledger)
        : Ledger =
        let merits = Array.map2 (fun gain cost -> sqrt (gain / (cost + unit))) ledger.Gains ledger.Costs
        let earned = stake / max 1e-300 (Array.sum merits)

        {
            ledger with
                Shares = Kernels.multiply fits (Kernels.addScaled floors earned merits)
                Gains = Kernels.scale memory ledger.Gains
                Costs = Kernels.scale memory ledger.Costs
        }
