namespace MoFunctional.Core

/// Joins plans to a run: their queries become requests, and the answers become numbered points.
module internal Batch =

    let private request (record: Record) (query: Query) : Request =
        match query with
        | Trial(at, _) -> Values(Warp.toUser record.Warp (Lattice.nearest record.Lattice at))
        | Slopes point -> Run.jacobianAt point record

    /// The link of a step that achieves sufficient decrease.
    let judge (gamma: float) (iteration: int64) (subset: Subset) (point: Point) (claim: Claim) : Link option =
        let before, after = Point.merit claim.Goal claim.From, Point.merit claim.Goal point

        if after < before && after <= before + gamma * claim.Step * claim.Theta then
            Some {
                Parent = claim.From.Id
                Iteration = iteration
                Subset = subset
                Step = claim.Step
                Theta = claim.Theta
                Promise = OverGoal claim.Goal
                Along = [||]
            }
        else
            None

    /// Offers each new point to the list. Gives the replies, whether each point was listed, and the record.
    let absorb
        (gamma: float)
        (queries: Query[])
        (answers: float[][])
        (before: Record)
        : struct (Reply[] * bool[] * Record) =
        let replies = Array.zeroCreate answers.Length
        let listed = Array.zeroCreate answers.Length
        let mutable record = before

        for k in 0 .. answers.Length - 1 do
            match queries[k] with
            | Slopes point ->
                replies[k] <- {
                    Point = point
                    Jacobian = Warp.jacobian record.Warp (Point.actual point) answers[k]
                }
            | Trial(wanted, claim) ->
                let at = Lattice.nearest record.Lattice wanted
                record <- Record.visit at record
                let bare = Record.next at answers[k] None record

                let point =
                    match claim with
                    | Some claim -> {
                        bare with
                            Link = judge gamma (before.Iterations + 1L) (Front.objectives before.Front) bare claim
                      }
                    | None -> bare

                replies[k] <- { Point = point; Jacobian = [||] }

                if Kernels.allFinite point.Values then
                    match Record.tryList point record with
                    | ValueSome longer ->
                        record <- longer
                        listed[k] <- true
                    | ValueNone -> record <- Record.pass point record
                elif not record.HasFailures then
                    record <- { record with HasFailures = true }

        replies, listed, { record with Iterations = record.Iterations + 1L }

    /// Asks the queries as one batch, which is one iteration.
    let ask
        (gamma: float)
        (queries: Query[])
        (record: Record)
        (resume: struct (Reply[] * bool[] * Record) -> Run)
        : Run =
        Asks(
            Array.map (request record) queries,
            {
                new IWaiting with
                    member _.Resume answers =
                        let struct (replies, listed, _) as absorbed = absorb gamma queries answers record

                        let runsAway (reply: Reply) (isListed: bool) =
                            let point = Point.actual reply.Point

                            isListed
                            && (Run.hasRunAway point.Variables point.Values
                                || Lattice.hasRunAway record.Lattice point.Variables)

                        if Array.exists2 runsAway replies listed then
                            let reply, _ = Array.zip replies listed |> Array.find (fun (reply, is) -> runsAway reply is)
                            Run.ranAway (Point.actual reply.Point) record
                        else
                            resume absorbed

                    member _.Abandon answers =
                        let struct (_, _, longer) = absorb gamma queries answers record
                        { longer with Iterations = record.Iterations }
            }
        )

    /// Carries out a whole plan.
    let rec run (gamma: float) (finish: 'Result -> Record -> Run) (record: Record) (plan: Plan<'Result>) : Run =
        match plan with
        | Done result -> finish result record
        | Wants(queries, resume) ->
            ask gamma queries record (fun (struct (replies, _, record)) -> run gamma finish record (resume replies))
