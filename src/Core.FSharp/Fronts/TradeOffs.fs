namespace MoFunctional.Core

/// How much each objective, and then each entry of a point's constraints, changes across the region that a front spans.
[<ReferenceEquality>]
type internal Swings = { OfObjectives: float[]; OfConstraints: float[] }

/// Finds the points that no other dominates only because of rounding, or because they use more of the constraints' tolerance.
module internal TradeOffs =
    /// The rounding of a value, as a share of its size and of the swing of the terms that it may be the difference of.
    [<Literal>]
    let private OfSize = 2e-15

    [<Literal>]
    let private OfSwing = 1e-13

    /// An objective whose range is below this share of its swing does not change along the front: no solver is more exact.
    [<Literal>]
    let private Constant = 1e-8

    /// A constraint that is broken by a share of its swing buys up to this many times that share of an objective's.
    [<Literal>]
    let private Leverage = 10.0

    /// To be far better is to lead by this share of the range, and by this many times the doubt.
    [<Literal>]
    let private FarShare = 0.02

    [<Literal>]
    let private FarMultiple = 100.0

    let private breach (swings: Swings) (point: Point) : float =
        (0.0, point.Constraints, swings.OfConstraints)
        |||> Array.fold2 (fun most value swing -> if value > 0.0 && swing > 0.0 then max most (value / swing) else most)

    /// The points that no other is far better than in one objective and, but for doubt, no worse than in the rest.
    let real (ruler: Ruler) (swings: Swings) (points: Point[]) : Point[] =
        let hull = Extent.hull points
        let ranges = Kernels.addScaled hull.Upper -1.0 hull.Lower

        let doubts (point: Point) =
            let bought = Leverage * breach swings point

            swings.OfObjectives
            |> Array.mapi (fun i swing ->
                let size = abs point.Values[i]

                if ranges[i] <= Constant * swing then ranges[i]
                elif ruler.Floors[i] > 0.0 then (OfSize + bought) * size
                else OfSize * size + (OfSwing + bought) * swing)

        let outdoes (doubts: float[]) (point: Point) (other: Point) =
            let mutable i = 0
            let mutable isFarBetter = false

            while i < doubts.Length && other.Values[i] - point.Values[i] <= doubts[i] do
                isFarBetter <-
                    isFarBetter
                    || point.Values[i] - other.Values[i] > max (FarShare * ranges[i]) (FarMultiple * doubts[i])

                i <- i + 1

            i = doubts.Length && isFarBetter

        let tree = KdTree.ofPlaces (points |> Array.map _.Values)

        let isOutdone (point: Point) =
            let doubts = doubts point

            let reaches (box: Box) =
                Kernels.largest (Kernels.addScaled (Kernels.addScaled box.Lower -1.0 point.Values) -1.0 doubts) <= 0.0

            KdTree.exists point.Values reaches (fun k -> outdoes doubts point points[k]) tree

        match Array.filter (isOutdone >> not) points with
        | [||] -> points
        | kept -> kept

    /// The points that no other dominates but for the rounding of the values themselves, as 0.3 does 0.1 + 0.2.
    let withoutTies (points: Point[]) : Point[] =
        let isNoWorse (other: Point) (point: Point) =
            Array.forall2 (fun own rival -> rival - own <= OfSize * abs own) point.Values other.Values

        let outdoes (point: Point) (other: Point) =
            isNoWorse other point && (other.Id < point.Id || not (isNoWorse point other))

        points |> Array.filter (fun point -> not (Array.exists (outdoes point) points))
