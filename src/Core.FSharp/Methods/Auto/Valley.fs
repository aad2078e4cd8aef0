namespace MoFunctional.Core

/// The lowest valley found: the points that are best for the values of their pivots.
[<ReferenceEquality>]
type internal Valley = {
    Sheet: Sheet
    /// How likely a scan and a redraw are to find a lower valley: 1 at first, and less after each that fails.
    ScanDoubt: float
    RedrawDoubt: float
    /// The shortest move of one variable, in widths, that is known to lead over a ridge into another valley.
    Hop: float option
    /// Whether the variables cannot be tuned one by one, so that it takes the corrector to reach the floor.
    IsCoupled: bool
    /// The recent share of settlings that arrived at a feasible point.
    Health: float
}

module internal Valley =

    let unexplored (pivots: int[]) : Valley = {
        Sheet = Sheet.empty (ByPivots pivots)
        ScanDoubt = 1.0
        RedrawDoubt = 1.0
        Hop = None
        IsCoupled = false
        Health = 1.0
    }

    /// How far a correction can move a variable, in widths, with little risk of crossing a ridge.
    let safeCorrection (valley: Valley) : float =
        match valley.Hop with
        | Some hop -> 0.15 * hop
        | None -> 0.01

    /// Starts the sheet anew from one point. The first prediction is that point itself, so the first reach is short.
    let founded (space: Space) (corrected: Corrected) (hop: float option) (valley: Valley) : Valley = {
        valley with
            Sheet = Sheet.add space (0.015 * defaultArg hop 0.1) corrected (Sheet.empty valley.Sheet.Chart)
            ScanDoubt = max 0.3 valley.ScanDoubt
            Hop = hop
    }

    let afterSettling (space: Space) (corrected: Corrected) (valley: Valley) : Valley =
        let succeeded = corrected.Arrived && Conditions.admit corrected.Point space.Conditions

        {
            valley with
                Health = 0.85 * valley.Health + (if succeeded then 0.15 else 0.0)
        }

    /// A valley that cannot be followed may be the wrong one.
    let alarmed (valley: Valley) : Valley = {
        valley with
            ScanDoubt = min 1.0 (2.0 * valley.ScanDoubt)
            RedrawDoubt = min 1.0 (2.0 * valley.RedrawDoubt)
    }
