namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Valley

/// The lowest valley found: the points that are best for their position.
[<ReferenceEquality>]
type internal Valley = {
    Atlas: Atlas
    /// How likely a scan, and a redraw or an evolution, are to find a lower valley: 1 at first, and less after each that fails.
    ScanDoubt: float
    RedrawDoubt: float
    /// The shortest move of one variable, in widths, that is known to lead over a ridge into another valley.
    Hop: float option
    /// Whether the variables cannot be tuned one by one, so that it takes the corrector to reach the floor.
    IsCoupled: bool
    /// The recent share of settlings that arrived at a feasible point.
    Health: float
    Ruggedness: Ruggedness
}

module internal Valley =

    let unexplored (position: Subspace) : Valley = {
        Atlas = Atlas.empty (ByPosition position)
        ScanDoubt = 1.0
        RedrawDoubt = 1.0
        Hop = None
        IsCoupled = position.IsOblique
        Health = 1.0
        Ruggedness = None
    }

    /// How far a correction can move a variable, in widths, with little risk of crossing a ridge.
    let safeCorrection (valley: Valley) : float =
        match valley.Hop with
        | Some hop -> SafeShare * hop
        | None when valley.IsCoupled && valley.Ruggedness.IsSome && not (Ruggedness.isHigh valley.Ruggedness) ->
            SafeInPlain
        | None -> SafeInDoubt

    /// Starts the atlas anew from one point. The first prediction is that point itself, so the first reach is short.
    let founded (space: Space) (corrected: Corrected) (hop: float option) (valley: Valley) : Valley = {
        valley with
            Atlas = Atlas.add space (FirstReach * defaultArg hop AssumedHop) corrected (Atlas.empty valley.Atlas.Chart)
            Hop = hop
    }

    let afterSettling (space: Space) (corrected: Corrected) (valley: Valley) : Valley =
        let succeeded = corrected.Arrived && Conditions.admit corrected.Point space.Conditions

        {
            valley with
                Health = (1.0 - HealthRecency) * valley.Health + (if succeeded then HealthRecency else 0.0)
        }
