namespace MoFunctional.Core

open System

/// Where an evolution strategy starts, and what it minimises.
[<ReferenceEquality>]
type internal Evolving = {
    Goal: Chebyshev
    /// The directions in which it does not move.
    Pinned: Subspace
    Mean: float[]
    /// σ, in widths.
    StepSize: float
    /// λ, as a multiple of the usual 4 + 3 ln n.
    Growth: float
    /// It ends once the better half of a generation differ by less merit than this.
    Tolerance: float
    /// It also ends once so many samples for each dimension have found nothing better.
    Patience: int
    Seed: int64
}

/// The matrix adaptation evolution strategy of Beyer and Sendhoff (2017): CMA-ES without its eigendecomposition.
/// It uses only the ranks of its samples, so it is the same in any rotation, and it sees the trend beneath many small basins.
module internal EvolutionStrategy =

    /// With more variables, learning the matrix takes more samples than a run has, so only the step size adapts.
    [<Literal>]
    let private MostAdapted = 100

    /// It ends once its samples lie this near to their mean, in widths.
    [<Literal>]
    let private LeastSpread = 1e-7

    /// The generations without a better point that it always waits.
    [<Literal>]
    let private LeastPatience = 10

    /// Samples farther than this from their mean, in widths, would only be mirror images.
    [<Literal>]
    let private MostSpread = 2.0

    /// The recombination weights and learning rates, as Hansen's tutorial (2016) gives them.
    [<ReferenceEquality>]
    type private Rates = {
        Offspring: int
        Weights: float[]
        /// μ_eff
        Parents: float
        Path: float
        RankOne: float
        RankMu: float
    }

    [<ReferenceEquality>]
    type private Distribution = {
        Mean: float[]
        StepSize: float
        /// The rows of M, where the covariance is M Mᵀ. Empty while that is the identity.
        Shape: float[][]
        Path: float[]
    }

    let private ratesFor (dimensions: int) (growth: float) : Rates =
        let n = float dimensions
        let offspring = int (growth * (4.0 + 3.0 * log n))
        let raw = Array.init (offspring / 2) (fun k -> log (0.5 * float (offspring + 1)) - log (float (k + 1)))
        let weights = Kernels.scale (1.0 / Array.sum raw) raw
        let parents = 1.0 / Kernels.dot weights weights
        let rankOne = 2.0 / (pown (n + 1.3) 2 + parents)

        {
            Offspring = offspring
            Weights = weights
            Parents = parents
            Path = (parents + 2.0) / (n + parents + 5.0)
            RankOne = rankOne
            RankMu = min (1.0 - rankOne) (2.0 * (parents - 2.0 + 1.0 / parents) / (pown (n + 2.0) 2 + parents))
        }

    let private shaped (shape: float[][]) (z: float[]) : float[] =
        if shape.Length = 0 then z else Kernels.dots shape z

    /// The bounds act as mirrors, so that the distribution knows nothing of them.
    let private mirrored (bounds: Box) (x: float[]) : float[] =
        let image = Box.clamp x bounds

        for j in 0 .. x.Length - 1 do
            if image[j] <> x[j] then
                let period = 2.0 * (bounds.Upper[j] - bounds.Lower[j])
                let beyond = abs (x[j] - image[j]) % period
                let back = Math.CopySign(min beyond (period - beyond), image[j] - x[j])
                image[j] <- Math.Clamp(image[j] + back, bounds.Lower[j], bounds.Upper[j])

        image

    /// `M (I + c₁/2 (s sᵀ - I) + c_μ/2 (Σ w z zᵀ - I))`, where each step is `M z`.
    let private reshaped
        (rates: Rates)
        (path: float[])
        (deviates: float[][])
        (steps: float[][])
        (shape: float[][])
        : float[][] =
        shape
        |> Array.mapi (fun j row ->
            let next = Kernels.scale (1.0 - 0.5 * (rates.RankOne + rates.RankMu)) row
            Kernels.addScaledInto next next (0.5 * rates.RankOne * Kernels.dot row path) path

            for k in 0 .. steps.Length - 1 do
                Kernels.addScaledInto next next (0.5 * rates.RankMu * rates.Weights[k] * steps[k].[j]) deviates[k]

            next)

    /// The distribution after these deviates and their steps were the best, in this order.
    let private adapted
        (space: Space)
        (dimensions: int)
        (rates: Rates)
        (deviates: float[][])
        (steps: float[][])
        (before: Distribution)
        : Distribution =
        let path =
            Kernels.addScaled
                (Kernels.scale (1.0 - rates.Path) before.Path)
                (sqrt (rates.Parents * rates.Path * (2.0 - rates.Path)))
                (Kernels.weightedSum rates.Weights deviates)

        let step = Kernels.multiply space.Widths (Kernels.weightedSum rates.Weights steps)
        let growth = exp (min 1.0 (0.5 * rates.Path * (Kernels.dot path path / float dimensions - 1.0)))

        {
            Mean = Kernels.addScaled before.Mean before.StepSize step
            StepSize = before.StepSize * growth
            Shape = reshaped rates path deviates steps before.Shape
            Path = path
        }

    /// Feasible points come first, by their merit, and the others by their violation (Deb 2000).
    let private rank (space: Space) (goal: Chebyshev) (point: Point) : struct (float * float) =
        if not (Kernels.allFinite point.Values) then infinity, infinity
        elif Conditions.admit point space.Conditions then 0.0, Point.merit goal point
        else Point.violation point, infinity

    /// The best point that it meets. It ends when its samples agree, or when the best has not changed for a long time.
    let minimise (space: Space) (task: Evolving) : Plan<Point> =
        let n = space.Widths.Length
        let dimensions = space.Movable.Length - Subspace.dimensions task.Pinned
        let rates = ratesFor dimensions task.Growth
        let patience = LeastPatience + task.Patience * dimensions / rates.Offspring

        let rec from (generation: int) (best: (struct (float * float) * Point * int) option) (now: Distribution) =
            let random = RandomStream(task.Seed, int64 generation)
            let deviates = Array.init rates.Offspring (fun _ -> Subspace.deviateAcross space task.Pinned random)
            let steps = Array.map (shaped now.Shape) deviates

            let sample (step: float[]) =
                mirrored space.Bounds (Kernels.addScaled now.Mean now.StepSize (Kernels.multiply space.Widths step))

            Plan.evaluateAll (Array.map sample steps)
            |> Plan.bind (fun points ->
                let ranks, order = Array.map (rank space task.Goal) points, Array.init points.Length id
                Array.Sort(ranks, order)

                let level, point, since =
                    match best with
                    | Some(level, _, _ as held) when level <= ranks[0] -> held
                    | _ -> ranks[0], points[order[0]], generation

                let struct (_, least), struct (_, median) = ranks[0], ranks[rates.Weights.Length]
                let spread = now.StepSize * Kernels.largestMagnitude steps[0]

                if median - least < task.Tolerance || generation > since + patience || not (spread > LeastSpread) then
                    Done point
                else
                    let chosen (all: float[][]) =
                        Array.init rates.Weights.Length (fun k -> all[order[k]])

                    let next = adapted space dimensions rates (chosen deviates) (chosen steps) now
                    let held = { next with StepSize = min next.StepSize (now.StepSize * MostSpread / spread) }
                    from (generation + 1) (Some(level, point, since)) held)

        from 0 None {
            Mean = task.Mean
            StepSize = task.StepSize
            Shape =
                if n > MostAdapted then
                    [||]
                else
                    Array.init n (fun j -> Array.init n (fun k -> if j = k then 1.0 else 0.0))
            Path = Array.zeroCreate n
        }
