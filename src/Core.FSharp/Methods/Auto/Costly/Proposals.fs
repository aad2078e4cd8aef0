namespace MoFunctional.Core

/// The points that a costly problem is best evaluated at next. They are a function of what is known, so a table is all the state.
module internal Proposals =
    /// In some variable a proposal differs by this share of the range from every other point.
    [<Literal>]
    let Separation = 1.001e-3

    /// The tries to find a point that is far enough from all others.
    [<Literal>]
    let private MostTries = 50

    /// The points of the first design that must have finite values before models are fitted.
    let private designSize (dimensions: int) : int = int (Tune.p "INIT" 1.0 * float dimensions) + 3

    /// The trust region: how far the recent gains lay from the points that were known before them.
    let private radius (evidence: Evidence) : float =
        let recent = int64 (evidence.All.Length - int (Tune.p "RECENT" 24.0))
        let gains = evidence.Best |> Array.filter (fun point -> point.Id >= recent)
        let share = float gains.Length / Tune.p "RECENT" 24.0
        if share >= 0.25 then Tune.p "RAD" 0.5 else Tune.p "RAD" 0.5 * (Tune.p "RMIN" 1.0) ** (1.0 - 4.0 * share)

    let private byModels
        (settings: AutoSettings)
        (random: RandomStream)
        (isApart: float[] list -> float[] -> bool)
        (emulator: Emulator)
        (evidence: Evidence)
        (pending: float[][])
        (count: int)
        : float[][] =
        let room, spreads, reach = evidence.Cube.Room, Emulator.spreads emulator evidence, radius evidence
        let promised = Candidates.evolved random emulator spreads reach evidence
        let prospect = Acquisition.prospect emulator (Cloud.ofPlaces (evidence.All |> Array.map _.Variables))
        let created = Acquisition.create random settings.IsLogarithmic emulator evidence promised
        let yardstick = Array.fold Acquisition.believing created (Array.map prospect pending)
        let parents = Array.append promised evidence.Best
        let shaken = Array.init (int (Tune.p "SHAKE" 150.0) + 4 * count) (fun _ -> Candidates.varied random room reach parents)
        let rough = Array.append (promised |> Array.map _.Variables) shaken |> Array.map prospect

        let descended (goal: Goal) (start: float[]) =
            let size = reach * random.Magnitude(Tune.p "TRD" 1.0) * Tune.p "TRS" 2.0 * (if emulator.Objectives |> Array.forall (fun model -> model.Prior.Roughness > 0.3) then Tune.p "TRR" 0.05 else 1.0)
            let box = { Lower = Box.clamp (start |> Array.map (fun u -> u - size)) room; Upper = Box.clamp (start |> Array.map ((+) size)) room }
            Emulator.descend emulator settings.Space.Solver spreads box goal start

        let polished (chosen: Prospect) =
            let values = Emulator.objectives emulator chosen.Place
            descended (Goal.towards values (Ruler.scalesAt yardstick.Ruler values)) chosen.Place

        let toEnd (i: int) =
            let best = parents |> Array.minBy (fun point -> point.Values[i])
            descended (Goal.least i 1e-2 best.Values (Ruler.scalesAt yardstick.Ruler best.Values)) (Box.clamp best.Variables room)

        // Some of a batch takes the models at their word, and the rest also looks where they may be wrong.
        let select (count: int) (prospects: Prospect[]) =
            let trusted = Acquisition.choose isApart (int (Tune.p "GREED" 0.5 * float count + random.Uniform())) { yardstick with Doubt = 0.0 } prospects
            let informed = { Array.fold Acquisition.believing yardstick trusted with Doubt = Tune.p "DOUBT" 1.0 }
            Array.append trusted (Acquisition.choose isApart (count - trusted.Length) informed prospects)

        let fine =
            Array.append (select (int (Tune.p "POL" 1.0 * float (max count 4))) rough |> Array.map polished) (Array.init emulator.Objectives.Length toEnd)

        select count (Array.append rough (Array.map prospect fine)) |> Array.map _.Place

    /// Up to `count` points, with the models that they came from. Earlier models only make it quicker.
    let next
        (settings: AutoSettings)
        (separation: float)
        (earlier: Emulator option)
        (evidence: Evidence)
        (pending: float[][])
        (count: int)
        : float[][] * Emulator option =
        let cube, dimensions = evidence.Cube, settings.Space.Movable.Length
        let random = RandomStream(settings.Seed, int64 (evidence.All.Length + pending.Length))
        let waiting = pending |> Array.map (Cube.place cube)
        let taken = ResizeArray(Array.append (evidence.All |> Array.map _.Variables) waiting)
        let isApart (chosen: float[] list) (u: float[]) = Seq.append chosen taken |> Seq.forall (fun other -> Cube.separation u other >= separation)
        let emulator = if dimensions > 0 && evidence.Sound.Length >= designSize dimensions then Some(Emulator.fit earlier evidence) else None

        // Some points ignore the models, which are sure of themselves where they have seen nothing.
        let period = int (Tune.p "EXPLORE" 16.0)
        let explorers = (taken.Count + count) / period - taken.Count / period
        let modelled = emulator |> Option.map (fun models -> byModels settings random isApart models evidence waiting (count - explorers))
        let known = taken.Count
        taken.AddRange(defaultArg modelled [||])

        let explorer (_: int) =
            if emulator.IsSome && random.Uniform() < Tune.p "NEAR" 0.7 then
                let origin = evidence.Best[random.Below evidence.Best.Length].Variables
                let certain = random.Below dimensions
                Box.clamp (origin |> Array.mapi (fun j u -> if j = certain || random.Uniform() < 0.3 then u + Tune.p "EXS" 0.2 * random.Bell() else u)) cube.Room
            else
                Cube.vacancy random dimensions taken

        for _ in taken.Count - known + 1 .. count do
            Seq.init MostTries explorer |> Seq.tryFind (isApart []) |> Option.iter taken.Add

        taken.GetRange(known, taken.Count - known).ToArray() |> Array.map (Cube.variables cube), emulator

    /// The next points for someone who keeps the results.
    let ask (settings: AutoSettings) (conditions: Conditions) (known: Observation[]) (pending: float[][]) (count: int) : float[][] =
        let evidence = Evidence.gather (Space.subjectTo conditions settings.Space) settings.IsLogarithmic.Length known [||]
        fst (next settings Separation None evidence pending count)
