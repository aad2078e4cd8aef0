namespace MoFunctional.Core

open MoFunctional.Core.Tuning.NoiseProbe

/// Measures how rounded or noisy the values are, from differences of high order along a short line (Moré and Wild 2011).
module internal NoiseProbe =

    /// Where a line is probed. The gaps are uneven, so that they cannot keep step with a rounding.
    let private marks: float[] = [| 0.0; 0.73; 1.91; 2.58; 3.87; 4.69; 6.12; 7.0 |]

    /// The weights of the divided difference over some marks.
    let private weightsOver (among: float[]) : float[] =
        let weight (mark: float) =
            (1.0, among)
            ||> Array.fold (fun product other -> if other = mark then product else product / (mark - other))

        Array.map weight among

    /// The size of the differences of one order, scaled so that for pure noise it is the deviation.
    let private level (order: int) (values: float[]) : float =
        let square (first: int) =
            let weights = weightsOver marks[first .. first + order]
            let changes = values[first .. first + order] |> Array.map (fun value -> value - values[first])
            pown (Kernels.dot weights changes) 2 / Kernels.dot weights weights

        sqrt (Array.init (marks.Length - order) square |> Array.average)

    /// The deviation of the noise in the values at the marks. It is 0 if that is only the rounding of doubles, or if the
    /// differences still fall with their order, as those of a smooth function do.
    let private deviation (values: float[]) : float =
        let high = level 5 values
        let isNoise = high > 1e-13 * Kernels.largestMagnitude values && high > 0.05 * level 3 values
        if isNoise && high < infinity then high else 0.0

    let private withConstraints (point: Point) : Point = {
        point with
            Values = Array.append point.Values point.Constraints
    }

    /// At a step of the noise's square root, a difference loses as much to noise as to the curvature of a bowl.
    let private noiseOf (space: Space) (share: float) : Noise =
        if share > 0.0 then
            {
                Share = share
                Step = min LongestStep (sqrt share)
                LeastSteps = Kernels.scale (min LongestStep (sqrt share)) space.Widths
            }
        else
            Noise.none

    /// Each output's values along a line whose marks are `spacing` widths apart. It leads away from the nearer bounds,
    /// and begins a little off its origin, which may lie on a kink.
    let private probe (space: Space) (origin: float[]) (spacing: float) : Plan<float[][]> =
        let way =
            origin
            |> Array.mapi (fun j x ->
                let length = 0.5 + 0.618 * float j % 0.5

                if Lattice.isDiscrete j space.Lattice then 0.0
                elif x - space.Bounds.Lower[j] <= space.Bounds.Upper[j] - x then length
                else -length)

        marks
        |> Array.map (fun mark -> Space.after origin (Kernels.scale (0.01 + spacing * mark) way) space)
        |> Plan.evaluateAll
        |> Plan.map (Array.map (withConstraints >> _.Values) >> Array.transpose)

    /// On a shorter line noise is as large, or rounding leaves one value. Kinks and fast waves fade there.
    let private confirmed (suspected: float) (closer: float[]) : float =
        let isFlat = closer |> Array.forall ((=) closer[0])
        if isFlat || deviation closer > 0.03 * suspected then suspected else 0.0

    /// Probes near the sample's best point, where a plateau is least likely to hide the noise.
    let measure (space: Space) (sample: Point[]) : Plan<Noise> =
        let goal = Chebyshev.sum sample[0].Values (Extent.innerRanges sample)
        let origin = (Array.minBy (Point.merit goal) sample).Variables

        plan {
            let! suspected = probe space origin 3e-4 |> Plan.map (Array.map deviation)

            if Kernels.largest suspected = 0.0 then
                return Noise.none
            else
                let! deviations = probe space origin 3e-5 |> Plan.map (Array.map2 confirmed suspected)
                let spreads = Extent.innerRanges (Array.map withConstraints sample)
                return noiseOf space (Kernels.largest (Kernels.divide deviations spreads))
        }
