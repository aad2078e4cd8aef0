namespace MoFunctional.Core

/// Adaptive operator selection by probability matching (Thierens 2005): the moves share the budget by their recent gain
/// per evaluation. Each array has an entry for each move.
[<ReferenceEquality>]
type internal OperatorSelection = {
    Shares: float[]
    /// What a move has spent beyond its share.
    Debts: float[]
    /// Recent gains and costs. Old ones fade.
    Gains: float[]
    Costs: float[]
}

module internal OperatorSelection =

    let create (floors: float[]) : OperatorSelection =
        let zeros = Array.zeroCreate floors.Length

        {
            Shares = Kernels.scale (1.0 / Array.sum floors) floors
            Debts = zeros
            Gains = zeros
            Costs = zeros
        }

    /// The moves, in the order that their turns come.
    let queue (credit: OperatorSelection) : int[] =
        let moves = Array.init credit.Debts.Length id
        System.Array.Sort(Kernels.divide credit.Debts credit.Shares, moves)
        moves

    /// Lets time pass until this move is out of debt.
    let advanceTo (move: int) (credit: OperatorSelection) : OperatorSelection =
        let debts = Kernels.addScaled credit.Debts (-credit.Debts[move] / credit.Shares[move]) credit.Shares
        { credit with Debts = debts |> Array.map (max 0.0) }

    let book (costs: float[]) (gains: float[]) (credit: OperatorSelection) : OperatorSelection = {
        credit with
            Debts = Kernels.addScaled credit.Debts 1.0 costs
            Costs = Kernels.addScaled credit.Costs 1.0 costs
            Gains = Kernels.addScaled credit.Gains 1.0 gains
    }

    /// Shares out `stake` beside the floors, and keeps `memory` of the past. `unit` is a cost too small to judge a move by.
    let reshare
        (fits: float[])
        (floors: float[])
        (stake: float)
        (unit: float)
        (memory: float)
        (credit: OperatorSelection)
        : OperatorSelection =
        let merits = Array.map2 (fun gain cost -> sqrt (gain / (cost + unit))) credit.Gains credit.Costs
        let earned = stake / max 1e-300 (Array.sum merits)

        {
            credit with
                Shares = Kernels.multiply fits (Kernels.addScaled floors earned merits)
                Gains = Kernels.scale memory credit.Gains
                Costs = Kernels.scale memory credit.Costs
        }
