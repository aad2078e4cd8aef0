namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Dataset

/// What is known of a costly problem, as points whose variables lie in the cube.
[<ReferenceEquality>]
type internal Dataset = {
    Cube: Cube
    /// In the order of their evaluation.
    All: Point[]
    /// Those with finite values.
    Sound: Point[]
    /// The feasible ones that no other dominates.
    Front: Point[]
    /// The front; without one, the least violating points.
    Best: Point[]
    /// Points that were not evaluated, but follow from a gradient nearby.
    Implied: Point[]
}

module internal Dataset =
    let isSound (point: Point) : bool = Kernels.allFinite point.Values

    let private leastViolating (sound: Point[]) : Point[] =
        let sizes = Extent.ofConstraints sound

        sound
        |> Array.sortBy (fun point -> Kernels.divide point.Constraints sizes |> Array.sumBy (max 0.0))
        |> Array.truncate Runners

    let gather (space: Space) (objectives: int) (known: Observation[]) (implied: Observation[]) : Dataset =
        let read =
            Array.mapi (fun k (seen: Observation) -> Conditions.read (int64 k) seen.At seen.Answer space.Conditions)

        let isPlaced (point: Point) =
            space.Logarithmic |> Array.forall (fun j -> point.Variables[j] > 0.0)

        let all = read known |> Array.filter isPlaced
        let sound = Array.filter isSound all

        let isListable (point: Point) =
            Conditions.admit point space.Conditions && Box.contains point.Variables space.Bounds

        let front = Front.toArray (Front.refilled (Array.filter isListable sound) (Front.empty objectives))
        let best = if front.Length > 0 || sound.Length = 0 then front else leastViolating sound
        let cube = Cube.create space (best |> Array.map _.Variables)

        let placed =
            Array.map (fun (point: Point) -> { point with Variables = Cube.place cube point.Variables })

        {
            Cube = cube
            All = placed all
            Sound = placed sound
            Front = placed front
            Best = placed best
            Implied = placed (read implied |> Array.filter isSound)
        }

    /// Of many points: the latest, which show where the models were wrong; some of the front; those nearest to it; and a spread.
    let training (most: int) (data: Dataset) (points: Point[]) : Point[] =
        if points.Length <= most then
            points
        else
            let share (part: float) = int (part * float most)
            let front = Selection.evenCover (share (FrontShare)) data.Best
            let anchors = Cloud.ofPlaces (front |> Array.map _.Variables)
            let buffer = Cloud.buffer anchors

            let distance (point: Point) =
                Cloud.squaredDistancesInto buffer point.Variables anchors
                Kernels.smallest buffer

            let spread = points |> Array.mapi (fun k point -> { point with Id = int64 k; Values = point.Variables })

            let wide =
                Selection.evenCover (share (WideShare)) spread |> Array.map (fun point -> points[int point.Id])

            let latest = points[points.Length - share (LatestShare) ..]

            Array.concat [ latest; front; wide; Array.sortBy distance points ]
            |> Array.distinctBy _.Id
            |> Array.truncate most
