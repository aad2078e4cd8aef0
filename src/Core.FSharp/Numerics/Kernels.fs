namespace MoFunctional.Core

open System
open System.Numerics

/// The inner loops. Those over all variables use vector instructions, with a scalar tail.
module internal Kernels =

    /// An array that the caller fills completely, so it need not be zeroed.
    let inline blank (length: int) : float[] =
        GC.AllocateUninitializedArray<float> length

    /// `Array.copy`, without its call into the runtime.
    let copy (x: float[]) : float[] = x.AsSpan().ToArray()

    /// One row of a matrix that is stored row after row.
    let row (length: int) (index: int) (matrix: float[]) : float[] =
        matrix.AsSpan(index * length, length).ToArray()

    let rows (count: int) (matrix: float[]) : float[][] =
        Array.init count (fun index -> row (matrix.Length / count) index matrix)

    /// The lanes of `values` from `index` on.
    let inline lanes (values: float[]) (index: int) : Vector<float> = Vector<float>(values, index)

    let dot (a: float[]) (b: float[]) : float =
        let mutable sums = Vector<float>.Zero
        let mutable j = 0

        while j <= a.Length - Vector<float>.Count do
            sums <- sums + lanes a j * lanes b j
            j <- j + Vector<float>.Count

        let mutable sum = Vector.Sum sums

        for k in j .. a.Length - 1 do
            sum <- sum + a[k] * b[k]

        sum

    /// The product of a matrix, given by its rows, and a vector.
    let dots (rows: float[][]) (x: float[]) : float[] =
        let products = blank rows.Length

        for i in 0 .. rows.Length - 1 do
            products[i] <- dot rows[i] x

        products

    /// Writes `x + step * v` to `result`, which may be either.
    let addScaledInto (result: float[]) (x: float[]) (step: float) (v: float[]) : unit =
        let mutable j = 0

        while j <= x.Length - Vector<float>.Count do
            (lanes x j + lanes v j * step).CopyTo(result, j)
            j <- j + Vector<float>.Count

        for k in j .. x.Length - 1 do
            result[k] <- x[k] + v[k] * step

    /// Adds a multiple of the first `count` entries of `v` to `result`.
    let addMultipleTo (result: float[]) (factor: float) (v: float[]) (count: int) : unit =
        let mutable j = 0

        while j <= count - Vector<float>.Count do
            (lanes result j + lanes v j * factor).CopyTo(result, j)
            j <- j + Vector<float>.Count

        for k in j .. count - 1 do
            result[k] <- result[k] + v[k] * factor

    /// `x + step * v`.
    let addScaled (x: float[]) (step: float) (v: float[]) : float[] =
        let result = blank x.Length
        addScaledInto result x step v
        result

    /// Adds `factor * (a - b)` to `result`.
    let addDifferenceTo (result: float[]) (factor: float) (a: float[]) (b: float[]) : unit =
        let mutable j = 0

        while j <= result.Length - Vector<float>.Count do
            (lanes result j + (lanes a j - lanes b j) * factor).CopyTo(result, j)
            j <- j + Vector<float>.Count

        for k in j .. result.Length - 1 do
            result[k] <- result[k] + (a[k] - b[k]) * factor

    /// `a` at a share of 0, and `b` at 1.
    let between (a: float[]) (share: float) (b: float[]) : float[] =
        let result = copy a
        addDifferenceTo result share b a
        result

    let inline private zip
        ([<InlineIfLambda>] onLanes: Vector<float> -> Vector<float> -> Vector<float>)
        ([<InlineIfLambda>] onOne: float -> float -> float)
        (a: float[])
        (b: float[])
        : float[] =
        let result = blank a.Length
        let mutable j = 0

        while j <= a.Length - Vector<float>.Count do
            (onLanes (lanes a j) (lanes b j)).CopyTo(result, j)
            j <- j + Vector<float>.Count

        for k in j .. a.Length - 1 do
            result[k] <- onOne a[k] b[k]

        result

    let multiply (a: float[]) (b: float[]) : float[] = zip (fun x y -> x * y) (*) a b

    let divide (a: float[]) (b: float[]) : float[] = zip (fun x y -> x / y) (/) a b

    let scale (factor: float) (x: float[]) : float[] =
        zip (fun x _ -> x * factor) (fun x _ -> x * factor) x x

    /// `Σ weights[i] * rows[i]`. A row with no weight may hold anything.
    let weightedSum (weights: float[]) (rows: float[][]) : float[] =
        let sum = Array.zeroCreate rows[0].Length

        for i in 0 .. weights.Length - 1 do
            if weights[i] <> 0.0 then
                addScaledInto sum sum weights[i] rows[i]

        sum

    let equal (a: float[]) (b: float[]) : bool =
        MemoryExtensions.SequenceEqual(ReadOnlySpan a, ReadOnlySpan b)

    /// Moves each entry of `x` into its interval, and says whether any had to move.
    let clampInPlace (lower: float[]) (upper: float[]) (x: float[]) : bool =
        let mutable moved = false
        let mutable j = 0

        while j <= x.Length - Vector<float>.Count do
            let before = lanes x j
            let after = Vector.MinNative(Vector.MaxNative(before, lanes lower j), lanes upper j)

            if not (Vector.EqualsAll(before, after)) then
                after.CopyTo(x, j)
                moved <- true

            j <- j + Vector<float>.Count

        for k in j .. x.Length - 1 do
            if x[k] < lower[k] || x[k] > upper[k] then
                x[k] <- Math.Clamp(x[k], lower[k], upper[k])
                moved <- true

        moved

    let largestMagnitude (x: float[]) : float =
        let mutable largest = Vector<float>.Zero
        let mutable j = 0

        while j <= x.Length - Vector<float>.Count do
            largest <- Vector.MaxNative(largest, Vector.Abs(lanes x j))
            j <- j + Vector<float>.Count

        let mutable result = 0.0

        for lane in 0 .. Vector<float>.Count - 1 do
            result <- Double.MaxNative(result, largest[lane])

        for k in j .. x.Length - 1 do
            result <- Double.MaxNative(result, abs x[k])

        result

    let allFinite (values: float[]) : bool =
        let mutable j = 0

        while j < values.Length && Double.IsFinite values[j] do
            j <- j + 1

        j = values.Length

    /// NaN if any value is.
    let largest (values: float[]) : float =
        let mutable result = -infinity

        for value in values do
            result <- Math.Max(result, value)

        result

    let smallest (values: float[]) : float =
        let mutable result = infinity

        for value in values do
            if value < result then
                result <- value

        result

    /// The largest magnitude in any of the rows.
    let largestEntry (rows: float[][]) : float =
        largest (Array.map largestMagnitude rows)

    let indexOfLargest (values: float[]) : int =
        let mutable best = 0

        for k in 1 .. values.Length - 1 do
            if values[k] > values[best] then
                best <- k

        best

    let indexOfSmallest (values: float[]) : int =
        let mutable best = 0

        for k in 1 .. values.Length - 1 do
            if values[k] < values[best] then
                best <- k

        best

    let inline squaredDistance (a: float[]) (b: float[]) : float =
        let mutable sum = 0.0

        for i in 0 .. a.Length - 1 do
            sum <- sum + (a[i] - b[i]) * (a[i] - b[i])

        sum
