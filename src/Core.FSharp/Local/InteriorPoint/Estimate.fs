namespace MoFunctional.Core

/// A primal-dual solution in the problem's own units, or a guess at one.
[<ReferenceEquality>]
type internal Estimate = {
    Variables: float[]
    /// The weight of each output in the Lagrangian.
    Multipliers: float[]
    /// That Lagrangian's gradient, which the bounds hold up.
    Reactions: float[]
    /// How much each output swings there.
    RowUnits: float[]
}

/// What a Newton solve has found.
[<ReferenceEquality>]
type internal Correction = { Status: Status; Estimate: Estimate; Values: float[]; Steps: int }

module internal Estimate =
    let between (a: Estimate) (share: float) (b: Estimate) : Estimate = {
        Variables = Kernels.between a.Variables share b.Variables
        Multipliers = Kernels.between a.Multipliers share b.Multipliers
        Reactions = Kernels.between a.Reactions share b.Reactions
        RowUnits = Kernels.between a.RowUnits share b.RowUnits
    }

    /// The estimate with its multipliers in the units of a goal that has these scales.
    let normalized (scales: float[]) (estimate: Estimate) : Estimate =
        match Kernels.dot scales estimate.Multipliers with
        | total when total > 0.0 && abs (total - 1.0) > 0.1 -> {
            estimate with
                Multipliers = Kernels.scale (1.0 / total) estimate.Multipliers
                Reactions = Kernels.scale (1.0 / total) estimate.Reactions
          }
        | _ -> estimate

    /// What a solution's multipliers prove about the problem's own variables.
    let certificate (nlp: Nlp) (found: Correction) : Certificate =
        let estimate, own = found.Estimate, nlp.LeastUnits.Length
        let firstKink = found.Values.Length - nlp.Owners.Length

        let units, steps =
            Nlp.unitsAt estimate.Variables estimate.RowUnits nlp, Box.stepsFrom estimate.Variables nlp.Bounds

        let mutable slackness = 0.0

        for row in nlp.Inequalities do
            if row >= firstKink || found.Values[row] < -nlp.Conditions.Allowed[row - nlp.Objectives] then
                slackness <- slackness + abs (found.Values[row] * estimate.Multipliers[row])

        for j in own .. units.Length - 1 do
            if units[j] > 0.0 then
                slackness <-
                    slackness
                    + Certificate.gain
                        (estimate.Reactions[j] * units[j])
                        (steps.Lower[j] / units[j])
                        (steps.Upper[j] / units[j])

        {
            Weights = estimate.Multipliers[.. nlp.Objectives - 1]
            Reactions = if own = units.Length then estimate.Reactions else estimate.Reactions[.. own - 1]
            Slackness = slackness
        }
