namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Ends

/// Finds the ends of a front: the least of one objective, and then of the rest. One weighted sum cannot tell an end from the
/// foot of a steep stretch, so each is solved again with its objective in ever finer scales, until it no longer moves.
module internal Ends =
    /// An end that is not settled yet.
    [<ReferenceEquality>]
    type private Pursuit = {
        Objective: int
        Best: Solved
        /// Its objective is weighed in this scale, or in its range if that is less.
        Scale: float
        /// How the other objectives changed each time that it moved, the latest first.
        Strides: float[] list
        /// Where it last moved to, even if rounding kept that point off the front.
        Farthest: Point
    }

    let private isOpen (i: int) (state: Continuation) : bool = state.Record.Evidence.Ends[i].IsOpen

    /// The goal that leads from some values to the end where one objective is least: for an open one, up to the ceilings.
    let goal (i: int) (origin: float[]) (scales: float[]) (state: Continuation) : Scalarization =
        if isOpen i state then
            let ceilings = state.Record.Evidence.Ceilings
            let rooms = scales |> Array.mapi (fun k scale -> max scale (ceilings[k] - origin[k]))

            Scalarization.towards
                (Kernels.addScaled ceilings -Headroom rooms |> Array.updateAt i origin[i])
                (Array.updateAt i (Tuning.Continuation.FarAway * scales[i]) rooms)
        else
            Scalarization.least i origin scales

    let bestIn (i: int) (front: SolvedFront) : Solved =
        front.Points |> Array.minBy (fun solved -> solved.Point.Values[i])

    /// That goal from the front's best point.
    let toEnd (i: int) (state: Continuation) : Scalarization =
        let values = (bestIn i state.Front).Point.Values
        goal i values (SolvedFront.scalesAt values state.Front) state

    /// Whether a point has passed a closed end of the front.
    let areMovedBy (state: Continuation) (solved: Solved) : bool =
        state.Front.Points.Length = 0
        || Subset.all state.Front.Scales.Length
           |> Array.exists (fun i -> Scalarization.cost solved.Point.Values (toEnd i state) < -SolvedFront.Distinct)

    /// One solve settles the ties at the end, and one probes beyond it.
    let private attempts (state: Continuation) (pursuit: Pursuit) : Attempt[] =
        let i, values = pursuit.Objective, pursuit.Best.Point.Values
        let scales, size = SolvedFront.scalesAt values state.Front, abs values[i]
        let resolved = max (min (Rounding * size) scales[i])
        let own = if isOpen i state then scales[i] else resolved (min pursuit.Scale scales[i])
        let finer = resolved (System.Math.Clamp(size, MostShrinking * own, LeastShrinking * own))

        let attempt (nlp: Nlp) (scale: float) =
            Attempts.single
                nlp
                Attempts.LaterSteps
                [| i |]
                (goal i values (Array.updateAt i scale scales) state)
                (Attempts.beside Resharpening pursuit.Best)

        [| attempt { state.Nlp with Tolerance = TieTolerance } own; attempt state.Nlp finer |]

    /// Whether an open end has come to rest: at a ceiling, or where it has as good as reached its farthest value. If it never
    /// does, no other objective has to worsen, and the problem is unbounded.
    let private isCut (i: int) (farthest: float) (start: Solved) (ended: Solved) (state: Continuation) : bool =
        let front, values = state.Front, ended.Point.Values

        let isNearCeiling (k: int) =
            let least = (bestIn k front).Point.Values[k]
            k <> i && values[k] - least > Growing * (state.Record.Evidence.Ceilings[k] - least)

        abs (SolvedFront.excess front ended start).[i] <= Growing
        && (abs (values[i] - farthest) < Moved * front.Scales[i]
            || Array.exists isNearCeiling (Subset.all values.Length))

    /// The pursuit after its two solves, and its end if that is now known.
    let private advanced
        (isLast: bool)
        (state: Continuation)
        (tried: Attempt[])
        (found: Solved[][])
        (tips: Point option[])
        (pursuit: Pursuit)
        : Pursuit * End option =
        let i, start = pursuit.Objective, pursuit.Best

        let gain (k: int) (from: Point) (onto: Point) =
            Scalarization.merit from.Values tried[k].Goal - Scalarization.merit onto.Values tried[k].Goal

        // The change of the others, if solve k has moved the end.
        let stride (k: int) (from: Point) = [
            for onto in Option.toList tips[k] do
                let change = Kernels.addScaled onto.Values -1.0 from.Values |> Array.updateAt i 0.0

                let length =
                    Kernels.largestMagnitude (Kernels.divide change (SolvedFront.scalesAt from.Values state.Front))

                if gain k from onto > 0.0 && onto.Values[i] < from.Values[i] && length > Moved then
                    change
        ]

        // An end that was solved in poor scales can be better by a hair, and far worse otherwise.
        let settled =
            found[0]
            |> Array.tryFind (fun solved -> solved.IsOptimal && gain 0 start.Point solved.Point > -SolvedFront.Notable)
            |> Option.defaultValue start

        let first = stride 0 start.Point
        let second = stride 1 (if first.IsEmpty then settled.Point else tips[0].Value)

        let scale = 1.0 / tried[1].Goal.Costs[i]
        // Once rounding allows no finer scale, the two solves are one.
        let hasMoved =
            not second.IsEmpty || (not first.IsEmpty && tried[0].Goal.Costs[i] = tried[1].Goal.Costs[i])

        let stays = {
            pursuit with
                Best = settled
                Strides = second @ first @ pursuit.Strides
                Farthest = if hasMoved then defaultArg tips[1] pursuit.Farthest else pursuit.Farthest
        }

        // The ranges can hide a steep stretch: where the value is tiny beside its scale and yet stays, or where the values
        // change by much of their own size.
        let mayHide (probe: Solved) =
            let before, after = settled.Point.Values, probe.Point.Values

            let size, changes =
                abs after[i], Array.map2 (fun old now -> abs (now - old) > Moved * abs old) before after

            (size < LeastShrinking * scale
             && size > max (Vanishing * state.Front.Scales[i]) (LeastShrinking * abs before[i]))
            || (changes[i] && Array.contains true (Array.removeAt i changes))

        match state.Record.Evidence.Ends[i], Array.tryHead found[1] with
        | Open farthest as known, _ ->
            stays, (if not settled.IsOptimal || isCut i farthest start settled state then Some known else None)
        | _, Some probe when hasMoved -> { stays with Best = probe; Scale = scale }, None
        | _ when hasMoved -> stays, Some Unknown
        | _, Some probe when probe.IsOptimal && not isLast && start.Point.Values.Length > 1 && mayHide probe ->
            { stays with Scale = scale }, None
        | _, Some _ when settled.IsOptimal -> stays, Some(Reached settled.Point.Values)
        | _ -> stays, Some Unknown

    /// An end recedes if it has kept moving, by strides that do not shrink.
    let private recedes (front: SolvedFront) (pursuit: Pursuit) : bool =
        let length (change: float[]) =
            Kernels.largest (Kernels.divide change front.Scales)

        match pursuit.Strides with
        | last :: before :: _ -> length last > Receding * length before && length before > 0.0
        | _ -> false

    let rec private pursue (round: int) (pursuits: Pursuit[]) (state: Continuation) (next: Continuation -> Run) : Run =
        let tried = Array.map (attempts state) pursuits

        Continuation.wave (Array.concat tried) state (fun found later ->
            let results =
                Array.mapi
                    (fun k ->
                        advanced
                            (round = MostRounds)
                            state
                            tried[k]
                            found[2 * k .. 2 * k + 1]
                            later.Tips[2 * k .. 2 * k + 1])
                    pursuits

            let others = state.Front.Points |> Array.except (pursuits |> Array.map _.Best)

            let front =
                Continuation.rescaled true (Array.append (results |> Array.map (fst >> _.Best)) others) state

            // Ties that were settled in scales far too large are too inexact.
            let isMisjudged (pursuit: Pursuit) =
                let scalesIn = SolvedFront.scalesAt pursuit.Best.Point.Values
                Kernels.largest (Kernels.divide (scalesIn state.Front) (scalesIn front)) > Misjudged

            let hasRunAway (pursuit: Pursuit) =
                List.exists (fst >> (=) [| pursuit.Objective |]) later.Runaways

            let goesOn (pursuit: Pursuit, known: End option) =
                round < MostRounds && not (hasRunAway pursuit) && (known.IsNone || isMisjudged pursuit)

            let noted (state: Continuation) (pursuit: Pursuit, known: End option) =
                let i, evidence = pursuit.Objective, state.Record.Evidence

                let ranAway = {
                    state with
                        Runaways =
                            state.Runaways
                            @ [ [| i |], (if isOpen i state then pursuit.Best.Point else pursuit.Farthest) ]
                }

                match known with
                | None when isOpen i state -> ranAway
                | None
                | Some Unknown when recedes front pursuit -> ranAway
                | _ ->
                    let ends = Array.updateAt i (defaultArg known Unknown) evidence.Ends
                    // A row at the foot of a steep stretch is only as exact as the stretch needs under a finer tolerance.
                    let isSteep = not pursuit.Strides.IsEmpty && pursuit.Scale < LeastShrinking * front.Scales[i]

                    {
                        state with
                            Nlp = if isSteep then { state.Nlp with Tolerance = TieTolerance } else state.Nlp
                            Record = { state.Record with Evidence = { evidence with Ends = ends } }
                    }

            let going, ended = Array.partition goesOn results
            let further = Array.fold noted { later with Front = SolvedFront.sifted front } ended
            if going.Length = 0 then next further else pursue (round + 1) (Array.map fst going) further next)

    /// Takes in points that may move the ends, and settles those. One that recedes joins the runaways.
    let settle (found: Solved[][]) (state: Continuation) (next: Continuation -> Run) : Run =
        match Array.append state.Front.Points (Array.concat found) with
        | [||] -> next state
        | points ->
            let front = SolvedFront.sifted (Continuation.rescaled true points state)

            let pursuits =
                front.Scales
                |> Array.mapi (fun i _ ->
                    let best = bestIn i front

                    {
                        Objective = i
                        Best = best
                        Scale = infinity
                        Strides = []
                        Farthest = best.Point
                    })

            pursue 1 pursuits { state with Front = front } next

    /// Solves for each end from the list's best point, or from `home` if the list is no more than that one. `next` is told
    /// the steps that an end took.
    let find (home: float[]) (state: Continuation) (next: int -> Continuation -> Run) : Run =
        let scales, all = state.Front.Scales, Front.toArray state.Record.Front
        let listed = all |> Array.filter (fun point -> not (Kernels.equal point.Variables home))

        let attempt (i: int) =
            let cost (point: Point) =
                Scalarization.cost point.Values (Scalarization.least i scales scales)

            let origin = if all.Length = 0 then Array.zeroCreate scales.Length else (Array.minBy cost all).Values
            let guess = if listed.Length = 0 then Cold home else Near (Array.minBy cost listed).Variables
            Attempts.single state.Nlp Attempts.FirstSteps [| i |] (goal i origin scales state) guess

        Continuation.wave (Array.init scales.Length attempt) state (fun found opened ->
            settle found opened (next (opened.Steps / scales.Length)))

    /// Where all objectives but one are least together. Where an end is not one point, these are the front's corners.
    let corners (state: Continuation) : Attempt[] =
        let front, all = state.Front, Subset.all state.Front.Scales.Length

        let without (left: int) =
            let least = (Extent.hull (front.Points |> Array.map _.Point)).Lower
            let target = Array.updateAt left (least[left] + Tuning.Continuation.FarAway * front.Scales[left]) least

            Attempts.single
                state.Nlp
                Attempts.LaterSteps
                (Array.removeAt left all)
                (Scalarization.towards target front.Scales)
                (Attempts.beside 1.0 (bestIn ((left + 1) % all.Length) front))

        if all.Length > 2 && front.Points.Length > 1 then Array.map without all else [||]
