namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Neighbours

/// Moves among the values of discrete variables: a Pareto local search (Paquete, Chiarandini and Stützle 2004), in which
/// differences take the place of a Jacobian.
module internal Neighbours =

    /// One variable at another value, and what that added to each objective and constraint.
    [<ReferenceEquality>]
    type private Change = { Variable: int; Value: float; Effect: float[] }

    let private outputs (point: Point) : float[] =
        Array.append point.Values point.Constraints

    /// Mostly 1.
    let private stride (random: RandomStream) : int =
        if random.Uniform() < StrideChance then int (1.0 / random.Magnitude StrideDecades) else 1

    /// Some changes together, some of them several times over, with the outputs that their effects add up to.
    let private combined
        (lattice: Lattice)
        (random: RandomStream)
        (changes: Change[])
        (origin: Point)
        : float[] * float[] =
        let x, predicted = Kernels.copy origin.Variables, outputs origin

        for _ in 0 .. random.Below MostCombined do
            let change = changes[random.Below changes.Length]
            let j, own = change.Variable, origin.Variables[change.Variable]

            if x[j] = own then
                x[j] <-
                    if lattice.Kinds[j].IsUnordered then
                        change.Value
                    else
                        Lattice.stepped lattice j (sign (change.Value - own) * stride random) own

                Kernels.addScaledInto predicted predicted ((x[j] - own) / (change.Value - own)) change.Effect

        x, predicted

    /// The new combinations that would add most to the list if the effects of changes added up.
    let private promising
        (knowledge: Knowledge)
        (random: RandomStream)
        (changes: Change[])
        (origin: Point)
        : float[][] =
        let record, objectives = knowledge.Record, origin.Values.Length
        let hopes = ResizeArray()
        let mutable front = record.Front

        for _ in 1 .. min MostCombinations (4 * changes.Length * changes.Length) do
            let x, predicted = combined record.Lattice random changes origin

            let hope = {
                origin with
                    Variables = x
                    Values = predicted[.. objectives - 1]
                    Constraints = predicted[objectives..]
            }

            if Conditions.admit hope record.Conditions then
                match Front.tryInsert hope front with
                | ValueSome longer when not (record.Visited.Contains(Lattice.key x)) ->
                    front <- longer
                    hopes.Add hope
                | _ -> ()

        hopes.ToArray()
        |> Array.sortBy (fun hope -> Front.hasDropped hope front, -Survey.lead hope knowledge.Survey)
        |> Array.truncate MostTried
        |> Array.map _.Variables

    /// Evaluates the neighbours of a listed point, and then the best combinations of their changes.
    let exchange (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        let lattice, survey = knowledge.Space.Lattice, knowledge.Survey

        let singlesAt (point: Point) =
            lattice.Discrete
            |> Array.collect (fun j -> Lattice.beside lattice j point.Variables[j] |> Array.map (fun value -> j, value))

        let isFresh (point: Point) =
            not (knowledge.Expanded.Contains point.Id || Front.hasDropped point knowledge.Record.Front)

        if running >= MostRunning then
            ValueNone
        else
            let origin =
                match Array.filter isFresh survey.Points with
                | [||] -> survey.Points[random.Below survey.Points.Length]
                | fresh -> fresh[random.Below fresh.Length]

            let singles = singlesAt origin |> Array.randomShuffleBy random.Uniform |> Array.truncate MostChanges
            let seed = random.Seed()

            let change (j: int, value: float) (point: Point) = {
                Variable = j
                Value = value
                Effect = Kernels.addScaled (outputs point) -1.0 (outputs origin)
            }

            let task =
                plan {
                    let! points =
                        Plan.evaluateAll (
                            singles |> Array.map (fun (j, value) -> Array.updateAt j value origin.Variables)
                        )

                    let changes = Array.map2 change singles points |> Array.filter (_.Effect >> Kernels.allFinite)
                    let! _ = Plan.evaluateAll (promising knowledge (RandomStream(seed, 0L)) changes origin)
                    return id
                }

            ValueSome(struct ({ knowledge with Expanded = knowledge.Expanded.Add origin.Id }, task))

    /// A point with one discrete variable changed, or a few.
    let rec private changed (random: RandomStream) (lattice: Lattice) (x: float[]) : float[] =
        let j = lattice.Discrete[random.Below lattice.Discrete.Length]

        let value =
            match Lattice.beside lattice j x[j] with
            // A whole number can be too large to have a neighbour among the doubles.
            | [||] -> x[j]
            | others when lattice.Kinds[j].IsUnordered -> others[random.Below others.Length]
            | others ->
                Lattice.stepped lattice j (sign (others[random.Below others.Length] - x[j]) * stride random) x[j]

        let next = Array.updateAt j value x
        if random.Uniform() < FurtherChance then changed random lattice next else next

    /// Changes the discrete values of a listed point, and lets the continuous part descend into the gap beside it.
    let hop (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        if running >= MostRunning || knowledge.Metric.IsNone then
            ValueNone
        else
            let struct (a, b) = Survey.anyNeighbours random knowledge.Survey

            let local = {
                Knowledge.localTowards (Kernels.between a.Values 0.5 b.Values) knowledge with
                    MostSteps = HopSteps
            }

            let descent =
                Plan.evaluate (changed random knowledge.Space.Lattice a.Variables)
                |> Plan.bind (Corrector.correct knowledge.Space local (Knowledge.metricNear a knowledge))

            ValueSome(struct (knowledge, Plan.map Descents.keepIfListed descent))
