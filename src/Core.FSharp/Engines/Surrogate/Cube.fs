namespace MoFunctional.Core

open System
open MoFunctional.Core.Tuning.Cube

/// An evaluated point: the user's variables, and the minimised objectives followed by the constraints. It has failed if one is not finite.
[<ReferenceEquality>]
type internal Observation = { At: float[]; Answer: float[] }

/// The coordinates of the models: each variable that is not fixed, or its logarithm, runs from 0 to 1 over the region.
[<ReferenceEquality>]
type internal Cube = {
    Space: Space
    Axes: Axis[]
    Origins: float[]
    Widths: float[]
    /// Where points may be proposed. It passes the region where a bound is missing.
    Room: Box
}

module internal Cube =
    let place (cube: Cube) (x: float[]) : float[] =
        cube.Space.Movable
        |> Array.mapi (fun k j -> (Axis.ofUser cube.Axes[k] x[j] - cube.Origins[k]) / cube.Widths[k])

    /// The cube whose room surrounds these promising points.
    let create (space: Space) (best: float[][]) : Cube =
        let axes =
            space.Movable |> Array.map (fun j -> if Array.contains j space.Logarithmic then Exponential else Straight)

        let along (x: float[]) =
            space.Movable |> Array.mapi (fun k j -> Axis.ofUser axes[k] x[j])

        let origins = along space.Region.Lower
        let widths = Kernels.addScaled (along space.Region.Upper) -1.0 origins

        let cube = {
            Space = space
            Axes = axes
            Origins = origins
            Widths = widths
            Room = Box.unbounded 0
        }

        let places = Array.map (place cube) best
        let lower = Array.fold (Array.map2 min) (Array.zeroCreate axes.Length) places
        let upper = Array.fold (Array.map2 max) (Array.create axes.Length 1.0) places
        let spans = Kernels.scale (if best.Length = 0 then 0.0 else Reach) (Kernels.addScaled upper -1.0 lower)

        let room = {
            Lower = Array.map2 max (place cube space.Bounds.Lower) (Kernels.addScaled lower -1.0 spans)
            Upper = Array.map2 min (place cube space.Bounds.Upper) (Kernels.addScaled upper 1.0 spans)
        }

        { cube with Room = room }

    /// A side of the cube that is a bound gives exactly that bound.
    let variables (cube: Cube) (u: float[]) : float[] =
        let x, region = Kernels.copy cube.Space.Bounds.Lower, cube.Space.Region

        cube.Space.Movable
        |> Array.iteri (fun k j ->
            x[j] <-
                if u[k] = 0.0 then region.Lower[j]
                elif u[k] = 1.0 then region.Upper[j]
                else Axis.toUser cube.Axes[k] (cube.Origins[k] + u[k] * cube.Widths[k]))

        Lattice.nearest cube.Space.Lattice (Space.inside cube.Space x)

    /// The nearest place that the discrete variables allow.
    let allowed (cube: Cube) (u: float[]) : float[] =
        if Lattice.isNone cube.Space.Lattice then u else place cube (variables cube u)

    /// The part of a box in which the discrete variables keep their values at a place.
    let heldAt (cube: Cube) (u: float[]) (box: Box) : Box =
        let isDiscrete (k: int) =
            Lattice.isDiscrete cube.Space.Movable[k] cube.Space.Lattice

        Lattice.hold (Array.filter isDiscrete (Array.init u.Length id)) u box

    /// The largest difference in one coordinate.
    let separation (a: float[]) (b: float[]) : float =
        let mutable most = 0.0

        for j in 0 .. a.Length - 1 do
            most <- Double.MaxNative(most, abs (a[j] - b[j]))

        most

    /// The next point of a space-filling design: far from those taken, also in each coordinate (Joseph, Gul and Ba 2015).
    let vacancy (random: RandomStream) (dimensions: int) (taken: float[] seq) : float[] =
        let crowding (u: float[]) =
            // Distances wrap around, or the points would be driven to the faces.
            let closeness (other: float[]) =
                Array.fold2
                    (fun sum a b -> sum - log (pown (min (abs (a - b)) (1.0 - abs (a - b))) 2 + 1e-4))
                    0.0
                    u
                    other

            taken |> Seq.fold (fun most other -> max most (closeness other)) 0.0

        Array.init Applicants (fun _ -> Array.init dimensions (fun _ -> random.Uniform())) |> Array.minBy crowding
