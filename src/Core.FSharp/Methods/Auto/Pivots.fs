namespace MoFunctional.Core

/// Finds the variables over which the objectives disagree: those move a point along the front.
module internal Pivots =

    /// Adds one Jacobian's vote. A variable gets a share of it if one objective rises with it and another falls.
    let vote (space: Space) (scales: float[]) (jacobian: float[]) (votes: float[]) : float[] =
        let conflicts = Kernels.blank votes.Length
        let mutable total = 0.0

        for j in 0 .. votes.Length - 1 do
            let mutable rise = 0.0
            let mutable fall = 0.0

            for i in 0 .. scales.Length - 1 do
                let slope = jacobian[i * votes.Length + j] / scales[i]

                if slope > rise then
                    rise <- slope
                elif -slope > fall then
                    fall <- -slope

            let isMovable = space.Bounds.Lower[j] < space.Bounds.Upper[j]
            conflicts[j] <- if isMovable then System.Double.MinNative(rise, fall) * space.Widths[j] else 0.0
            total <- total + conflicts[j]

        if total > 1e-200 && total < infinity then
            Kernels.addScaled votes (1.0 / total) conflicts
        else
            votes

    /// Up to `count` variables with the most votes. The current ones stay unless those are clearly better.
    let choose (count: int) (current: int[]) (votes: float[]) : int[] =
        let left = Kernels.copy votes

        let best = [|
            for _ in 1..count do
                let j = Kernels.indexOfLargest left

                if left[j] > 0.0 then
                    left[j] <- 0.0
                    j
        |]

        let support (pivots: int[]) =
            pivots |> Array.sumBy (fun j -> votes[j])

        if current.Length = best.Length && support current >= 0.7 * support best then current else best

    /// The share of all votes that the pivots have. Near 1, the other variables only set the distance to the front.
    let share (pivots: int[]) (votes: float[]) : float =
        (pivots |> Array.sumBy (fun j -> votes[j])) / max 1e-100 (Array.sum votes)
