namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Opening

/// How `auto` begins: it samples the problem, and gets a first feasible point into the list.
module internal Opening =

    let private randomPoints (space: Space) (seed: int64) (round: int) (count: int) : float[][] =
        let random = RandomStream(seed, -int64 round)
        Array.init (if space.Movable.Length = 0 then 0 else count) (fun _ -> Space.draw random space)

    /// Evaluates the starts and some random points; more while none has finite values, for about as long as a default budget lasts.
    let private sample (space: Space) (seed: int64) (starts: float[][]) : Plan<Point[]> =
        let finite = Array.filter (fun (point: Point) -> Kernels.allFinite point.Values)

        let mostRounds =
            if space.Movable.Length = 0 then
                1
            else
                min MostBlindRounds (BlindRounds * (space.Movable.Length + 3))

        let rec from (round: int) (places: float[][]) =
            plan {
                let! points = Plan.evaluateAll places
                // The descent is dear, so its turns grow ever rarer.
                let descends = (finite points).Length = 0 && System.Int32.IsPow2 round
                let! deepest = if descends then DomainSearch.byConstraints space points else Done [||]

                match finite (Array.append points deepest) with
                | [||] when round < mostRounds ->
                    let random = RandomStream(seed, -int64(2 * MostRounds + round))
                    let home = if starts.Length > 0 then Array.last starts else places[0]

                    return!
                        from (round + 1) (Array.init SampleSize (fun _ -> DomainSearch.nearLandmark random space home))
                | found -> return found
            }

        from 1 (Array.append starts (randomPoints space seed 1 (max (SampleSize - starts.Length) 0)))

    /// Goes on with the space, the sample and a record whose list is not empty; or ends the run.
    let run
        (given: Space)
        (gamma: float)
        (seed: int64)
        (iterationLimit: int64)
        (usesDifferences: bool)
        (starts: float[][])
        (record: Record)
        (search: Space -> Point[] -> Record -> Run)
        : Run =
        let sampled (points: Point[]) (record: Record) =
            let conditions = Tolerances.ofSample points record.Conditions
            let space = Space.subjectTo conditions given

            let rec from (round: int) (reached: Point[]) (record: Record) =
                if Front.count record.Front > 0 then
                    if space.Movable.Length = 0 then Finished(Converged, record) else search space points record
                elif record.Iterations >= iterationLimit then
                    Finished(IterationLimit, record)
                elif round > MostRounds || space.Movable.Length = 0 then
                    Finished(NoFeasiblePoint, record)
                else
                    if round = 1 then
                        PhaseOne.first space points
                    else
                        PhaseOne.again
                            space
                            points
                            seed
                            (randomPoints space seed (MostRounds + round) Tuning.PhaseOne.Scouts)
                            reached
                    |> Batch.run gamma (from (round + 1)) record

            from 1 points (Tolerances.enforce conditions record)

        let finish (points: Point[]) (record: Record) =
            if points.Length = 0 && Front.count record.Front > 0 then
                sampled (Front.toArray record.Front) record
            elif points.Length = 0 then
                Finished(NoFiniteStart, record)
            elif usesDifferences && (Space.continuous given).Length > 0 && record.Iterations < iterationLimit then
                NoiseProbe.measure given points
                |> Batch.run gamma (fun noise later -> sampled points { later with Noise = noise }) record
            else
                sampled points record

        Batch.run gamma finish record (sample (Space.subjectTo record.Conditions given) seed starts)
