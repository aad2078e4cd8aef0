namespace MoFunctional.Core

/// Moves that look for a lower valley at the pivots of one of its anchors.
module internal Challenges =

    let private someVariables (random: RandomStream) (knowledge: Knowledge) : int[] =
        Array.except (Knowledge.pivots knowledge) (Sweep.someVariables random knowledge.Space)

    /// Mostly a recent anchor, since one that has strayed into another valley passes that on.
    let private anyHolder (random: RandomStream) (knowledge: Knowledge) : Point option =
        let anchors = knowledge.Valley.Sheet.Anchors
        let among = if random.Uniform() < 0.7 then min 4 anchors.Length else anchors.Length
        if among = 0 then None else Some anchors[anchors.Length - 1 - random.Below among].Point

    let private canChallenge (running: int) (knowledge: Knowledge) : bool =
        running = 0 && (Knowledge.pivots knowledge).Length > 0 && not knowledge.Valley.IsCoupled

    /// Founds the valley on the end of a descent, unless the pivots have changed meanwhile.
    let private founding
        (knowledge: Knowledge)
        (hop: float option)
        (corrected: Corrected)
        (later: Knowledge)
        : Knowledge =
        if corrected.Steps > 0 && Knowledge.pivots later = Knowledge.pivots knowledge then
            Contest.found corrected hop later
        else
            later

    /// Draws every variable anew but the pivots. This also founds the first valley.
    let redraw (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        if not (canChallenge running knowledge) then
            ValueNone
        else
            let region, holder = knowledge.Space.Region, anyHolder random knowledge
            let start = Starts.uniform random region

            for j in Knowledge.pivots knowledge do
                start[j] <-
                    match holder with
                    | Some point -> point.Variables[j]
                    // The ends of a range are often special, so the first anchor keeps away from them.
                    | None -> 0.5 * start[j] + 0.25 * region.Lower[j] + 0.25 * region.Upper[j]

            // A rival that ends far behind shows that luck will not do.
            let onLoss (deficit: float) (valley: Valley) = {
                valley with
                    RedrawDoubt = valley.RedrawDoubt * (if deficit > 0.05 then 0.1 else 0.5)
            }

            let next =
                match holder with
                | Some point -> Contest.hold knowledge (someVariables random knowledge) onLoss point
                | None -> Contest.settle knowledge >> Plan.map (founding knowledge None)

            ValueSome(struct (knowledge, Plan.evaluate start |> Plan.bind next))

    /// Follows a scan in which no variable had a second dip. A lower value then shows that the variables cannot settle
    /// one by one, so the corrector takes over.
    let private afterSmoothScan (knowledge: Knowledge) (holder: Point) (found: Probe[]) : Task =
        let reassured (isCoupled: bool) (later: Knowledge) = {
            later with
                Valley = {
                    later.Valley with
                        ScanDoubt = 0.0
                        RedrawDoubt = if isCoupled then 0.0 else 0.3 * later.Valley.RedrawDoubt
                        IsCoupled = isCoupled
                }
        }

        if found |> Array.forall (fun probe -> probe.Merit > -1e-6) then
            Done(reassured false)
        else
            Corrector.correct
                knowledge.Space
                (Knowledge.errandDown holder.Values (reassured true knowledge))
                None
                holder
            |> Plan.map (fun corrected -> founding knowledge (Some 0.5) corrected >> reassured true)

    /// Searches the whole range of each variable by itself, then tries all the improvements together.
    let scan (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        match (if canChallenge running knowledge then anyHolder random knowledge else None) with
        | None -> ValueNone
        | Some holder ->
            let goal, variables = Goal.sum holder.Values knowledge.Spread, someVariables random knowledge
            let onLoss (_: float) (valley: Valley) = { valley with ScanDoubt = 0.15 * valley.ScanDoubt }

            let task =
                plan {
                    let! probes = Sweep.lines knowledge.Space goal random holder variables
                    let found = Array.map LineScan.lowest probes

                    if probes |> Array.forall (fun line -> LineScan.dips line <= 1) then
                        return! afterSmoothScan knowledge holder found
                    else
                        match! Sweep.improved knowledge.Space goal holder variables found with
                        | Some rival -> return! Contest.hold knowledge variables onLoss holder rival
                        | None -> return fun later -> { later with Valley = onLoss 0.0 later.Valley }
                }

            ValueSome(struct (knowledge, task))
