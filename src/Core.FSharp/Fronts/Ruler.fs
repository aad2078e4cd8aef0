namespace MoFunctional.Core

open System

/// The coordinates in which a front is covered evenly: each objective, or its logarithm, over its range.
[<ReferenceEquality>]
type internal Ruler = {
    /// For a logarithmic objective the size below which it is linear, so that 0 has a place; for any other 0.
    Floors: float[]
    Spans: float[]
}

module internal Ruler =
    /// An objective whose least size is below this share of its largest is taken to reach 0.
    [<Literal>]
    let private Vanishing = 1e-15

    /// It is then followed down to this share.
    [<Literal>]
    let private ZeroFloor = 1e-9

    let bent (floor: float) (value: float) : float =
        if floor = 0.0 then value else Math.Asinh(value / floor)

    /// How much a value changes when its bent form does by 1.
    let stretch (floor: float) (value: float) : float =
        if floor = 0.0 then 1.0 else Double.Hypot(floor, value)

    let straight (spans: float[]) : Ruler = { Floors = Array.zeroCreate spans.Length; Spans = spans }

    /// The ruler of these points, whose linear objectives have these scales.
    let over (isLogarithmic: bool[]) (scales: float[]) (points: Point[]) : Ruler =
        let measure (i: int) (scale: float) =
            let values = if isLogarithmic[i] then points |> Array.map (fun point -> point.Values[i]) else [||]
            let low, high = Kernels.smallest values, Kernels.largest values
            let least, most = (if low * high > 0.0 then min (abs low) (abs high) else 0.0), max (abs low) (abs high)
            let floor = if least > Vanishing * most then 0.1 * least else ZeroFloor * most

            // Within a factor of two a logarithm is as good as straight.
            if high > low && most > 2.0 * least && floor > 0.0 then
                floor, bent floor high - bent floor low
            else
                0.0, scale

        let floors, spans = Array.mapi measure scales |> Array.unzip
        { Floors = floors; Spans = spans }

    let place (ruler: Ruler) (values: float[]) : float[] =
        let place = Kernels.blank ruler.Spans.Length

        for i in 0 .. place.Length - 1 do
            place[i] <- bent ruler.Floors[i] values[i] / ruler.Spans[i]

        place

    /// The values that lie a share of the way from `a` to `b`.
    let between (ruler: Ruler) (a: float[]) (share: float) (b: float[]) : float[] =
        ruler.Floors
        |> Array.mapi (fun i floor ->
            let along = bent floor a[i] + share * (bent floor b[i] - bent floor a[i])
            if floor = 0.0 then along else floor * Math.Sinh along)

    /// How much each objective changes, near these values, for a unit of place.
    let scalesAt (ruler: Ruler) (values: float[]) : float[] =
        ruler.Floors |> Array.mapi (fun i floor -> ruler.Spans[i] * stretch floor values[i])

    /// At most `limit` points that are even by this ruler.
    let evenCover (ruler: Ruler) (limit: int) (points: Point[]) : Point[] =
        if Array.forall ((=) 0.0) ruler.Floors then
            Selection.evenCover limit points
        else
            points
            |> Array.mapi (fun k point -> { point with Id = int64 k; Values = place ruler point.Values })
            |> Selection.evenCover limit
            |> Array.map (fun placed -> points[int placed.Id])
