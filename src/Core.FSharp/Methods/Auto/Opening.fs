namespace MoFunctional.Core

/// How `auto` begins: it samples the problem, and gets a first feasible point into the list.
module internal Opening =

    [<Literal>]
    let private SampleSize = 16

    /// The rounds of random points, and of descents from them, after which it gives up.
    [<Literal>]
    let private MostRounds = 64

    let private randomPoints (space: Space) (seed: int64) (round: int) (count: int) : float[][] =
        let random = RandomStream(seed, -int64 round)
        Array.init (if space.Movable.Length = 0 then 0 else count) (fun _ -> Space.draw random space)

    /// Evaluates the starts and some random points; more of those while none has finite values.
    let rec private sample (space: Space) (seed: int64) (round: int) (starts: float[][]) : Plan<Point[]> =
        plan {
            let! points =
                Plan.evaluateAll (
                    Array.append starts (randomPoints space seed round (max (SampleSize - starts.Length) 0))
                )

            match points |> Array.filter (fun point -> Kernels.allFinite point.Values) with
            | [||] when round < MostRounds -> return! sample space seed (round + 1) [||]
            | finite -> return finite
        }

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
            let conditions = Conditions.tightened points record.Conditions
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
                        Seeking.first space points
                    else
                        Seeking.again
                            space
                            points
                            seed
                            (randomPoints space seed (MostRounds + round) Seeking.Scouts)
                            reached
                    |> Batch.run gamma (from (round + 1)) record

            // What meets only the user's tolerance leaves the list, and is returned if nothing better is found.
            let kept, loose =
                Front.toArray record.Front |> Array.partition (fun point -> Conditions.admit point conditions)

            let strict = Record.keepOnly kept (Record.subjectTo conditions record)
            from 1 points { strict with Closest = Array.tryHead loose |> Option.orElse record.Closest }

        let finish (points: Point[]) (record: Record) =
            if points.Length = 0 then
                Finished(NoFiniteStart, record)
            elif usesDifferences && given.Movable.Length > 0 && record.Iterations < iterationLimit then
                NoiseProbe.measure given points
                |> Batch.run gamma (fun noise later -> sampled points { later with Noise = noise }) record
            else
                sampled points record

        Batch.run gamma finish record (sample given seed 1 starts)
