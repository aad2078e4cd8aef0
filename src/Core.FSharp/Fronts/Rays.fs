namespace MoFunctional.Core

open System.Numerics

/// The region that a front dominates, as seen along random rays from the reference point. The mean of their lengths to the power
/// of the dimension is proportional to the hypervolume (Deng and Zhang 2019), for any number of objectives.
[<ReferenceEquality>]
type internal Rays = {
    /// For each objective, 1 over that entry of each ray's direction.
    Inverses: float[][]
    Lengths: float[]
}

module internal Rays =
    /// At least so many rays, which nothing covers yet.
    let cast (random: RandomStream) (objectives: int) (count: int) : Rays =
        let whole = ((if objectives = 1 then 1 else count) / Vector<float>.Count + 1) * Vector<float>.Count

        let direction (k: int) =
            if objectives = 2 then
                let angle = (float k + random.Uniform()) / float whole * System.Math.PI / 2.0
                [| cos angle + 1e-12; sin angle + 1e-12 |]
            else
                // Normal entries, after Box and Muller, make every direction equally likely.
                let normal (_: int) =
                    sqrt (-2.0 * log (1.0 - random.Uniform())) * cos (System.Math.PI / 2.0 * random.Uniform())

                let entries = Array.init objectives (normal >> (+) 1e-12)
                Kernels.scale (1.0 / sqrt (Kernels.dot entries entries)) entries

        let directions = Array.init whole direction

        {
            Inverses = Array.init objectives (fun i -> directions |> Array.map (fun ray -> 1.0 / ray[i]))
            Lengths = Array.zeroCreate whole
        }

    /// How far the rays run within the box of a point, which is better than the reference point by `leads`.
    let inline private lengthsAt (row: int) (leads: float[]) (rays: Rays) : Vector<float> =
        let mutable least = Kernels.lanes rays.Inverses[0] row * leads[0]

        for i in 1 .. leads.Length - 1 do
            least <- Vector.MinNative(least, Kernels.lanes rays.Inverses[i] row * leads[i])

        least

    let covering (points: float[][]) (rays: Rays) : Rays =
        let lengths = Kernels.copy rays.Lengths

        for leads in points do
            for row in 0 .. Vector<float>.Count .. lengths.Length - 1 do
                Vector.MaxNative(Kernels.lanes lengths row, lengthsAt row leads rays).CopyTo(lengths, row)

        { rays with Lengths = lengths }

    /// The hypervolume that a point would add, up to a constant factor.
    let gain (leads: float[]) (rays: Rays) : float =
        let mutable sum = Vector<float>.Zero
        let mutable row = if Kernels.smallest leads > 0.0 then 0 else rays.Lengths.Length

        while row < rays.Lengths.Length do
            let length, old = lengthsAt row leads rays, Kernels.lanes rays.Lengths row

            if Vector.GreaterThanAny(length, old) then
                let mutable volume = length
                let mutable covered = old

                for _ in 2 .. leads.Length do
                    volume <- volume * length
                    covered <- covered * old

                sum <- sum + Vector.MaxNative(volume - covered, Vector<float>.Zero)

            row <- row + Vector<float>.Count

        Vector.Sum sum / float rays.Lengths.Length

    /// The hypervolume, up to the same factor.
    let volume (rays: Rays) : float =
        rays.Lengths |> Array.averageBy (fun length -> pown length rays.Inverses.Length)
