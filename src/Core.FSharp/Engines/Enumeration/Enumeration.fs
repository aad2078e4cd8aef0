namespace MoFunctional.Core

/// Evaluates every point of a small lattice, which makes the front exact.
module internal Enumeration =
    /// The points of one batch.
    [<Literal>]
    let AtOnce = 64

    let private search (job: Job) (_: float) (start: Record) : Run =
        let rec from (batches: float[][] list) (record: Record) =
            match batches with
            | [] when Front.count record.Front > 0 -> Finished(Enumerated, record)
            | [] -> Finished((if record.Closest.IsSome then ProvedInfeasible else NoFiniteStart), record)
            | _ when record.Iterations >= job.Settings.IterationLimit -> Finished(IterationLimit, record)
            | batch :: others -> Batch.run job.Settings.Gamma (fun _ -> from others) record (Plan.evaluateAll batch)

        // In random order, so that a budget which ends it has been spread over the lattice.
        Record.unvisited (Lattice.points start.Lattice) start
        |> Array.randomShuffleBy (RandomStream(job.Settings.Seed, 0L)).Uniform
        |> Array.chunkBySize AtOnce
        |> fun batches -> from (List.ofArray batches) start

    let private refuses (traits: Traits) : string option =
        if traits.Discrete < traits.Variables then Some "it needs every variable to be discrete"
        elif traits.Combinations > Lattice.MostEnumerated then Some "it takes at most 8,192 combinations"
        else None

    let engine: Engine = { Name = "enumeration"; Refuses = refuses; Search = search }
