namespace MoFunctional.Core

open System
open System.Numerics
open MathNet.Numerics.Providers.LinearAlgebra

/// A model of one output. Its means and deviations are those of the transformed values.
[<ReferenceEquality>]
type internal GaussianProcess = {
    Cloud: Cloud
    /// The logarithms that the prior is made from.
    Logs: float[]
    Prior: Covariance
    Transform: Transform
    /// The rows of the inverse of the covariances' Cholesky factor.
    Whitening: float[][]
    Mean: float
    Variance: float
    /// The weight of each place's covariance in a prediction, padded with zeros.
    Factors: float[]
    /// The negative logarithm of the data's likelihood.
    Misfit: float
}

/// Kriging, with the prior and the transform that make the data most likely.
module internal GaussianProcess =
    /// The least and greatest logarithms: of the prior's rates and weights, and of the nugget.
    [<Literal>]
    let private WidestLog = 12.0

    [<Literal>]
    let private LeastNugget = -25.0

    [<Literal>]
    let private GreatestNugget = -1.0

    /// The first step of each logarithm in a search from nothing, and in one from an earlier fit.
    [<Literal>]
    let private ColdStep = 1.0

    [<Literal>]
    let private WarmStep = 0.4

    /// The first logarithms of the nugget and of the roughness. Lengths begin at the diagonal of the cube, and own ones at its side.
    [<Literal>]
    let private FirstNugget = -12.0

    [<Literal>]
    let private FirstRoughness = -2.0

    /// How hard the logarithms of the rates, the weights and the own rates are pulled towards their means.
    let private stiffness: float[] = [| 0.1; 0.1; 0.5 |]

    /// What a unit of the nugget's logarithm costs. For free, it would explain a kink as noise, and hide the gains beside it.
    [<Literal>]
    let private NoisePrice = 1.0

    let private firstLogs (n: int) : float[] =
        let each (value: float) = Array.create n value
        Array.concat [ each -(log (float n)); each (-1.0 - log (float n)); each 0.0; [| FirstNugget; FirstRoughness |] ]

    let private padded (count: int) : float[] =
        Array.zeroCreate ((count + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count)

    /// Nothing if rounding leaves the covariances indefinite.
    let private whitening (prior: Covariance) (cloud: Cloud) : float[][] option =
        let size, buffer = cloud.Places.Length, Cloud.buffer cloud
        let matrix = Array.zeroCreate (size * size)

        for a in 0 .. size - 1 do
            Covariance.into buffer (a + 1) prior cloud cloud.Places[a]
            buffer[a] <- buffer[a] + prior.Nugget

            for b in 0..a do
                matrix[b * size + a] <- buffer[b]
                matrix[a * size + b] <- buffer[b]

        try
            ManagedLinearAlgebraProvider.Instance.CholeskyFactor(matrix, size)
            let rows = Array.zeroCreate<float[]> size

            for a in 0 .. size - 1 do
                let row, pivot = Array.zeroCreate (a + 1), matrix[a * size + a]
                row[a] <- 1.0 / pivot

                for b in 0 .. a - 1 do
                    Kernels.addMultipleTo row (-matrix[b * size + a] / pivot) rows[b] (b + 1)

                rows[a] <- row

            Some rows
        with :? ArgumentException ->
            None

    /// The model for the likeliest of some transforms. The mean and the variance have closed forms.
    let private conditioned
        (cloud: Cloud)
        (transforms: Transform list)
        (values: float[])
        (logs: float[])
        : GaussianProcess option =
        let prior, count = Covariance.ofLogs logs, float values.Length

        let model (rows: float[][]) =
            let ones = Kernels.dots rows (Array.create values.Length 1.0)
            let volume = rows |> Array.sumBy (Array.last >> log >> (~-))

            let under (transform: Transform) =
                let seen = values |> Array.map (Transform.apply transform)
                let white = Kernels.dots rows (seen |> Array.map (fun z -> z - seen[0]))
                let shift = Kernels.dot ones white / Kernels.dot ones ones
                let residual = Kernels.addScaled white -shift ones
                let variance = max (Kernels.dot residual residual / count) 1e-300

                let misfit =
                    0.5 * count * log variance + volume + (values |> Array.sumBy (Transform.stretch transform >> log))

                misfit, (transform, seen[0] + shift, variance, residual)

            let misfit, (transform, mean, variance, residual) = transforms |> List.map under |> List.minBy fst
            let factors = padded values.Length
            rows |> Array.iteri (fun a row -> Kernels.addMultipleTo factors residual[a] row row.Length)

            {
                Cloud = cloud
                Logs = logs
                Prior = prior
                Transform = transform
                Whitening = rows
                Mean = mean
                Variance = variance
                Factors = factors
                Misfit = misfit
            }

        whitening prior cloud |> Option.map model

    /// The price of some logarithms, and its gradient. It keeps few points from overfitting so many numbers.
    let private penalty (logs: float[]) : float * float[] =
        let n = (logs.Length - 2) / 3
        let means = Array.init 3 (fun kind -> Array.average logs[kind * n .. kind * n + n - 1])

        let pulls =
            logs
            |> Array.mapi (fun k value ->
                if k = 3 * n then NoisePrice
                elif k > 3 * n then 0.0
                else stiffness[k / n] * (value - means[k / n]))

        0.5 * (Kernels.dot pulls logs + pulls[3 * n] * logs[3 * n]), pulls

    let private misfitGradient (model: GaussianProcess) : float[] =
        let size = model.Whitening.Length

        // The lower triangle of the inverse less the factors' outer product. Off the diagonal it stands for both halves.
        let rowOf (a: int) =
            let row = padded (a + 1)
            Kernels.addMultipleTo row (-model.Factors[a] / model.Variance) model.Factors (a + 1)

            for below in a .. size - 1 do
                Kernels.addMultipleTo row model.Whitening[below].[a] model.Whitening[below] (a + 1)

            row[a] <- 0.5 * row[a]
            row

        Covariance.gradientByLogs (Array.init size rowOf) model.Prior model.Cloud

    /// Fits values at the places of a cloud, by some steps of resilient propagation (Riedmiller and Braun 1993) from an earlier prior.
    let fit
        (isConstraint: bool)
        (steps: int)
        (earlier: float[] option)
        (cloud: Cloud)
        (values: float[])
        : GaussianProcess =
        let transforms, last = Transform.candidates isConstraint values, 3 * cloud.Columns.Length
        let cost (model: GaussianProcess) = model.Misfit + fst (penalty model.Logs)

        let rec definite (logs: float[]) =
            match conditioned cloud transforms values logs with
            | Some model -> model
            | None -> definite (Array.updateAt last (logs[last] + 3.0) logs)

        let rec from (left: int) (sizes: float[]) (before: float[]) (best: GaussianProcess) (model: GaussianProcess) =
            if left = 0 then
                best
            else
                let slopes = Kernels.addScaled (misfitGradient model) 1.0 (snd (penalty model.Logs))

                let sizes =
                    sizes |> Array.mapi (fun k size -> size * (if slopes[k] * before[k] < 0.0 then 0.5 else 1.2))

                let moved (k: int) (value: float) =
                    let next = if abs slopes[k] > 1e-3 then value - Math.CopySign(sizes[k], slopes[k]) else value

                    if k = last then
                        Math.Clamp(value + 2.0 * (next - value), LeastNugget, GreatestNugget)
                    else
                        Math.Clamp(next, -WidestLog, (if k > last then 0.0 else WidestLog))

                let next = definite (Array.mapi moved model.Logs)
                from (left - 1) sizes slopes (if cost next < cost best then next else best) next

        let start = definite (defaultArg earlier (firstLogs cloud.Columns.Length))

        from
            steps
            (Array.create (last + 2) (if earlier.IsSome then WarmStep else ColdStep))
            (Array.zeroCreate (last + 2))
            start
            start

    let private covariances (model: GaussianProcess) (x: float[]) : float[] =
        let result = Cloud.buffer model.Cloud
        Covariance.into result result.Length model.Prior model.Cloud x
        result

    let mean (model: GaussianProcess) (x: float[]) : float =
        model.Mean + Kernels.dot model.Factors (covariances model x)

    let slope (model: GaussianProcess) (x: float[]) : float[] =
        Covariance.gradient model.Factors model.Prior model.Cloud x

    /// Without the noise.
    let deviation (model: GaussianProcess) (x: float[]) : float =
        let white = Kernels.dots model.Whitening (covariances model x)

        sqrt (
            model.Variance
            * max (Covariance.variance model.Prior - Kernels.dot white white) (1e-16 * Covariance.variance model.Prior)
        )
