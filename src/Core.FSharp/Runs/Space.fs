namespace MoFunctional.Core

open System

/// The variables as `auto` sees them: each in units of its width, so that the user's units do not matter.
[<ReferenceEquality>]
type internal Space = {
    Bounds: Box
    /// The finite box that random points come from.
    Region: Box
    Widths: float[]
    /// The width of each variable while it is nearer to 0 than that: the size of its start, but at most 1.
    LeastWidths: float[]
    /// The variables that the user wants searched by their logarithms.
    Logarithmic: int[]
    /// The variables that are not fixed.
    Movable: int[]
    /// A box without bounds.
    Open: Box
    Conditions: Conditions
    Lattice: Lattice
    Solver: IQuadraticSolver
}

module internal Space =

    let create (solver: IQuadraticSolver) (bounds: Box) (region: Box) : Space = {
        Bounds = bounds
        Region = region
        Widths =
            (region.Lower, region.Upper)
            ||> Array.map2 (fun lower upper -> if upper > lower then min (upper - lower) 1e90 else 1.0)
        LeastWidths = Array.create bounds.Lower.Length 1.0
        Logarithmic = [||]
        Movable = [| 0 .. bounds.Lower.Length - 1 |] |> Array.filter (fun j -> bounds.Lower[j] < bounds.Upper[j])
        Open = Box.unbounded bounds.Lower.Length
        Conditions = Conditions.none
        Lattice = Lattice.none
        Solver = solver
    }

    /// The space with what the user's start and choice of logarithms say of the variables' sizes.
    let around (home: float[]) (logarithmic: int[]) (space: Space) : Space =
        let least = home |> Array.map (fun start -> if start = 0.0 then 1.0 else min 1.0 (abs start))

        for j in logarithmic do
            least[j] <- space.Region.Lower[j]

        { space with LeastWidths = least; Logarithmic = logarithmic }

    /// A random point of the region.
    let draw (random: RandomStream) (space: Space) : float[] =
        let x, region = Starts.uniform random space.Region, space.Region

        for j in space.Logarithmic do
            x[j] <- Starts.geometric region.Lower[j] (random.Uniform()) region.Upper[j]

        for j in space.Lattice.Discrete do
            x[j] <- Lattice.drawValue random region space.Lattice j

        x

    let onLattice (lattice: Lattice) (space: Space) : Space = { space with Lattice = lattice }

    /// The variables that a descent can move.
    let continuous (space: Space) : int[] =
        if Lattice.isNone space.Lattice then space.Movable else space.Lattice.Continuous

    /// The space of the continuous part, at the discrete values of a point.
    let heldAt (x: float[]) (space: Space) : Space =
        if Lattice.isNone space.Lattice then
            space
        else
            {
                space with
                    Bounds = Lattice.hold space.Lattice.Discrete x space.Bounds
                    Movable = space.Lattice.Continuous
            }

    let subjectTo (conditions: Conditions) (space: Space) : Space = { space with Conditions = conditions }

    /// The same space for a search that takes no notice of the constraints.
    let relaxed (space: Space) : Space =
        if space.Conditions.Count = 0 then space else subjectTo Conditions.none space

    let withWidths (widths: float[]) (space: Space) : Space = { space with Widths = widths }

    /// The steps from `x` that stay within the bounds, in widths.
    let stepsFrom (x: float[]) (space: Space) : Box =
        let steps = Box.stepsFrom x space.Bounds

        {
            Lower = Kernels.divide steps.Lower space.Widths
            Upper = Kernels.divide steps.Upper space.Widths
        }

    /// Moves a new array into the bounds.
    let inside (space: Space) (fresh: float[]) : float[] =
        Kernels.clampInPlace space.Bounds.Lower space.Bounds.Upper fresh |> ignore
        fresh

    /// `x` after a step in widths. A step that reaches a bound but for rounding lands on it.
    let after (x: float[]) (step: float[]) (space: Space) : float[] =
        let moved = Kernels.blank x.Length

        for j in 0 .. x.Length - 1 do
            let change = step[j] * space.Widths[j]
            let stretched = x[j] + change * (1.0 + 1e-9)

            moved[j] <-
                if stretched <= space.Bounds.Lower[j] then space.Bounds.Lower[j]
                elif stretched >= space.Bounds.Upper[j] then space.Bounds.Upper[j]
                else x[j] + change

        moved

    /// The largest difference in one variable, in widths.
    let distance (a: float[]) (b: float[]) (space: Space) : float =
        Kernels.largestMagnitude (Kernels.divide (Kernels.addScaled a -1.0 b) space.Widths)

    /// A copy of `x` with one variable changed, within its bounds.
    let withVariable (j: int) (value: float) (x: float[]) (space: Space) : float[] =
        let changed = Kernels.copy x
        changed[j] <- Math.Clamp(value, space.Bounds.Lower[j], space.Bounds.Upper[j])
        changed
