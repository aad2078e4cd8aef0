namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Candidates

/// Points that the models promise something of.
module internal Candidates =
    let private predicted (emulator: Emulator) (spreads: float[]) (u: float[]) : Point = {
        Point.create 0L u (Emulator.objectives emulator u) with
            Constraints = Kernels.divide (Emulator.excesses emulator u) spreads
    }

    /// The feasible points that no other dominates; without any, the least violating.
    let private fittest (count: int) (points: Point[]) : Point[] =
        let violation (point: Point) =
            point.Constraints |> Array.sumBy (max 0.0)

        match points |> Array.filter (fun point -> violation point = 0.0 && Kernels.allFinite point.Values) with
        | [||] -> points |> Array.sortBy violation |> Array.truncate (count / 8)
        | feasible ->
            Selection.evenCover count (Front.toArray (Front.refilled feasible (Front.empty points[0].Values.Length)))

    /// The fittest of some points and of further places.
    let joined (emulator: Emulator) (spreads: float[]) (places: float[][]) (points: Point[]) : Point[] =
        fittest Population (Array.append points (Array.map (predicted emulator spreads) places))

    /// A variation of one of some points: shaken in some coordinates, by steps of any size, and moved along a difference of two others.
    let varied (random: RandomStream) (room: Box) (parents: Point[]) : float[] =
        let any () =
            parents[random.Below parents.Length].Variables

        let origin, size = any (), WidestShake * random.Magnitude Decades
        let rate, certain = random.Magnitude 1.0, random.Below origin.Length

        let shaken =
            origin
            |> Array.mapi (fun j u -> if j = certain || random.Uniform() < rate then u + size * random.Bell() else u)

        match random.Below 4 with
        | 0 -> Box.clamp (Kernels.addScaled shaken (random.Uniform()) (Kernels.addScaled (any ()) -1.0 (any ()))) room
        | 1 ->
            Box.clamp
                (Array.map2 (fun own other -> if random.Uniform() < CrossShare then other else own) shaken (any ()))
                room
        | _ -> Box.clamp shaken room

    /// The models' front as a few generations find it, which reaches across their valleys.
    let evolved (random: RandomStream) (emulator: Emulator) (spreads: float[]) (data: Dataset) : Point[] =
        let room, size = data.Cube.Room, Population
        let predict = Array.map (Cube.allowed data.Cube >> predicted emulator spreads)

        let seeds =
            Selection.evenCover size data.Best |> Array.map (fun point -> Box.clamp point.Variables room)

        let strangers = Array.init (size / 2) (fun _ -> Starts.uniform random room)

        let generation (parents: Point[]) (_: int) =
            fittest size (Array.append parents (predict (Array.init size (fun _ -> varied random room parents))))

        List.fold generation (fittest size (predict (Array.append seeds strangers))) [ 1..Generations ]
