namespace MoFunctional.Core

open System

/// The values that a variable may take within its bounds.
[<RequireQualifiedAccess>]
type internal Kind =
    | Continuous
    | Whole
    /// These, in rising order.
    | Listed of float[]
    /// The positions 0, 1, ... of choices that have no order.
    | Unordered

/// The discrete variables of a problem, and the points that they allow.
[<ReferenceEquality>]
type internal Lattice = {
    Kinds: Kind[]
    Bounds: Box
    /// The variables that are not fixed, by their kind.
    Discrete: int[]
    Continuous: int[]
}

module internal Lattice =

    /// A lattice of up to so many points is evaluated whole, which proves its front.
    [<Literal>]
    let MostEnumerated = 8192.0

    /// Beyond this, a double cannot tell a whole number from the next.
    [<Literal>]
    let private LargestWhole = 9007199254740992.0

    let create (kinds: Kind[]) (bounds: Box) : Lattice =
        let continuous, discrete =
            Array.init kinds.Length id
            |> Array.filter (fun j -> bounds.Lower[j] < bounds.Upper[j])
            |> Array.partition (fun j -> kinds[j].IsContinuous)

        { Kinds = kinds; Bounds = bounds; Discrete = discrete; Continuous = continuous }

    let none: Lattice = create [||] (Box.unbounded 0)

    let isNone (lattice: Lattice) : bool = lattice.Discrete.Length = 0

    /// Whether it leaves no continuous variable to move.
    let isPure (lattice: Lattice) : bool =
        lattice.Discrete.Length > 0 && lattice.Continuous.Length = 0

    let isDiscrete (j: int) (lattice: Lattice) : bool =
        not (isNone lattice || lattice.Kinds[j].IsContinuous)

    /// Whether a whole number has grown past counting, on a side where it has no bound.
    let hasRunAway (lattice: Lattice) (x: float[]) : bool =
        lattice.Discrete
        |> Array.exists (fun j ->
            abs x[j] > LargestWhole
            && Double.IsInfinity(if x[j] > 0.0 then lattice.Bounds.Upper[j] else lattice.Bounds.Lower[j]))

    /// The allowed values next below and above a value, which are that value if it is allowed.
    let bracket (lattice: Lattice) (j: int) (value: float) : struct (float * float) =
        let inside = Math.Clamp(value, lattice.Bounds.Lower[j], lattice.Bounds.Upper[j])

        match lattice.Kinds[j] with
        | Kind.Continuous -> inside, inside
        | Kind.Listed values ->
            match Array.BinarySearch(values, inside) with
            | found when found >= 0 -> values[found], values[found]
            | missing -> values[max 0 (~~~missing - 1)], values[~~~missing]
        // Adding 0 turns -0 into 0.
        | _ -> floor inside + 0.0, ceil inside + 0.0

    let nearestValue (lattice: Lattice) (j: int) (value: float) : float =
        let struct (below, above) = bracket lattice j value
        if value - below > above - value then above else below

    /// The nearest allowed point.
    let nearest (lattice: Lattice) (x: float[]) : float[] =
        if isNone lattice then
            x
        else
            let allowed = Kernels.copy x
            lattice.Discrete |> Array.iter (fun j -> allowed[j] <- nearestValue lattice j x[j])
            allowed

    /// How many values a discrete variable has. It may be infinite.
    let count (lattice: Lattice) (j: int) : float =
        match lattice.Kinds[j] with
        | Kind.Listed values -> float values.Length
        | _ -> lattice.Bounds.Upper[j] - lattice.Bounds.Lower[j] + 1.0

    /// The value so many places above an allowed one, or the last on that side.
    let stepped (lattice: Lattice) (j: int) (places: int) (value: float) : float =
        match lattice.Kinds[j] with
        | Kind.Listed values -> values[Math.Clamp(Array.BinarySearch(values, value) + places, 0, values.Length - 1)]
        | _ -> Math.Clamp(value + float places, lattice.Bounds.Lower[j], lattice.Bounds.Upper[j]) + 0.0

    /// The values beside an allowed one. A choice has every other beside it.
    let beside (lattice: Lattice) (j: int) (value: float) : float[] =
        match lattice.Kinds[j] with
        | Kind.Unordered -> Array.init (int (count lattice j)) float
        | _ -> [| stepped lattice j -1 value; stepped lattice j 1 value |]
        |> Array.filter ((<>) value)

    /// A value of a discrete variable within a finite region, each as likely as the others.
    let drawValue (random: RandomStream) (region: Box) (lattice: Lattice) (j: int) : float =
        match lattice.Kinds[j] with
        | Kind.Listed values -> values[random.Below values.Length]
        | _ ->
            nearestValue
                lattice
                j
                (region.Lower[j] - 0.5 + random.Uniform() * (region.Upper[j] - region.Lower[j] + 1.0))

    /// The box in which these variables keep their values at a point.
    let hold (variables: int[]) (x: float[]) (box: Box) : Box =
        let held = { Lower = Kernels.copy box.Lower; Upper = Kernels.copy box.Upper }

        for j in variables do
            held.Lower[j] <- x[j]
            held.Upper[j] <- x[j]

        held

    let size (lattice: Lattice) : float =
        lattice.Discrete |> Array.fold (fun product j -> product * count lattice j) 1.0

    let isEnumerable (lattice: Lattice) : bool =
        isPure lattice && size lattice <= MostEnumerated

    /// Every point of an enumerable lattice.
    let points (lattice: Lattice) : float[][] =
        ([| lattice.Bounds.Lower |], lattice.Discrete)
        ||> Array.fold (fun points j -> [|
            for point in points do
                for places in 0 .. int (count lattice j) - 1 ->
                    Array.updateAt j (stepped lattice j places point[j]) point
        |])

    /// A hash of a point that is the same on every run. Two points share one with a chance of about 1e-19.
    let key (x: float[]) : uint64 =
        (0UL, x)
        ||> Array.fold (fun hash value ->
            let mixed = (hash ^^^ BitConverter.DoubleToUInt64Bits value) * 0x9E3779B97F4A7C15UL + 1UL
            let again = (mixed ^^^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9UL
            again ^^^ (again >>> 29))
