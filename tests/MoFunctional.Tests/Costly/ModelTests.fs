/// The parts of the search on models, against differences and closed forms.
module MoFunctional.Tests.Costly.ModelTests

open System
open Expecto
open FsCheck.FSharp
open MoFunctional
open MoFunctional.Core
open MoFunctional.Tests

let private places (seed: int) (count: int) (n: int) =
    let random = Random seed
    Array.init count (fun _ -> Array.init n (fun _ -> random.NextDouble()))

let private fitted (count: int) (n: int) (truth: float[] -> float) =
    let known = places 1 count n
    GaussianProcess.fit false 30 None (Cloud.ofPlaces known) (Array.map truth known)

let private predict (model: GaussianProcess) (x: float[]) =
    Transform.invert model.Transform (GaussianProcess.mean model x)

let private meanError (n: int) (truth: float[] -> float) (model: GaussianProcess) =
    places 2 100 n |> Array.averageBy (fun x -> abs (predict model x - truth x))

let private central (at: float[]) (compute: float[] -> float) =
    at
    |> Array.mapi (fun k value ->
        (compute (Array.updateAt k (value + 1e-5) at) - compute (Array.updateAt k (value - 1e-5) at)) / 2e-5)

let private seeds = Gen.choose (1, 10_000)

[<Tests>]
let tests =
    testList "Models of outputs" [
        property "the covariances' derivatives agree with differences" 20 seeds (fun seed ->
            let cloud, logs =
                Cloud.ofPlaces (places seed 7 3), (places (seed + 1) 1 11).[0] |> Array.map (fun u -> -2.0 * u)

            let factors =
                places (seed + 2) 7 (Cloud.buffer cloud).Length
                |> Array.map (Array.mapi (fun b u -> if b < 7 then u else 0.0))

            let sumAt (prior: Covariance) (weights: float[]) (x: float[]) =
                let row = Cloud.buffer cloud
                Covariance.into row 7 prior cloud x
                Kernels.dot weights row

            let total (logs: float[]) =
                let prior = Covariance.ofLogs logs
                Seq.sum (Seq.init 7 (fun a -> sumAt prior factors[a] cloud.Places[a] + factors[a][a] * prior.Nugget))

            let prior, x = Covariance.ofLogs logs, [| 0.3; 0.6; 0.2 |]

            expectAllClose
                1e-7
                (Covariance.gradientByLogs factors prior cloud)
                (central logs total)
                "by the logarithms"

            expectAllClose
                1e-7
                (Covariance.gradient factors[0] prior cloud x)
                (central x (sumAt prior factors[0]))
                "by the place")

        test "a sum of waves in six variables is learnt from 80 points" {
            let waves (x: float[]) =
                x |> Array.sumBy (fun v -> sin (6.0 * v))

            Expect.isLessThan (meanError 6 waves (fitted 80 6 waves)) 0.02 "the mean error"
        }

        test "a product over four decades is learnt through its logarithm" {
            let product (x: float[]) = exp (6.0 * x[0] - 3.0 * x[1] * x[1])
            Expect.isLessThan (meanError 2 product (fitted 25 2 product)) 0.01 "the mean error"
        }

        test "noise is smoothed, not interpolated" {
            let random, bowl = Random 3, (fun (x: float[]) -> pown (x[0] - 0.4) 2 + x[1])
            let model = fitted 80 2 (fun x -> bowl x + 0.1 * (random.NextDouble() - 0.5))
            Expect.isLessThan (meanError 2 bowl model) 0.0125 "half of the noise's mean size"
        }

        test "a model is sure only where it has seen" {
            let model = fitted 12 2 (fun x -> sin (9.0 * x[0] * x[1]))

            Expect.isLessThan
                (20.0 * GaussianProcess.deviation model model.Cloud.Places[3])
                (GaussianProcess.deviation model [| 2.0; 2.0 |])
                "the deviation"
        }

        for m in [ 2; 3; 5 ] do
            test $"rays measure a gain of hypervolume in {m} objectives" {
                let front, extra = places 5 6 m, Array.create m 0.8

                let exact (leads: float[][]) =
                    Measures.Hypervolume(leads |> Array.map (Array.map (~-)), Array.zeroCreate<float> m)

                let rays = Rays.cast (RandomStream(1L, 1L)) m 40_000 |> Rays.covering front

                expectClose
                    0.05
                    (Rays.gain extra rays / Rays.volume rays)
                    (exact (Array.append front [| extra |]) / exact front - 1.0)
                    "the share gained"
            }
    ]
