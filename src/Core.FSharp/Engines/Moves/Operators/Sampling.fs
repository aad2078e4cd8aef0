namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Sampling

/// Moves that evaluate what an atlas predicts, without correcting it: a point of the front for the price of one value.
module internal Sampling =

    /// Places in and around the gap between two neighbours of the list, more often a wide one.
    let private inGap (random: RandomStream) (knowledge: Knowledge) (chart: Chart) : float[][] =
        let space = knowledge.Space
        let struct (a, b) = Survey.anyNeighbours random knowledge.Survey
        let from = Chart.placeOf space chart a
        let along = Kernels.addScaled (Chart.placeOf space chart b) -1.0 from
        let length = sqrt (Kernels.dot along along)

        Array.init Group (fun k ->
            let share = (float ((k + 1) % Group) + random.Uniform()) / float Group
            let place = Kernels.addScaled from share along
            if k % 2 = 0 then place else Chart.around space chart random length place)

    /// The variables at each place, or none if the places are far beyond the atlas's reach.
    let private predict (space: Space) (atlas: Atlas) (places: float[][]) : float[][] =
        let anchors = Atlas.neighbourhood places[0] atlas

        if Kernels.squaredDistance anchors[0].Place places[0] > 4.0 * anchors[0].Reach * anchors[0].Reach then
            [||]
        else
            let predictor = Predictor.create { Width = 2.0; Distrust = 1.0 } (Atlas.sampleOf space anchors)
            places |> Array.map (fun place -> Atlas.predict space predictor place atlas)

    /// Fills two gaps of the list.
    let between (atlas: Atlas) (random: RandomStream) (knowledge: Knowledge) : Started =
        let predictions () =
            inGap random knowledge atlas.Chart |> predict knowledge.Space atlas

        if atlas.Anchors.Length < 2 then
            ValueNone
        else
            Knowledge.trying knowledge (Array.append (predictions ()) (predictions ()))
