namespace MoFunctional.Core

/// Steepest descent from single points (Cocchi et al. 2020): Algorithm 1 with the search of Algorithm 2, and MULTISTART-SD.
module internal SteepestDescent =

    /// Algorithm 1 from `point`, which is not in the record yet. Only the last point is offered to the list.
    let rec private descend (settings: Settings) (afterwards: Record -> Run) (point: Point) (record: Record) : Run =
        if record.Iterations >= settings.IterationLimit then
            Finished(IterationLimit, Record.offer point record)
        else
            Run.ask (Run.jacobianAt point record) (fun () -> Record.offer point record) (fun jacobian ->
                let gradients = Kernels.rows point.Values.Length jacobian
                let outcome = Direction.find settings.Solver gradients (Box.stepsFrom point.Variables settings.Bounds)
                let measured = { point with Stationarity = Direction.stationarity outcome }

                match outcome with
                | Found direction when direction.Theta < -settings.Tolerance ->
                    step settings afterwards measured direction record
                | Found _
                | NotFinite -> afterwards (Record.offer measured record)
                | Unsolved -> Finished(DirectionUnsolved, Record.offer measured record))

    and private step
        (settings: Settings)
        (afterwards: Record -> Run)
        (point: Point)
        (direction: Direction)
        (record: Record)
        : Run =
        let iteration = record.Iterations + 1L

        // Each slope is below θ, and rounding must not let one pass for less.
        let slopes = Array.map (min direction.Theta) direction.Slopes
        let rule = LineSearch.armijoRule settings.Delta settings.Gamma point.Values slopes

        let move (trials: Trial list) =
            match trials with
            // Rounding can accept a step so short that it changes nothing.
            | [ trial ] when trial.At <> point.Variables ->
                let link = {
                    Parent = point.Id
                    Iteration = iteration
                    Subset = Front.objectives record.Front
                    Step = trial.Alpha
                    Theta = direction.Theta
                    Promise = OverParent
                    Along = [||]
                }

                let moved = { Record.pass point record with Iterations = iteration }
                descend settings afterwards (Record.next trial.At trial.Gives (Some link) moved) moved
            | _ -> afterwards (Record.offer point record)

        Line.search
            {
                From = point.Variables
                Along = direction.Vector
                Within = settings.Bounds
                Objectives = point.Values.Length
                SoFar = fun _ -> Record.offer point record
                Then = move
            }
            (Search.ofMachine rule (LineSearch.Backtracking(settings.FirstStep.Invoke iteration)))

    /// One descent from each start in turn, for as long as `startAt` gives one.
    let rec private fromEach
        (settings: Settings)
        (startAt: int64 -> float[] option)
        (index: int64)
        (record: Record)
        : Run =
        match startAt index with
        | None -> Run.exhausted settings.Tolerance record
        | Some start ->
            let afterwards = fromEach settings startAt (index + 1L)

            Run.ask (Values start) (fun () -> record) (fun values ->
                if Kernels.allFinite values then
                    descend settings afterwards (Record.next start values None record) record
                else
                    afterwards record)

    /// Algorithm 1 from each start.
    let start (settings: Settings) (starts: float[][]) (record: Record) : Run =
        fromEach settings (fun index -> Array.tryItem (int index) starts) 0L record

    /// MULTISTART-SD: the given starts, then uniform points of the region without end.
    let multistart (settings: Settings) (starts: float[][]) (region: Box) (seed: int64) (record: Record) : Run =
        let startAt (index: int64) =
            if index < starts.LongLength then
                Some starts[int index]
            else
                Some(Starts.uniform (RandomStream(seed, index)) region)

        fromEach settings startAt 0L record
