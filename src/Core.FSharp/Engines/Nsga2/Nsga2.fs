namespace MoFunctional.Core

/// NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002). A generation is one batch, and one iteration after the first.
module internal Nsga2 =

    [<Literal>]
    let PopulationSize = 100

    [<ReferenceEquality>]
    type private State = {
        Population: Ranked[]
        /// Its list stays empty, because a population can lose a point that nothing dominates.
        Blank: Record
        /// For a trace, every batch so far, the newest first.
        History: Individual[] list
    }

    let private evaluated (points: float[][]) (answers: float[][]) (state: State) : Individual[] =
        let conditions = state.Blank.Conditions

        answers
        |> Array.mapi (fun k answer ->
            Individual.create conditions (Conditions.read (state.Blank.NextId + int64 k) points[k] answer conditions))

    let private admit (newcomers: Individual[]) (state: State) : State = {
        Population =
            Array.append (Array.map _.Who state.Population) newcomers
            |> Survival.select (Front.objectives state.Blank.Front) PopulationSize
        Blank = { state.Blank with NextId = state.Blank.NextId + newcomers.LongLength }
        History = if state.Blank.Trace.IsSome then newcomers :: state.History else []
    }

    /// Lists the first layer of the population. A trace has every other finite point too, as not listed.
    let private show (state: State) : Record =
        let best = state.Population |> Array.filter (fun one -> one.Rank = 0) |> Array.map _.Who
        let isBest = System.Collections.Generic.HashSet best

        let made =
            if state.Blank.Trace.IsSome then
                Array.concat (List.rev state.History)
            else
                Array.sortBy _.Point.Id best

        let shown =
            (state.Blank, made)
            ||> Array.fold (fun record individual ->
                if individual.HasFailed then record
                elif isBest.Contains individual then Record.offer individual.Point record
                else Record.pass individual.Point record)

        // The population's own choice, so that a trace does not change the result.
        { shown with Closest = shown.Closest |> Option.map (fun _ -> best[0].Point) }

    let private hasRunAway (individual: Individual) : bool =
        Run.hasRunAway individual.Point.Variables (if individual.HasFailed then [| 0.0 |] else individual.Point.Values)

    /// The starts and uniform points of the region, and then generation after generation.
    let start (habitat: Habitat) (iterationLimit: int64) (starts: float[][]) (seed: int64) (record: Record) : Run =
        let scattered (random: RandomStream) (count: int) =
            Array.init (max 0 count) (fun _ -> Lattice.nearest habitat.Lattice (Starts.uniform random habitat.Region))

        let rec ask (generation: int64) (points: float[][]) (state: State) =
            Asks(
                Array.map Values points,
                {
                    new IWaiting with
                        member _.Resume answers =
                            let newcomers = evaluated points answers state

                            if Array.exists hasRunAway newcomers then
                                Finished(Unbounded, show (admit (Array.filter (hasRunAway >> not) newcomers) state))
                            else
                                breed (admit newcomers { state with State.Blank.Iterations = generation })

                        member _.Abandon answers =
                            show (admit (evaluated points answers state) state)
                }
            )

        and breed (state: State) =
            let generation = state.Blank.Iterations + 1L
            let random = RandomStream(seed, generation)
            let allFailed = state.Population[0].Who.HasFailed

            if generation > iterationLimit then
                Finished((if allFailed then NoFiniteStart else IterationLimit), show state)
            elif allFailed then
                ask generation (scattered random PopulationSize) state
            else
                ask generation (Breeding.children random habitat state.Population) state

        let first = Array.append starts (scattered (RandomStream(seed, 0L)) (PopulationSize - starts.Length))
        ask 0L first { Population = [||]; Blank = record; History = [] }
