namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Ruggedness

/// The recent share of descents from afar that ended on another local front than the best known. Nothing before any evidence.
type internal Ruggedness = float option

module internal Ruggedness =
    let level (ruggedness: Ruggedness) : float = defaultArg ruggedness Unknown

    let isHigh (ruggedness: Ruggedness) : bool = level ruggedness > High

    let isLow (ruggedness: Ruggedness) : bool = level ruggedness < Low

    let ofLines (showRidges: bool) : Ruggedness =
        Some(if showRidges then Ridged else Plain)

    /// Takes in a descent that ended this far above the best known front or below it.
    let afterDescent (gap: float) (before: Ruggedness) : Ruggedness =
        Some(level before + Recency * ((if abs gap > Distinct then 1.0 else 0.0) - level before))
