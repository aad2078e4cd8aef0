namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Repertoire

/// The moves of `auto`, and the least share of the budget that each gets.
module internal Repertoire =

    /// Near 1 where the position alone sets the objectives against each other, and settling in the valley works.
    let private trust (knowledge: Knowledge) : float =
        knowledge.Alignment * knowledge.Valley.Health

    let private inValley (name: string) (start: Begin) (floor: Knowledge -> float) : Move = {
        Name = name
        Fit = (fun knowledge -> LeastValleyFit + trust knowledge)
        Floor = floor
        Begin = start
    }

    let private inOpen (name: string) (start: Begin) (floor: Knowledge -> float) : Move = {
        Name = name
        Fit = (fun knowledge -> OpenFit - trust knowledge)
        Floor = floor
        Begin = start
    }

    /// The ruggedness that scans along single variables cannot deal with.
    let private roughness (knowledge: Knowledge) : float =
        Knowledge.ruggedness knowledge * (if knowledge.Valley.IsCoupled then 1.0 else 1.0 - trust knowledge)

    let private samplingFit (knowledge: Knowledge) : float =
        if knowledge.Space.Conditions.Count > 0 then WithConstraints else 1.0

    /// How far the ruggedness moves the budget to sampling. Without evidence of it, it moves none.
    let private dearness (knowledge: Knowledge) : float =
        let isLarge = knowledge.Space.Movable.Length > Tuning.Evolution.FewVariables

        if isLarge && Knowledge.ruggedness knowledge > Ruggedness.level None then
            samplingFit knowledge
        else
            0.0

    let private variation (name: string) (start: Begin) : Move = {
        Name = name
        Fit = (fun knowledge -> max (OpenFit - trust knowledge) (roughness knowledge))
        Floor =
            (fun knowledge ->
                let gain = VariationGain * (1.0 + RoughValleyGain * knowledge.Alignment * roughness knowledge)
                CheapShare + gain * dearness knowledge * pown (Knowledge.ruggedness knowledge) 2)
        Begin = start
    }

    /// It predicts from the valley as often as that is trusted, and else from the front.
    let private filling: Move = {
        Name = "fill"
        Fit = (fun _ -> 1.0)
        Floor = (fun _ -> CheapShare)
        Begin =
            (fun random _ knowledge ->
                let atlas = if random.Uniform() < trust knowledge then knowledge.Valley.Atlas else knowledge.Atlas
                Sampling.between atlas random knowledge)
    }

    let private evolution: Move = {
        Name = "evolve"
        Fit =
            (fun knowledge ->
                samplingFit knowledge * (LeastEvolutionFit + (1.0 - LeastEvolutionFit) * roughness knowledge))
        Floor =
            (fun knowledge ->
                LeastEvolutionShare
                + EvolutionGain * dearness knowledge * roughness knowledge * Knowledge.ruggedness knowledge)
        Begin = Evolution.evolve
    }

    let private always (share: float) (_: Knowledge) : float = share

    /// A valley is challenged first, and followed once it has stood the test.
    let private byDoubt (doubt: Valley -> float) (sure: float, doubtful: float) (knowledge: Knowledge) : float =
        sure + (doubtful - sure) * doubt knowledge.Valley

    /// The other descents wait for the metric of the first.
    let private polishShare (knowledge: Knowledge) : float =
        if knowledge.Metric.IsNone then 1.0 else PolishShare

    /// There is no haste where a valley is trusted: the ends of a local front would starve the scans for a better one.
    let private stretchShare (knowledge: Knowledge) : float =
        StretchShare
        + (if Splitting.suits knowledge then HasteOfEnds * pown (1.0 - trust knowledge) HastePower else 0.0)

    /// What the moves can earn together, beside their floors. It is little until the front is known: what a blind move
    /// gains before that, a long descent soon wipes out.
    let stake (knowledge: Knowledge) : float =
        LeastStake + FurtherStake * pown (min 1.0 (float knowledge.Atlas.Anchors.Length / StakeAnchors)) 2

    /// No scan challenges a coupled valley, and nothing need challenge one that has shown no rival.
    let private anyDoubt (valley: Valley) : float =
        if not valley.IsCoupled then max valley.ScanDoubt valley.RedrawDoubt
        elif Ruggedness.isLow valley.Ruggedness then 0.0
        else valley.RedrawDoubt

    let private suiting (lattice: Lattice) : Move[] = [|
        let descends, isDiscrete = not (Lattice.isPure lattice), not (Lattice.isNone lattice)

        if descends then
            inOpen "polish" Descents.polish polishShare
            inOpen "stretch" Descents.stretch stretchShare
            inOpen "restart" Descents.restart (always RestartShare)

            // It takes the front to be one curve.
            if not isDiscrete then
                inOpen "split" Splitting.split (always SplitShare)

            filling

        inOpen "blend" Variations.blend (always CheapShare)
        variation "mutate" Variations.mutate
        variation "cross" Variations.cross

        if descends then
            inValley "redraw" Challenges.redraw (byDoubt _.RedrawDoubt redrawShares)
            inValley "scan" Challenges.scan (byDoubt _.ScanDoubt scanShares)
            inValley "follow" Marching.follow (byDoubt anyDoubt followShares)

        evolution

        if isDiscrete then
            inOpen "exchange" Neighbours.exchange (always (if descends then MixedExchangeShare else PureExchangeShare))

            if descends then
                inOpen "hop" Neighbours.hop (always HopShare)
    |]

    /// The moves that suit these variables; with a list of names, only those on it.
    let on (lattice: Lattice) (names: string[] option) : Move[] =
        suiting lattice |> Array.filter (fun move -> names |> Option.forall (Array.contains move.Name))

    /// The names of the moves on continuous variables.
    let names: string[] = suiting Lattice.none |> Array.map _.Name
