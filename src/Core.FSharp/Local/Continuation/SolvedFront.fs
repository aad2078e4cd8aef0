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

/// Solved points of which none dominates or repeats another, with the scales that they are compared in.
[<ReferenceEquality>]
type internal SolvedFront = { Points: Solved[]; Scales: float[] }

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
    let private Resolution = 1e-6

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
        Kernels.divide (Kernels.addScaled a.Point.Values -1.0 b.Point.Values) front.Scales

    let distance (front: SolvedFront) (a: Solved) (b: Solved) : float =
        let difference = excess front a b
        sqrt (Kernels.dot difference difference)

    /// The front with a point that is new, or clearly better than its twin; otherwise the same front.
    let add (front: SolvedFront) (point: Solved) : SolvedFront =
        let refuses (old: Solved) =
            let above = excess front point old

            if Kernels.largestMagnitude above < Same then
                Array.sum above > (if point.IsOptimal && not old.IsOptimal then Notable else -Notable)
            else
                Kernels.smallest above >= -Nlp.Tolerance

        let survives (old: Solved) =
            let above = excess front point old
            Kernels.largestMagnitude above >= Same && Kernels.largest above > Nlp.Tolerance

        if Array.exists refuses front.Points then
            front
        else
            { front with Points = Array.append (Array.filter survives front.Points) [| point |] }

    let holds (point: Solved) (front: SolvedFront) : bool =
        front.Points |> Array.exists (fun held -> held.Point.Id = point.Point.Id)

    /// A bound on `-θ` in these units. By weak duality any multipliers give one, and a solution's own make it tight.
    let stationarity (space: Space) (scales: float[]) (solved: Solved) : float voption =
        let point, multipliers = solved.Point, solved.Estimate.Multipliers
        let total = Kernels.dot scales multipliers
        let gradient = Kernels.scale (1.0 / total) (Kernels.multiply solved.Estimate.Reactions space.Widths)
        let step = Box.clamp (Kernels.scale -1.0 gradient) (Space.stepsFrom point.Variables space)
        let mutable bound = -Kernels.dot gradient step - 0.5 * Kernels.dot step step

        for k in 0 .. space.Conditions.Count - 1 do
            if point.Constraints[k] < -space.Conditions.Allowed[k] then
                bound <- bound - point.Constraints[k] * multipliers[scales.Length + k] / total

        if solved.IsOptimal && bound < infinity then ValueSome(abs bound) else ValueNone
