namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Relaxations

/// The engine `branching`, for formulas with discrete variables: branch and bound for each end of the front, and then for its widest gaps,
/// as in the box methods of Hamacher, Pedersen and Ruzika (2007).
module internal Relaxations =

    let hasGained (before: Record) (after: Record) : bool =
        let least = if Lattice.isPure after.Lattice then 0.0 else NewPiece

        Front.count after.Front > 0
        && (Front.count before.Front = 0
            || Novelty.reach (Front.toArray before.Front) (Front.toArray after.Front) > least)

    /// Its share is that of the points to return which it gathers itself. Beyond those it only looks for gains.
    let private search (job: Job) (share: float) (start: Record) : Run =
        let settings, formulas, home = job.Settings, job.Formulas.Value.Value, Array.last job.Starts
        let space, objectives = Space.subjectTo start.Conditions settings.Space, settings.IsLogarithmic.Length
        let choices = space.Lattice.Discrete |> Array.filter (fun j -> space.Lattice.Kinds[j].IsUnordered)

        let wanted =
            Oversampling * float settings.Points * (if Front.count start.Front = 0 then 1.0 else min share 1.0)

        let finish (ending: Ending) (record: Record) =
            Finished(ending, (if hasGained start record then Record.covered false record else record))

        let relaxation (box: Box) =
            Nlp.create formulas.Sparsity formulas.Auxiliaries { space with Bounds = box }

        let tree (record: Record) (goal: Scalarization) (hints: float[] list) = {
            Space = space
            Relaxation = relaxation
            Goal = goal
            Cutoff =
                Front.toArray record.Front
                |> Array.fold (fun least point -> min least (Scalarization.merit point.Values goal)) infinity
            Hints = hints
            MostNodes = int (max LeastNodes (TreeWork / (NodeSteps * (formulas.StepWork + StepOverhead))))
        }

        // No relaxation lies between two choices, so they are drawn.
        let rechosen (occasion: int64) (x: float[]) =
            let random, other = RandomStream(~~~settings.Seed, occasion), Kernels.copy x

            for j in choices do
                if random.Below choices.Length = 0 then
                    other[j] <- Lattice.drawValue random space.Region space.Lattice j

            other

        let wave (trees: Branching[]) (record: Record) (resume: Record -> Run) =
            let evaluate (resume: Record -> Run) (found: float[] list[]) =
                Plan.evaluateAll (found |> Array.collect (List.truncate MostPoints >> Array.ofList))
                |> Batch.run
                    settings.Gamma
                    (fun points later ->
                        let settled =
                            points
                            |> Array.filter (_.Values >> Kernels.allFinite)
                            |> Array.map (fun point -> { point with Settled = true })

                        resume { later with Front = Array.foldBack Front.replace settled later.Front })
                    record

            if record.Iterations >= settings.IterationLimit then
                Finished(IterationLimit, record)
            else
                Run.compute
                    (Array.map BranchAndBound.solve trees)
                    record
                    (evaluate resume)
                    (evaluate (fun later -> Finished(Converged, later)))

        let toEnds (scales: float[]) (record: Record) =
            let listed = Front.toArray record.Front

            // On a logarithmic scale, a gain counts against the least value, and not against the range.
            let scalesFor (i: int) =
                let least = listed |> Array.fold (fun least point -> min least (abs point.Values[i])) scales[i]
                if settings.IsLogarithmic[i] && least > 0.0 then Array.updateAt i least scales else scales

            let toEnd (i: int) =
                let goal = Scalarization.least i (Array.zeroCreate objectives) (scalesFor i)

                let best =
                    if listed.Length = 0 then
                        home
                    else
                        (listed |> Array.minBy (fun point -> Scalarization.cost point.Values goal)).Variables

                let others =
                    choices
                    |> Array.collect (fun j ->
                        Lattice.beside space.Lattice j best[j] |> Array.map (fun word -> Array.updateAt j word best))
                    |> Array.randomShuffleBy (RandomStream(~~~settings.Seed, record.NextId)).Uniform
                    |> Array.truncate OtherChoices

                Array.append [| best |] others |> Array.map (fun hint -> tree record goal [ hint ])

            Array.collect toEnd (Subset.all objectives)

        // Any point that is better than both sides' worst values is a new one.
        let intoGap (record: Record) (survey: Survey) (edge: Edge) =
            let a, b = survey.Points[edge.From], survey.Points[edge.To]

            let sides =
                survey.Scales
                |> Array.mapi (fun i scale -> max (abs (a.Values[i] - b.Values[i])) (Thinnest * edge.Length * scale))

            let goal = {
                Scalarization.towards (Array.map2 max a.Values b.Values) sides with
                    Costs = sides |> Array.map (fun side -> TieBreak / side)
            }

            let hints = [ rechosen (a.Id + (b.Id <<< 24)) a.Variables; a.Variables; b.Variables ]
            tree record goal (hints |> List.distinctBy (fun x -> space.Lattice.Discrete |> Array.map (Array.get x)))

        let rec fill (left: int) (tried: Set<int64 * int64>) (scales: float[]) (record: Record) =
            let listed = Front.toArray record.Front
            let survey = Survey.take (Extent.rangesOr scales listed) record.Front

            let ids (edge: Edge) =
                let a, b = survey.Points[edge.From].Id, survey.Points[edge.To].Id
                min a b, max a b

            match survey.Edges |> Array.filter (ids >> tried.Contains >> not) |> Array.distinctBy ids with
            | [||] -> finish Covered record
            | _ when left = 0 -> finish StepLimit record
            | untried ->
                let gaps = untried |> Array.sortByDescending _.Length |> Array.truncate Tuning.Continuation.Width

                wave (Array.map (intoGap record survey) gaps) record (fun later ->
                    if hasGained record later || float (Front.count later.Front) < wanted then
                        fill (left - 1) (Array.foldBack (ids >> Set.add) gaps tried) scales later
                    else
                        finish Covered later)

        // The ends are solved twice, since only the first time shows the scales that break their ties.
        let begun (swings: float[][]) =
            wave (toEnds swings[0] start) start (fun opened ->
                if Front.count opened.Front = 0 then
                    Finished(NoFeasiblePoint, opened)
                else
                    wave
                        (toEnds (Extent.rangesOr swings[0] (Front.toArray opened.Front)) opened)
                        opened
                        (fill (SpareWaves + int (4.0 * wanted) / Tuning.Continuation.Width) Set.empty swings[0]))

        Run.compute [| Newton.scalesAt (relaxation space.Bounds) home |] start begun (fun _ ->
            Finished(Converged, start))

    let private refuses (traits: Traits) : string option =
        if not traits.HasFormulas then Some "it needs the problem's formulas"
        elif traits.Discrete = 0 then Some "it needs a discrete variable"
        else None

    let engine: Engine = {
        Name = "branching"
        Refuses = refuses
        Search = fun job share record -> Run.opening job.Starts record (search job share)
    }
