namespace MoFunctional.Core

open System

/// An individual with the number of its layer, from 0, and its crowding distance in that layer.
[<Struct>]
type internal Ranked = { Who: Individual; Rank: int; Crowding: float }

/// NSGA-II's choice of the next population.
module internal Survival =

    /// Each layer holds those whom only earlier layers dominate. This is the efficient non-dominated sort of
    /// Zhang, Tian, Cheng and Jin (2015): taken in order, an individual joins the first layer that does not dominate it.
    let layers (all: Subset) (individuals: Individual[]) : ResizeArray<ResizeArray<Individual>> =
        let sorted = Array.copy individuals
        Array.Sort(sorted, Comparison Individual.order)
        let found = ResizeArray<ResizeArray<Individual>>()

        let isDominated (individual: Individual) (layer: ResizeArray<Individual>) =
            // A layer in two objectives is a staircase, so its last member decides.
            let first = if all.Length <= 2 then layer.Count - 1 else 0
            let mutable index = layer.Count - 1

            while index >= first && not (Individual.dominates all layer[index] individual) do
                index <- index - 1

            index >= first

        let rec place (individual: Individual) (low: int) (high: int) =
            let middle = (low + high) / 2

            if low = high then low
            elif isDominated individual found[middle] then place individual (middle + 1) high
            else place individual low middle

        for individual in sorted do
            let rank = place individual 0 found.Count

            if rank = found.Count then
                found.Add(ResizeArray())

            found[rank].Add individual

        found

    /// For each member, the gaps between its two neighbours as shares of the layer's range, summed over the
    /// objectives. It is infinite at the ends. An objective without a range tells nobody apart.
    let crowding (all: Subset) (layer: ResizeArray<Individual>) : float[] =
        let last = layer.Count - 1
        let distances = Array.zeroCreate<float> layer.Count

        if not layer[0].HasFailed then
            for i in all do
                let values = Array.init layer.Count (fun k -> layer[k].Point.Values[i])
                let places = Array.init layer.Count id
                Array.Sort(values, places)
                let range = values[last] - values[0]

                if range > 0.0 then
                    distances[places[0]] <- infinity
                    distances[places[last]] <- infinity

                    for k in 1 .. last - 1 do
                        distances[places[k]] <- distances[places[k]] + (values[k + 1] - values[k - 1]) / range

        distances

    /// At most `size` individuals: whole layers, and the least crowded of the first that does not fit.
    let select (all: Subset) (size: int) (individuals: Individual[]) : Ranked[] =
        let chosen = ResizeArray size

        layers all individuals
        |> Seq.iteri (fun rank layer ->
            let room = min layer.Count (size - chosen.Count)

            if room > 0 then
                let distances = crowding all layer
                let places = Array.init layer.Count id

                if room < layer.Count then
                    Array.Sort(Array.map (~-) distances, places)

                for k in 0 .. room - 1 do
                    chosen.Add { Who = layer[places[k]]; Rank = rank; Crowding = distances[places[k]] })

        chosen.ToArray()

    /// The crowded comparison: the earlier layer wins, and then the emptier neighbourhood. A tie goes to `a`.
    let winner (a: Ranked) (b: Ranked) : Individual =
        if b.Rank < a.Rank || (b.Rank = a.Rank && b.Crowding > a.Crowding) then b.Who else a.Who
