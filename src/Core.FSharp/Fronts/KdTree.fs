namespace MoFunctional.Core

/// The indices of some places, halved again and again along each axis in turn, with the box around every part.
[<ReferenceEquality>]
type internal KdTree =
    private
    | Bucket of Box * int[]
    | Halves of Box * axis: int * cut: float * KdTree * KdTree

module internal KdTree =
    [<Literal>]
    let private BucketSize = 8

    let ofPlaces (places: float[][]) : KdTree =
        let rec build (axis: int) (indices: int[]) =
            let box = {
                Lower = Array.map (fun _ -> infinity) places[0]
                Upper = Array.map (fun _ -> -infinity) places[0]
            }

            for index in indices do
                for i in 0 .. box.Lower.Length - 1 do
                    box.Lower[i] <- System.Double.MinNative(box.Lower[i], places[index][i])
                    box.Upper[i] <- System.Double.MaxNative(box.Upper[i], places[index][i])

            if indices.Length <= BucketSize then
                Bucket(box, indices)
            else
                let keys, half = indices |> Array.map (fun index -> places[index][axis]), indices.Length / 2
                System.Array.Sort(keys, indices)
                let part = build ((axis + 1) % box.Lower.Length)
                Halves(box, axis, keys[half], part indices[.. half - 1], part indices[half..])

        build 0 (Array.init places.Length id)

    /// Whether an index `holds`, of those in the boxes that `mayHold` one. The search spreads from the place `near`.
    let rec exists (near: float[]) (mayHold: Box -> bool) (holds: int -> bool) (tree: KdTree) : bool =
        match tree with
        | Bucket(box, indices) -> mayHold box && Array.exists holds indices
        | Halves(box, axis, cut, low, high) ->
            mayHold box
            && (exists near mayHold holds (if near[axis] < cut then low else high)
                || exists near mayHold holds (if near[axis] < cut then high else low))

    let iter (near: float[]) (mayHold: Box -> bool) (visit: int -> unit) (tree: KdTree) : unit =
        exists
            near
            mayHold
            (fun index ->
                visit index
                false)
            tree
        |> ignore

    let squaredDistance (place: float[]) (box: Box) : float =
        let mutable sum = 0.0

        for i in 0 .. place.Length - 1 do
            let gap =
                place[i] - System.Double.MaxNative(box.Lower[i], System.Double.MinNative(box.Upper[i], place[i]))

            sum <- sum + gap * gap

        sum
