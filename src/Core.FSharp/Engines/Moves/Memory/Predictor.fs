namespace MoFunctional.Core

open System

/// The variables at a few places, the nearest first. The others are described by their differences to it.
[<ReferenceEquality>]
type internal Sample = {
    Places: float[][]
    Variables: float[][]
    /// How far off each place's variables may be, as a share of the differences.
    Errors: float[]
    /// The squared distances between the places: the lower triangle, row after row in a full square.
    Squares: float[]
}

/// The kernel's width as a multiple of the sample's radius, and a factor on the sample's errors.
[<Struct>]
type internal Style = { Width: float; Distrust: float }

/// Predicts the variables at a place from a sample, by kriging with a wide multiquadric. That is close to a
/// polynomial of the highest degree that the places and their errors allow, in any number of dimensions.
[<ReferenceEquality>]
type internal Predictor = {
    Sample: Sample
    /// 1 over the square of the kernel's width.
    Sharpness: float
    /// What each difference shares with the wanted one, apart from their distance.
    Shared: float[]
    Factor: float[]
}

module internal Predictor =

    let sample (places: float[][]) (variables: float[][]) (errors: float[]) : Sample =
        let squares = Array.zeroCreate (places.Length * places.Length)

        for row in 1 .. places.Length - 1 do
            for column in 0 .. row - 1 do
                squares[row * places.Length + column] <- Kernels.squaredDistance places[row] places[column]

        { Places = places; Variables = variables; Errors = errors; Squares = squares }

    let inline private variogram (square: float) : float = Math.Sqrt(1.0 + square) - 1.0

    let create (style: Style) (sample: Sample) : Predictor =
        let count, size = sample.Places.Length, sample.Places.Length - 1
        let toFirst = Array.init count (fun k -> sample.Squares[k * count])
        let sharpness = 1.0 / max (style.Width * style.Width * Kernels.largest toFirst) 1e-200
        let signal = variogram (sharpness * Array.last toFirst)

        let noise (k: int) =
            signal * pown (min 1.0 (style.Distrust * sample.Errors[k])) 2

        let common = noise 0
        let shared = Array.init size (fun k -> variogram (sharpness * toFirst[k + 1]) + common)
        let matrix = Array.zeroCreate (size * size)

        for row in 0 .. size - 1 do
            for column in 0..row do
                let apart = variogram (sharpness * sample.Squares[(row + 1) * count + column + 1])
                matrix[row * size + column] <- shared[row] + shared[column] - common - apart

            matrix[row * size + row] <- matrix[row * size + row] + noise (row + 1) + 1e-10

        Cholesky.factor (Span matrix) size 1e-14
        { Sample = sample; Sharpness = sharpness; Shared = shared; Factor = matrix }

    let at (place: float[]) (predictor: Predictor) : float[] =
        let sample = predictor.Sample

        let apart (k: int) =
            variogram (predictor.Sharpness * Kernels.squaredDistance place sample.Places[k])

        let toFirst = apart 0
        let weights = Kernels.blank predictor.Shared.Length
        let origin = sample.Variables[0]
        let predicted = Kernels.copy origin

        for k in 0 .. weights.Length - 1 do
            weights[k] <- toFirst + predictor.Shared[k] - apart (k + 1)

        Cholesky.solve (Span predictor.Factor) (Span weights)

        for k in 0 .. weights.Length - 1 do
            Kernels.addDifferenceTo predicted weights[k] sample.Variables[k + 1] origin

        if Kernels.allFinite predicted then predicted else Kernels.copy origin
