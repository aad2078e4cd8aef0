namespace MoFunctional.Core

/// How far a front reaches in each objective.
module internal Extent =

    /// A stray is worse by this share of a range, and by so many times what it gains: if a descent ended there, and if not.
    [<Literal>]
    let private FarWorse = 0.03

    [<Literal>]
    let private ConfirmedRate = 1e6

    [<Literal>]
    let private UnconfirmedRate = 100.0

    /// The smallest box around some points' values.
    let hull (points: Point[]) : Box =
        let lower, upper = Kernels.copy points[0].Values, Kernels.copy points[0].Values

        for point in points do
            for i in 0 .. lower.Length - 1 do
                lower[i] <- System.Double.MinNative(lower[i], point.Values[i])
                upper[i] <- System.Double.MaxNative(upper[i], point.Values[i])

        { Lower = lower; Upper = upper }

    /// The same around their variables.
    let ofVariables (points: Point[]) : Box =
        hull (points |> Array.map (fun point -> { point with Values = point.Variables }))

    /// The range of each objective; the fallback where it has none beyond rounding.
    let rangesOr (fallback: float[]) (points: Point[]) : float[] =
        let hull = hull points

        fallback
        |> Array.mapi (fun i other ->
            let range = hull.Upper[i] - hull.Lower[i]
            if range > 1e-13 * abs hull.Upper[i] + 1e-150 && range < 1e300 then range else other)

    /// The range of each objective, or 1.
    let ranges (points: Point[]) : float[] =
        rangesOr (Array.create points[0].Values.Length 1.0) points

    /// The range of each objective without its highest tenth, which strays cannot stretch. A sample is enough for it.
    let innerRanges (points: Point[]) : float[] =
        let stride = 1 + points.Length / 64

        ranges points
        |> Array.mapi (fun i range ->
            let column = Array.init (points.Length / stride) (fun k -> points[k * stride].Values[i])
            System.Array.Sort column
            let inner = column[column.Length * 9 / 10] - column[0]
            if inner > 1e-9 * range then inner else range)

    /// The same for each constraint.
    let ofConstraints (points: Point[]) : float[] =
        innerRanges (points |> Array.map (fun point -> { point with Values = point.Constraints }))

    /// Leaves out the points that no other dominates only because they are better by a hair in one objective, and
    /// far worse in another. A front can have such tails too, so those that a descent has confirmed need a finer hair.
    let withoutStrays (points: Point[]) : Point[] =
        let whole = lazy (Cloud.ofPoints (ranges points) points)
        let inner = lazy (Cloud.ofPoints (innerRanges points) points)

        // Strays stretch the whole range, and a crowd narrows the inner one. So both must agree.
        let isStray (rate: float) (k: int) =
            Cloud.bestTrade rate whole.Value.Places[k] whole.Value > FarWorse
            && Cloud.bestTrade rate inner.Value.Places[k] inner.Value > FarWorse

        let where (holds: int -> bool) = [|
            for k in 0 .. points.Length - 1 do
                if holds k then
                    points[k]
        |]

        let settled = [|
            for k in 0 .. points.Length - 1 do
                if points[k].Settled then
                    k
        |]

        let all = Subset.all points[0].Values.Length

        // The worst value of an objective among the settled points that are no strays.
        let worstConfirmed (i: int) =
            let worstFirst = Array.copy settled
            System.Array.Sort(settled |> Array.map (fun k -> -points[k].Values[i]), worstFirst)

            match worstFirst |> Array.tryFind (isStray ConfirmedRate >> not) with
            | Some k -> points[k].Values[i]
            | None -> -infinity

        let corner = Array.map worstConfirmed all

        match
            where (fun k -> Dominance.holds Covers all points[k].Values corner || not (isStray UnconfirmedRate k))
        with
        | [||] -> points
        | kept -> kept
