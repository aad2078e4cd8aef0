namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Variations

/// Moves that vary listed points blindly. They need no gradient, so they also work at kinks and beside undefined regions.
module internal Variations =

    let private batch (knowledge: Knowledge) (draw: unit -> float[]) : Started =
        Knowledge.trying knowledge (Array.init Group (fun _ -> draw ()))

    /// Interpolates between two neighbours, or goes on beyond one.
    let blend (random: RandomStream) (_: int) (knowledge: Knowledge) : Started =
        if knowledge.Survey.Points.Length < 2 then
            ValueNone
        else
            batch knowledge (fun () ->
                let struct (a, b) = Survey.anyNeighbours random knowledge.Survey

                let share =
                    if random.Uniform() < InnerShare then
                        random.Uniform()
                    else
                        -Farthest * random.Magnitude BlendDecades

                Space.inside knowledge.Space (Kernels.between a.Variables share b.Variables))

    /// Changes one variable, by anything from a thousandth of its width to all of it, or to a bound.
    let mutate (random: RandomStream) (_: int) (knowledge: Knowledge) : Started =
        let space, positions = knowledge.Space, Subspace.axes (Knowledge.position knowledge)

        batch knowledge (fun () ->
            let struct (point, _) = Survey.anyNeighbours random knowledge.Survey

            let among =
                if positions.Length > 0 && random.Uniform() < PositionShare then positions else space.Movable

            let j = among[random.Below among.Length]

            let change =
                space.Widths[j]
                * random.Bell()
                * random.Magnitude(if random.Uniform() < 0.5 then CoarseDecades else FineDecades)

            let bounds = if random.Uniform() < 0.5 then space.Region.Lower else space.Region.Upper
            let value = if random.Uniform() < BoundShare then bounds[j] else point.Variables[j] + change
            Space.withVariable j value point.Variables space)

    /// Gives a listed point one variable of another, or about half of them: the pieces of a front often share values.
    /// Unless descents are of little use, it waits for a few, since before that it would only spread a local front.
    let cross (random: RandomStream) (_: int) (knowledge: Knowledge) : Started =
        let survey, movable = knowledge.Survey, knowledge.Space.Movable

        let child (_: int) =
            let struct (own, _) = Survey.anyNeighbours random survey
            let other = survey.Points[random.Below survey.Points.Length].Variables
            let certain = movable[random.Below movable.Length]
            let share = if random.Uniform() < 0.5 then 0.0 else 0.5

            let mixed =
                own.Variables
                |> Array.mapi (fun j value -> if j = certain || random.Uniform() < share then other[j] else value)

            if Kernels.equal mixed own.Variables || Kernels.equal mixed other then None else Some mixed

        if
            Lattice.isNone knowledge.Space.Lattice
            && knowledge.Atlas.Anchors.Length < LeastAnchors
            && (Knowledge.isAligned knowledge || not (Ruggedness.isHigh knowledge.Ruggedness))
        then
            ValueNone
        else
            Knowledge.trying knowledge (Array.choose child [| 1..Group |])
