namespace MoFunctional.Core

open System
open MoFunctional.Core.Tuning.Probes

/// A few evaluations beside a point, which show the scales of a problem there.
module internal Probes =
    /// The point at random steps of up to `reach`, which turn back at a bound.
    let scattered (random: RandomStream) (space: Space) (reach: float[]) (centre: Point) : float[] =
        centre.Variables
        |> Array.mapi (fun j x ->
            let step = reach[j] * (2.0 * random.Uniform() - 1.0)
            if x + step < space.Bounds.Lower[j] || x + step > space.Bounds.Upper[j] then x - step else x + step)
        |> Space.inside space

    /// The most that an objective differs between two points, in scales.
    let change (scales: float[]) (centre: Point) (probe: Point) : float =
        let changes = Kernels.divide (Kernels.addScaled probe.Values -1.0 centre.Values) scales
        if Kernels.allFinite changes then Kernels.largestMagnitude changes else Overflow

    /// A step in one variable, searched from `first`, that changes some objective by its scale within the factor `fit`.
    let fitted
        (space: Space)
        (scales: float[])
        (fit: float)
        (centre: Point)
        (j: int)
        (first: float)
        : Plan<float option> =
        let x, lower, upper = centre.Variables[j], space.Bounds.Lower[j], space.Bounds.Upper[j]
        let side, room = (if upper - x >= x - lower then 1.0 else -1.0), upper - lower

        let rec from (left: int) (step: float) =
            Plan.evaluate (Space.withVariable j (x + side * step) centre.Variables space)
            |> Plan.bind (fun probe ->
                let changed = change scales centre probe

                if changed <= fit && (changed >= 1.0 / fit || step = room) then
                    Done(Some step)
                elif (changed = 0.0 && room = space.Region.Upper[j] - space.Region.Lower[j]) || left = 1 then
                    Done None
                // The root is right for a parabola, and does not overshoot for a line.
                else
                    from (left - 1) (min room (step / Math.Clamp(sqrt changed, 1e-4, 1e30))))

        from MostTries first
