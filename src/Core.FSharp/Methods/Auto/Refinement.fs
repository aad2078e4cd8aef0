namespace MoFunctional.Core

/// Brings the returned points of a problem with formulas to a stationarity, by Newton solves along their own diagonals.
module internal Refinement =
    /// The solver's own error is kept this far below the stationarity that is asked for, down to what rounding allows.
    [<Literal>]
    let private Safety = 0.1

    [<Literal>]
    let private Finest = 1e-14

    let run (settings: AutoSettings) (formulas: Formulas) (units: Units) (tolerance: float) (home: float[]) (record: Record) : Run =
        let nlp = {
            Nlp.create formulas.Sparsity settings.Space.Bounds record.Conditions home with
                Tolerance = System.Math.Clamp(Safety * tolerance, Finest, Nlp.Tolerance)
        }

        let attempt (point: Point) =
            let goal = Scalarization.towards point.Values units.Scales
            Attempts.single nlp Attempts.LaterSteps (Subset.all nlp.Objectives) goal (Near point.Variables)

        let better (point: Point) (found: Solved[]) =
            found
            |> Array.tryFind (fun solved -> solved.IsOptimal && Scalarization.merit solved.Point.Values solved.Goal < SolvedFront.Notable)
            |> Option.map (fun solved -> { solved.Point with Stationarity = SolvedFront.stationarity units.Space units.Scales solved })
            |> Option.defaultValue point

        let rec from (ready: Point[]) (groups: Point[] list) (state: Continuation) =
            match groups with
            | [] -> Finished(Converged, state.Record)
            | group :: others ->
                Continuation.wave (Array.map attempt group) state (fun found later ->
                    let refined = Array.append ready (Array.map2 better group found)
                    from refined others { later with Record = Finish.listing (Array.concat (refined :: others)) later.Record })

        let ready, rough = Front.toArray record.Front |> Array.partition (Point.isStationary tolerance)
        let unlimited = { settings with IterationLimit = System.Int64.MaxValue }
        from ready (Array.chunkBySize Continuation.Width rough |> List.ofArray) (Continuation.start unlimited formulas nlp units.Scales record)
