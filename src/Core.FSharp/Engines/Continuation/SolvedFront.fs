namespace MoFunctional.Core

/// Where a Newton solve ended.
[<ReferenceEquality>]
type internal Solved = {
    Point: Point
    Goal: Scalarization
    Estimate: Estimate
    /// False if the solve got stuck at this feasible point.
    IsOptimal: bool
    /// The objectives whose own front it lies on: one at an end, two on an edge, and so on.
    Face: Subset
}

/// Solved points of which none dominates or repeats another, with the range of each objective and the ruler that compares them.
[<ReferenceEquality>]
type internal SolvedFront = { Points: Solved[]; Scales: float[]; Ruler: Ruler }

module internal SolvedFront =
    /// Points this close in every objective are one: a solve at a flat optimum is only exact to the root of its tolerance.
    [<Literal>]
    let Same = 1e-4

    /// A gain of merit that the solver's tolerance cannot explain.
    [<Literal>]
    let Notable = 1e-6

    /// A difference of merit that shows another local optimum.
    [<Literal>]
    let Distinct = 1e-5

    /// A range below this share of its scale cannot be told from the solver's error.
    [<Literal>]
    let Resolution = 1e-6

    /// The ranges of some points. Where there is none, the scale stays, or with `shrinks` falls to the objective's size.
    let rangesOf (shrinks: bool) (scales: float[]) (points: Solved[]) : float[] =
        let hull = Extent.hull (points |> Array.map _.Point)

        scales
        |> Array.mapi (fun i scale ->
            let range, size = hull.Upper[i] - hull.Lower[i], abs hull.Lower[i]

            if range > Resolution * scale && range > 1e-12 * size then range
            elif shrinks then min scale (max size (Resolution * scale))
            else scale)

    /// How much `a` is above `b` in each objective.
    let excess (front: SolvedFront) (a: Solved) (b: Solved) : float[] =
        Kernels.addScaled (Ruler.place front.Ruler a.Point.Values) -1.0 (Ruler.place front.Ruler b.Point.Values)

    /// The scales of a goal near these values.
    let scalesAt (values: float[]) (front: SolvedFront) : float[] = Ruler.scalesAt front.Ruler values

    let distance (front: SolvedFront) (a: Solved) (b: Solved) : float =
        let difference = excess front a b
        sqrt (Kernels.dot difference difference)

    /// Whether `a` is below `b` in some objective by more than the finer of their solves can be off. A solve is the more exact
    /// in an objective the more that weighs in it, so the range of a steep front hides no point.
    let private leads (above: float[]) (a: Solved) (b: Solved) : bool =
        let mutable isAhead = false

        for i in 0 .. above.Length - 1 do
            let weight = max a.Estimate.Multipliers[i] b.Estimate.Multipliers[i]

            isAhead <-
                isAhead || -above[i] > Nlp.Tolerance || weight * (b.Point.Values[i] - a.Point.Values[i]) > Nlp.Tolerance

        isAhead

    /// The front with each point in turn that is new, or clearly better than its twin.
    let add (front: SolvedFront) (found: Solved[]) : SolvedFront =
        let points = Array.append front.Points found
        let places = points |> Array.map (fun solved -> Ruler.place front.Ruler solved.Point.Values)

        let tree, isKept =
            lazy (KdTree.ofPlaces places), Array.init points.Length (fun k -> k < front.Points.Length)

        let refuses (k: int) (old: int) =
            let above = Kernels.addScaled places[k] -1.0 places[old]

            if Kernels.largestMagnitude above < Same then
                Array.sum above > (if points[k].IsOptimal && not points[old].IsOptimal then Notable else -Notable)
            else
                not (leads above points[k] points[old])

        let survives (k: int) (old: int) =
            let above = Kernels.addScaled places[old] -1.0 places[k]
            Kernels.largestMagnitude above >= Same && leads above points[old] points[k]

        let isNoWorse (a: float[]) (b: float[]) =
            Array.forall2 (fun own other -> own < other + Same) a b

        for k in front.Points.Length .. points.Length - 1 do
            let place = places[k]

            if
                not (
                    KdTree.exists
                        place
                        (fun box -> isNoWorse box.Lower place)
                        (fun old -> isKept[old] && refuses k old)
                        tree.Value
                )
            then
                KdTree.iter
                    place
                    (fun box -> isNoWorse place box.Upper)
                    (fun old -> isKept[old] <- isKept[old] && survives k old)
                    tree.Value

                isKept[k] <- true

        {
            front with
                Points = [|
                    for k in 0 .. points.Length - 1 do
                        if isKept[k] then
                            points[k]
                |]
        }

    /// These points, in these scales.
    let scaled (isLogarithmic: bool[]) (scales: float[]) (points: Solved[]) : SolvedFront = {
        Points = points
        Scales = scales
        Ruler = Ruler.over isLogarithmic scales (points |> Array.map _.Point)
    }

    /// The front without the points that others dominate or repeat.
    let sifted (front: SolvedFront) : SolvedFront =
        add { front with Points = [||] } front.Points
