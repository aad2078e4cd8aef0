namespace MoFunctional.Core

/// A way to say where a point lies along the Pareto set, which has one dimension fewer than there are objectives.
[<ReferenceEquality>]
type internal Chart =
    /// By its values, divided by these scales and seen along the diagonal. This fits every problem.
    | ByValues of scales: float[]
    /// By its coordinates in the position subspace. Where other moves only set the distance to the front, this is smoother,
    /// and leads across the dominated stretches between the pieces of a front.
    | ByPosition of Subspace

module internal Chart =

    let private levelled (fresh: float[]) : float[] =
        let mean = Array.sum fresh / float fresh.Length

        for i in 0 .. fresh.Length - 1 do
            fresh[i] <- fresh[i] - mean

        fresh

    let dimensions (chart: Chart) : int =
        match chart with
        | ByValues scales -> scales.Length - 1
        | ByPosition subspace -> Subspace.dimensions subspace

    let placeOfValues (scales: float[]) (values: float[]) : float[] = levelled (Kernels.divide values scales)

    let placeOf (space: Space) (chart: Chart) (point: Point) : float[] =
        match chart with
        | ByValues scales -> placeOfValues scales point.Values
        | ByPosition subspace -> Subspace.coordinates space subspace point.Variables

    /// A place at this distance from another, in a random direction, or nearer if a bound is in the way.
    let around (space: Space) (chart: Chart) (random: RandomStream) (distance: float) (place: float[]) : float[] =
        let drawn = Kernels.blank place.Length

        for i in 0 .. drawn.Length - 1 do
            drawn[i] <- random.Bell()

        let way = if chart.IsByValues then levelled drawn else drawn
        Kernels.addScaledInto way place (distance / max 1e-100 (sqrt (Kernels.dot way way))) way

        match chart with
        | ByValues _ -> ()
        | ByPosition subspace -> Subspace.clampInPlace space subspace way

        way

    /// Puts predicted variables on their place exactly, and within the bounds.
    let pin (space: Space) (chart: Chart) (place: float[]) (fresh: float[]) : float[] =
        match chart with
        | ByValues _ -> ()
        | ByPosition subspace -> Subspace.placeInPlace space subspace place fresh

        Space.inside space fresh
