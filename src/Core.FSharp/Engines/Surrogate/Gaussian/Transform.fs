namespace MoFunctional.Core

open System

/// A rising map under which an output may look more like a Gaussian process (Snelson, Rasmussen and Ghahramani 2003).
[<Struct>]
type internal Transform =
    | Identity
    /// `side · log (side · (y - pole))`, for values on one side of the pole.
    | Logarithm of pole: float * side: float
    /// `asinh (y / size)`
    | Signed of size: float

module internal Transform =
    /// A pole lies below the least value by these multiples of that value's distance to the median.
    let private poles: float list = [ 3.0; 1.0; 0.3 ]

    /// Beyond this an exponential is of no use, and may overflow.
    [<Literal>]
    let private Farthest = 300.0

    let apply (transform: Transform) (y: float) : float =
        match transform with
        | Identity -> y
        | Logarithm(pole, side) -> side * log (max (side * (y - pole)) 1e-130)
        | Signed size -> Math.Asinh(y / size)

    let invert (transform: Transform) (z: float) : float =
        match transform with
        | Identity -> z
        | Logarithm(pole, side) -> pole + side * exp (min (side * z) Farthest)
        | Signed size -> size * sinh (Math.Clamp(z, -Farthest, Farthest))

    /// The derivative of `invert` where it gives y.
    let stretch (transform: Transform) (y: float) : float =
        match transform with
        | Identity -> 1.0
        | Logarithm(pole, side) -> side * (y - pole)
        | Signed size -> Double.Hypot(size, y)

    /// The transforms that are worth trying on some values. That of a constraint must be defined at 0.
    let candidates (isConstraint: bool) (values: float[]) : Transform list =
        let sorted = Array.sort values
        let least, median, most = sorted[0], sorted[sorted.Length / 2], Array.last sorted
        let size = 0.3 * (Array.sort (Array.map abs values))[values.Length / 2]
        let floor = if isConstraint then min least 0.0 else least

        [
            Identity
            if size > 0.0 then
                Signed size
            if least > 0.0 && not isConstraint then
                Logarithm(0.0, 1.0)
            if most < 0.0 && not isConstraint then
                Logarithm(0.0, -1.0)
            // A ratio to its limit, less 1, is the usual way to write a constraint.
            if least > -1.0 && isConstraint then
                Logarithm(-1.0, 1.0)
            if median - least > 1e-9 * abs least then
                yield! poles |> List.map (fun far -> Logarithm(floor - far * (median - least), 1.0))
        ]
