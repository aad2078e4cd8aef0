namespace MoFunctional.Core

open System
open MoFunctional.Core.Tuning.Evolution

/// The global move: an evolution strategy on one scalarisation at a time. It owes nothing to the axes or to the list,
/// so it can stay in a dominated basin until that proves better or worse.
module internal Evolution =

    /// A run in the valley is wide, patient and exact.
    let private thorough (goal: Chebyshev) (pinned: Subspace) (mean: float[]) (seed: int64) : Evolving = {
        Goal = goal
        Pinned = pinned
        Mean = mean
        StepSize = ValleyStep
        Growth = ValleyGrowth
        Tolerance = ValleyTolerance
        Patience = ValleyPatience
        Seed = seed
    }

    /// Elsewhere a run gives one point, which the descents can finish, so many rough runs are the better buy.
    let private rough (goal: Chebyshev) (mean: float[]) (random: RandomStream) : Evolving = {
        Goal = goal
        Pinned = Subspace.none
        Mean = mean
        StepSize = RoughStep
        Growth = RoughGrowth
        Tolerance = RoughTolerance
        Patience = RoughPatience
        Seed = random.Seed()
    }

    let private centre (box: Box) : float[] = Kernels.between box.Lower 0.5 box.Upper

    let private hasRidge (line: Point[]) : bool =
        let isPeak (i: int) (k: int) =
            line[k].Values[i] > line[k - 1].Values[i] && line[k].Values[i] >= line[k + 1].Values[i]

        Seq.allPairs (Subset.all line[0].Values.Length) [ 1 .. line.Length - 2 ]
        |> Seq.exists (fun (i, k) -> isPeak i k)

    /// A first guess at the ruggedness, from a few random lines. A descent from afar costs ten times as much.
    let private sounding (space: Space) (pinned: Subspace) (random: RandomStream) (origin: float[]) : Plan<Ruggedness> =
        let inwards = Kernels.addScaled (centre space.Region) -1.0 origin

        let line (length: float) =
            let drawn = Subspace.deviateAcross space pinned random
            let way = if pinned.IsOblique then drawn else Array.map2 (fun a b -> Math.CopySign(a, b)) drawn inwards
            let step = length / (float LinePoints * max 1e-100 (Kernels.largestMagnitude way))

            Array.init LinePoints (fun k ->
                Space.after origin (Kernels.scale (step * (float k + random.Uniform())) way) space)
            |> Plan.evaluateAll

        Plan.together (Array.map line lineLengths) |> Plan.map (Array.exists hasRidge >> Ruggedness.ofLines)

    /// Looks for a lower valley at the position of one of its anchors.
    let private inValley (random: RandomStream) (knowledge: Knowledge) (holder: Point) : Task =
        let space, position = knowledge.Space, Knowledge.position knowledge

        let noting (change: Valley -> Valley) (later: Knowledge) = { later with Valley = change later.Valley }

        if knowledge.Valley.Ruggedness.IsNone then
            sounding space position random holder.Variables
            |> Plan.map (fun found -> noting (fun (valley: Valley) -> { valley with Ruggedness = found }))
        else
            let mean = centre space.Region
            Subspace.placeInPlace space position (Subspace.coordinates space position holder.Variables) mean

            thorough (Chebyshev.sum holder.Values knowledge.Spread) position mean (random.Seed())
            |> EvolutionStrategy.minimise space
            |> Plan.bind (Contest.hold knowledge [||] (fun _ valley -> valley) holder)
            |> Plan.map (fun judge ->
                judge >> noting (fun valley -> { valley with RedrawDoubt = DoubtLeft * valley.RedrawDoubt }))

    /// The first run aims at the middle of the front, the next at its ends, and the others at its gaps.
    let private inOpen (random: RandomStream) (knowledge: Knowledge) : Task =
        let survey, count = knowledge.Survey, knowledge.Evolutions
        let struct (a, b) = Survey.anyNeighbours random survey

        let goal =
            if count = 0 then
                Chebyshev.sum a.Values survey.Scales
            elif count <= survey.Scales.Length then
                Chebyshev.least (count - 1) EndTieBreak a.Values survey.Scales
            else
                Chebyshev.towards (Kernels.between a.Values 0.5 b.Values) survey.Scales

        rough goal (survey.Points |> Array.minBy (Point.merit goal)).Variables random
        |> EvolutionStrategy.minimise knowledge.Space
        |> Plan.map (fun _ later -> { later with Evolutions = count + 1 })

    let evolve (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        let task =
            if running > 0 || knowledge.Space.Movable.Length <= FewVariables then
                None
            // No sample would meet an equality.
            elif knowledge.Space.Conditions.Equalities.Length > 0 then
                None
            elif Knowledge.isAligned knowledge then
                Challenges.anyHolder random knowledge |> Option.map (inValley random knowledge)
            elif knowledge.Ruggedness.IsNone then
                sounding knowledge.Space Subspace.none random (Space.draw random knowledge.Space)
                |> Plan.map (fun found (later: Knowledge) -> { later with Ruggedness = found })
                |> Some
            else
                Some(inOpen random knowledge)

        task |> ValueOption.ofOption |> ValueOption.map (fun task -> struct (knowledge, task))
