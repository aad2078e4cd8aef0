namespace MoFunctional.Core

open System.Numerics

/// The prior of a Gaussian process on the unit cube: a blend of the Matérn kernels 5/2 and 3/2 with a length for each variable (Rasmussen and
/// Williams 2006), plus a Cauchy kernel in each variable alone, since many outputs are nearly a sum of such terms.
[<ReferenceEquality>]
type internal Covariance = {
    /// For each variable: 1 over its squared length in the joint kernel; the variance of its own term; and that term's likewise.
    Rates: float[]
    Weights: float[]
    OwnRates: float[]
    /// The variance of the noise.
    Nugget: float
    /// The share of the kernel 3/2, which suits an output with kinks.
    Roughness: float
}

module internal Covariance =
    /// From the logarithms of the rates, the weights, the own rates, the nugget as a share of the variance, and the roughness.
    let ofLogs (logs: float[]) : Covariance =
        let n, all = (logs.Length - 2) / 3, Array.map exp logs
        let weights = all[n .. 2 * n - 1]

        {
            Rates = all[.. n - 1]
            Weights = weights
            OwnRates = all[2 * n .. 3 * n - 1]
            Nugget = all[3 * n] * (1.0 + Array.sum weights)
            Roughness = all[3 * n + 1]
        }

    let variance (prior: Covariance) : float = 1.0 + Array.sum prior.Weights

    /// The covariances of a place with at least the first `count` places of a cloud.
    let into (result: float[]) (count: int) (prior: Covariance) (cloud: Cloud) (x: float[]) : unit =
        let mutable row = 0

        while row < count do
            let mutable squares = Vector<float>.Zero
            let mutable own = Vector<float>.Zero

            for j in 0 .. x.Length - 1 do
                let d = Kernels.lanes cloud.Columns[j] row - Vector<float>(x[j])
                squares <- squares + d * d * prior.Rates[j]
                own <- own + Vector<float>(prior.Weights[j]) / (Vector<float>.One + d * d * prior.OwnRates[j])

            let s = Vector.SquareRoot(squares * 5.0)

            (own + (Vector<float>.One + s + s * s * ((1.0 - prior.Roughness) / 3.0)) * Vector.Exp(-s))
                .CopyTo(result, row)

            row <- row + Vector<float>.Count

    /// The derivatives of the joint kernel by the scaled squared distance, and by the roughness.
    let inline private jointSlopes
        (row: int)
        (prior: Covariance)
        (cloud: Cloud)
        (x: float[])
        : struct (Vector<float> * Vector<float>) =
        let mutable squares = Vector<float>.Zero

        for j in 0 .. x.Length - 1 do
            let d = Kernels.lanes cloud.Columns[j] row - Vector<float>(x[j])
            squares <- squares + d * d * prior.Rates[j]

        let s = Vector.SquareRoot(squares * 5.0)
        let decay = Vector.Exp(-s)

        let bySquares =
            (Vector<float>.One + s) * ((prior.Roughness - 1.0) * 5.0 / 6.0) - Vector<float>(2.5 * prior.Roughness)

        decay * bySquares, decay * squares * (-5.0 / 3.0)

    /// The gradient by x of the covariances' sum under some factors, which are 0 for the cloud's padding.
    let gradient (factors: float[]) (prior: Covariance) (cloud: Cloud) (x: float[]) : float[] =
        let sums = Array.zeroCreate<Vector<float>> x.Length
        let mutable row = 0

        while row < factors.Length do
            let factor = Kernels.lanes factors row
            let struct (joint, _) = jointSlopes row prior cloud x

            for j in 0 .. x.Length - 1 do
                let d = Vector<float>(x[j]) - Kernels.lanes cloud.Columns[j] row
                let q = Vector<float>.One + d * d * prior.OwnRates[j]

                sums[j] <-
                    sums[j]
                    + factor
                      * d
                      * (joint * prior.Rates[j] - Vector<float>(prior.Weights[j] * prior.OwnRates[j]) / (q * q))

            row <- row + Vector<float>.Count

        sums |> Array.map (fun sum -> 2.0 * Vector.Sum sum)

    /// The gradient by the logarithms of `Σ factors[a][b] K[a][b]`. Each row of factors is padded with zeros to whole vectors.
    let gradientByLogs (factors: float[][]) (prior: Covariance) (cloud: Cloud) : float[] =
        let n = prior.Rates.Length
        let sums = Array.zeroCreate<Vector<float>>(3 * n + 1)
        let mutable trace = 0.0

        for a in 0 .. factors.Length - 1 do
            let x = cloud.Places[a]
            let mutable row = 0
            trace <- trace + factors[a][a]

            while row < factors[a].Length do
                let factor = Kernels.lanes factors[a] row
                let struct (bySquares, byRoughness) = jointSlopes row prior cloud x
                let joint = factor * bySquares
                sums[3 * n] <- sums[3 * n] + factor * byRoughness

                for j in 0 .. n - 1 do
                    let d = Kernels.lanes cloud.Columns[j] row - Vector<float>(x[j])
                    let own = Vector<float>.One / (Vector<float>.One + d * d * prior.OwnRates[j])
                    sums[j] <- sums[j] + joint * d * d
                    sums[n + j] <- sums[n + j] + factor * own
                    sums[2 * n + j] <- sums[2 * n + j] + factor * own * own * d * d

                row <- row + Vector<float>.Count

        let noise = trace * prior.Nugget

        Array.init (3 * n + 2) (fun k ->
            let j = k % n

            match k / n with
            | _ when k = 3 * n -> noise
            | _ when k > 3 * n -> prior.Roughness * Vector.Sum sums[3 * n]
            | 0 -> prior.Rates[j] * Vector.Sum sums[k]
            | 1 -> prior.Weights[j] * (Vector.Sum sums[k] + noise / variance prior)
            | _ -> -prior.Weights[j] * prior.OwnRates[j] * Vector.Sum sums[k])
