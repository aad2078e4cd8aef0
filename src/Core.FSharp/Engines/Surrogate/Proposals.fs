namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Proposals

/// The points that a costly problem is best evaluated at next. They are a function of what is known, so a table is all the state.
module internal Proposals =
    let private byModels
        (settings: AutoSettings)
        (random: RandomStream)
        (isApart: float[] list -> float[] -> bool)
        (emulator: Emulator)
        (data: Dataset)
        (pending: float[][])
        (count: int)
        : float[][] =
        let room, spreads = data.Cube.Room, Emulator.spreads emulator data

        let reach =
            if emulator.Objectives |> Array.forall (fun model -> model.Prior.Roughness > Rough) then
                RoughReach
            else
                1.0

        let evolved = Candidates.evolved random emulator spreads data

        let descended (goal: Chebyshev) (start: float[]) =
            let size = reach * random.Magnitude 1.0

            let box = {
                Lower = Box.clamp (start |> Array.map (fun u -> u - size)) room
                Upper = Box.clamp (start |> Array.map ((+) size)) room
            }

            Emulator.descend emulator settings.Space.Solver spreads (Cube.heldAt data.Cube start box) goal start

        let toEnd (i: int) =
            let best = evolved |> Array.minBy (fun point -> point.Values[i])
            let scales = Extent.rangesOr (Extent.innerRanges data.Sound) (Array.append evolved data.Best)
            descended (Chebyshev.least i EndTieBreak best.Values scales) best.Variables

        let promised = Candidates.joined emulator spreads (Array.init emulator.Objectives.Length toEnd) evolved

        let prospect =
            Acquisition.prospect emulator data.All (Cloud.ofPlaces (data.All |> Array.map _.Variables))

        let created = Acquisition.create random settings.IsLogarithmic emulator data promised
        let yardstick = Array.fold Acquisition.believing created (Array.map prospect pending)
        let parents = Array.append promised data.Best

        let shaken =
            Array.init (Shaken + 4 * count) (fun _ -> Cube.allowed data.Cube (Candidates.varied random room parents))

        let rough = Array.append (promised |> Array.map _.Variables) shaken |> Array.map prospect

        let polished (chosen: Prospect) =
            let values = Emulator.objectives emulator chosen.Place
            prospect (descended (Chebyshev.towards values (Ruler.scalesAt yardstick.Ruler values)) chosen.Place)

        let select (count: int) (prospects: Prospect[]) =
            let trusted =
                Acquisition.choose
                    isApart
                    ((count + random.Below TrustPeriod) / TrustPeriod)
                    { yardstick with Doubt = 0.0 }
                    prospects

            let informed = Array.fold Acquisition.believing yardstick trusted
            Array.append trusted (Acquisition.choose isApart (count - trusted.Length) informed prospects)

        let shortlist = select (count + SpareChoices) rough
        select count (Array.append shortlist (Array.map polished shortlist)) |> Array.map _.Place

    /// Up to `count` points, with the models that they came from. Earlier models only make it quicker.
    let next
        (settings: AutoSettings)
        (separation: float)
        (earlier: Emulator option)
        (data: Dataset)
        (pending: float[][])
        (count: int)
        : float[][] * Emulator option =
        let cube, dimensions = data.Cube, settings.Space.Movable.Length
        let random = RandomStream(settings.Seed, int64 (data.All.Length + pending.Length))
        let waiting = pending |> Array.map (Cube.place cube)
        let taken = ResizeArray(Array.append (data.All |> Array.map _.Variables) waiting)

        let isApart (chosen: float[] list) (u: float[]) =
            Seq.append chosen taken |> Seq.forall (fun other -> Cube.separation u other >= separation)

        let emulator =
            if dimensions > 0 && data.Sound.Length >= dimensions + SparePoints then
                Some(Emulator.fit earlier data)
            else
                None

        let explorers = (taken.Count + count) / ExplorerPeriod - taken.Count / ExplorerPeriod

        let modelled =
            emulator
            |> Option.map (fun models -> byModels settings random isApart models data waiting (count - explorers))

        let known = taken.Count
        taken.AddRange(defaultArg modelled [||])

        let explorer (_: int) =
            if emulator.IsSome && random.Uniform() < NearShare then
                let origin = data.Best[random.Below data.Best.Length].Variables
                let certain = random.Below dimensions

                Box.clamp
                    (origin
                     |> Array.mapi (fun j u ->
                         if j = certain || random.Uniform() < ShakenShare then u + ExplorerStep * random.Bell() else u))
                    cube.Room
            else
                Cube.vacancy random dimensions taken

        for _ in taken.Count - known + 1 .. count do
            // Random tries would miss the last few points of a small lattice.
            let lattice = cube.Space.Lattice

            let rest =
                Seq.delay (fun () ->
                    if Lattice.isEnumerable lattice then
                        Seq.map (Cube.place cube) (Lattice.points lattice)
                    else
                        Seq.empty)

            Seq.append (Seq.init MostTries (explorer >> Cube.allowed cube)) rest
            |> Seq.tryFind (isApart [])
            |> Option.iter taken.Add

        taken.GetRange(known, taken.Count - known).ToArray() |> Array.map (Cube.variables cube), emulator

    /// The next points for someone who keeps the results.
    let ask
        (settings: AutoSettings)
        (conditions: Conditions)
        (known: Observation[])
        (pending: float[][])
        (count: int)
        : float[][] =
        let data =
            Dataset.gather (Space.subjectTo conditions settings.Space) settings.IsLogarithmic.Length known [||]

        fst (next settings Separation None data pending count)
