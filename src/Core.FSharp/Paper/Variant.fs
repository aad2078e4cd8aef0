namespace MoFunctional.Core

/// The three parts of Algorithm 3 that can be replaced. Each must be a pure function.
[<ReferenceEquality>]
type Variant = {
    /// The subsets on which a point descends, in order. It is asked once, at the point's first visit.
    /// Each iteration then searches those on which the point is neither dominated nor stationary.
    SubsetRule: ParetoFront -> Visit -> Subset list
    /// The direction, given the ray of steepest descent. It is clamped, so that `x + v` is within the bounds.
    DirectionRule: Ray -> float[]
    /// The line search along a ray.
    StepRule: Ray -> Search
}

/// The methods of Cocchi et al. 2020, as parts for Algorithm 3. Copy one, and replace a part.
[<RequireQualifiedAccess>]
module Variant =

    /// Up to so many objectives, listing the subsets anew for each point would be a notable share of a visit.
    [<Literal>]
    let private FewObjectives = 4

    let private subsetsOfFew: Subset list[] = Array.init (FewObjectives + 1) Subset.every

    /// FRONT-INCREMENTAL-SD: every subset, the steepest direction and Algorithm 5.
    let frontIncremental: Variant = {
        SubsetRule =
            fun _ visit ->
                let objectives = visit.Values.Length
                if objectives <= FewObjectives then subsetsOfFew[objectives] else Subset.every objectives
        DirectionRule = _.Direction
        StepRule = Search.extrapolation
    }

    /// FRONT-SD: the same with only the full set of objectives.
    let frontSd: Variant = {
        frontIncremental with
            SubsetRule = fun front _ -> [ Front.objectives front.Inner ]
    }

    let internal withStandardSearch (variant: Variant) : Variant = { variant with StepRule = Search.standard }

    let internal subsets (variant: Variant) (front: Front) (visit: Visit) : Subset list =
        let chosen = variant.SubsetRule (ParetoFront front) visit

        for subset in chosen do
            Subset.require visit.Values.Length subset

        chosen

    /// The ray along the variant's direction.
    let internal aim (variant: Variant) (steepest: Ray) : Ray =
        match variant.DirectionRule steepest with
        | same when obj.ReferenceEquals(same, steepest.Direction) -> steepest
        | own when not (isNull own) && own.Length = steepest.Direction.Length && Kernels.allFinite own ->
            steepest.Along(Box.clamp own steepest.Setting.Room)
        | _ ->
            invalidOp
                $"In iteration {steepest.Iteration} the direction rule gave no vector of {steepest.Direction.Length} finite numbers."
