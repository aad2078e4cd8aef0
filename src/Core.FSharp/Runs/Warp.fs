namespace MoFunctional.Core

open System

/// How a variable x follows from the coordinate u that a search moves.
[<Struct>]
type internal Axis =
    | Straight
    /// `x = exp u`
    | Exponential
    /// `x = origin + unit sinh u`: straight near the origin, and logarithmic far from it.
    | Hyperbolic of origin: float * unit: float

module internal Axis =
    /// Beyond this a hyperbolic sine overflows.
    [<Literal>]
    let private Farthest = 700.0

    let toUser (axis: Axis) (u: float) : float =
        match axis with
        | Straight -> u
        | Exponential -> exp (min u Farthest)
        | Hyperbolic(origin, unit) -> origin + unit * sinh (Math.Clamp(u, -Farthest, Farthest))

    let ofUser (axis: Axis) (x: float) : float =
        match axis with
        | Straight -> x
        | Exponential -> log x
        | Hyperbolic(origin, unit) -> Math.Asinh((x - origin) / unit)

    /// `dx/du`
    let slope (axis: Axis) (x: float) : float =
        match axis with
        | Straight -> 1.0
        | Exponential -> x
        | Hyperbolic(origin, unit) -> Double.Hypot(unit, x - origin)

/// A change of coordinates between the user's problem and a search, which sees only the warped variables and objectives.
[<ReferenceEquality>]
type internal Warp = {
    /// Empty if nothing is warped.
    Axes: Axis[]
    /// The user's bounds, and the same in the search's coordinates.
    Bounds: Box
    Warped: Box
    /// The objectives are seen as by a `Ruler` with these floors.
    Floors: float[]
}

module internal Warp =
    let none: Warp = {
        Axes = [||]
        Bounds = Box.unbounded 0
        Warped = Box.unbounded 0
        Floors = [||]
    }

    let isNone (warp: Warp) : bool = warp.Axes.Length = 0

    let create (axes: Axis[]) (floors: float[]) (bounds: Box) : Warp =
        if Array.forall ((=) Straight) axes && Array.forall ((=) 0.0) floors then
            none
        else
            let warped = {
                Lower = Array.map2 Axis.ofUser axes bounds.Lower
                Upper = Array.map2 Axis.ofUser axes bounds.Upper
            }

            { Axes = axes; Bounds = bounds; Warped = warped; Floors = floors }

    let bendsObjectives (warp: Warp) : bool = Array.exists ((<) 0.0) warp.Floors

    /// A bound stays exactly a bound.
    let toUser (warp: Warp) (u: float[]) : float[] =
        if isNone warp then
            u
        else
            u
            |> Array.mapi (fun j along ->
                let lower, upper = warp.Bounds.Lower[j], warp.Bounds.Upper[j]

                if along <= warp.Warped.Lower[j] then lower
                elif along >= warp.Warped.Upper[j] then upper
                else Math.Clamp(Axis.toUser warp.Axes[j] along, lower, upper))

    let ofUser (warp: Warp) (x: float[]) : float[] =
        if isNone warp then x else Box.clamp (Array.map2 Axis.ofUser warp.Axes x) warp.Warped

    /// How the search sees a point of the user's problem that lies at `u`.
    let seen (warp: Warp) (u: float[]) (actual: Point) : Point =
        if isNone warp then
            actual
        else
            {
                actual with
                    Variables = u
                    Values = Array.map2 Ruler.bent warp.Floors actual.Values
                    Actual = Some(actual.Variables, actual.Values)
            }

    /// The chain rule, for a Jacobian at a point of the user's problem.
    let jacobian (warp: Warp) (actual: Point) (entries: float[]) : float[] =
        if isNone warp then
            entries
        else
            let slopes = Array.map2 Axis.slope warp.Axes actual.Variables

            let byRow =
                Array.init (entries.Length / slopes.Length) (fun i ->
                    if i < warp.Floors.Length then 1.0 / Ruler.stretch warp.Floors[i] actual.Values[i] else 1.0)

            entries |> Array.mapi (fun k entry -> entry * slopes[k % slopes.Length] * byRow[k / slopes.Length])
