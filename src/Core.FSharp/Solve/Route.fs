namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Route

/// When an engine takes its turn.
[<Struct>]
type internal Occasion =
    | Always
    /// No engine has yet covered the front and found that going on does not pay.
    | IfUncovered
    /// Nor did the last one get through.
    | IfFailed
    /// The one just before has added to the front.
    | IfGained

/// One turn of an engine.
[<ReferenceEquality>]
type internal Leg = { Engine: Engine; Share: float; When: Occasion; Reason: string }

/// The engines that a problem gets, in order. While a budget is to be spent, those of `Spending` then take turns.
[<ReferenceEquality>]
type internal Route = { Legs: Leg[]; Spending: Leg[] }

/// Chooses the engines by a problem's traits.
module internal Route =
    let engines: Engine[] = [|
        Moves.engine
        Tracing.engine
        CostlySearch.engine
        Enumeration.engine
        Relaxations.engine
    |]

    /// The words for what was proved or declared.
    let words (traits: Traits) : string[] = [|
        (if traits.HasFormulas then "formulas" else "function")
        if traits.IsLinear then
            "linear"
        if traits.IsQuadratic && not traits.IsLinear then
            "quadratic"
        if traits.IsConvex then
            "convex"
        if traits.Inequalities + traits.Equalities > 0 then
            "constrained"
        if traits.Discrete > 0 then
            "discrete"
        if traits.IsCostly then
            "costly"
    |]

    /// The moves' steps on formulas. Where a step costs more than `affordable` they fade faster than that cost grows, so no
    /// size makes the work jump.
    let private steps (most: float) (affordable: float) (rowsOfEquality: float) (traits: Traits) : float =
        let rows = float (traits.Objectives + traits.Inequalities) + rowsOfEquality * float traits.Equalities
        let entries = if traits.Discrete = traits.Variables then rows else float traits.Variables * rows
        let faded = most * min 1.0 (pown (affordable / (entries + CostOfOperation * float traits.Operations)) 2)
        if faded < LeastSteps then 0.0 else faded

    let private leg (occasion: Occasion) (engine: Engine) (share: float) (reason: string) : Leg list = [
        { Engine = engine; Share = share; When = occasion; Reason = reason }
    ]

    let private moves (occasion: Occasion) (steps: float) (reason: string) : Leg list =
        if steps > 0.0 then leg occasion Moves.engine steps reason else []

    /// The moves, and then a solver again if they have added to its front.
    let private detour (occasion: Occasion) (steps: float) (reason: string) (solver: Engine) : Leg list =
        moves occasion steps reason
        |> List.collect (fun first -> first :: leg IfGained solver 0.0 "the moves added to the front")

    [<Literal>]
    let private ToSpend = "the budget is to be spent"

    /// The first row that applies gives the legs, and those that spend a budget.
    let private table (traits: Traits) : Leg list * Leg list =
        let continuation, surrogate, enumeration, branching =
            Tracing.engine, CostlySearch.engine, Enumeration.engine, Relaxations.engine

        let serves (engine: Engine) = (engine.Refuses traits).IsNone

        let growth =
            if traits.Discrete = 0 then 1.0 else DiscreteFactor * max 1.0 (float traits.Discrete / FewDiscrete)

        let exploring = steps (growth * ExploringSteps) (growth * ExploringCost) RowsOfEquality traits
        let searching = steps (growth * SearchingSteps) SearchingCost RowsOfEquality traits
        let sketching = if traits.HasBudget then steps SketchingSteps SketchingCost 1.0 traits else 0.0
        let halfOfAll = 0.5 * (traits.Combinations - float Enumeration.AtOnce) / float (traits.Variables + 2)

        let modelling = leg Always surrogate 1.0 "each evaluation is costly, so models choose the points"
        let sketch = moves Always sketching "the budget may end before Newton's method has a point"

        let rescue =
            detour IfFailed (steps (growth * SearchingSteps) RescuingCost 1.0 traits) "the front may have holes"

        let further = detour IfUncovered searching "another local front may be better"

        let spending (solver: Engine) (otherwise: Leg list) =
            if searching >= SearchingSteps then detour Always infinity ToSpend solver else otherwise

        if traits.Variables = 0 then
            leg Always enumeration 1.0 "every variable is fixed", []
        elif serves enumeration && serves surrogate then
            modelling @ leg IfUncovered enumeration 1.0 "there are few enough combinations to try all", []
        elif serves enumeration then
            moves Always halfOfAll "a short budget is better spent on a search"
            @ leg Always enumeration 1.0 "there are few enough combinations to try all",
            []
        elif serves surrogate then
            modelling @ moves IfUncovered infinity "descents have become the better buy", moves Always infinity ToSpend
        elif traits.IsCostly then
            moves Always infinity $"the surrogate cannot serve: {(surrogate.Refuses traits).Value}",
            moves Always infinity ToSpend
        elif serves branching then
            moves Always (max exploring sketching) "they try allowed points only, and have a rough front soon"
            @ leg Always branching (1.0 - exploring / (growth * ExploringSteps)) "the formulas can be relaxed"
            @ rescue branching
            @ further branching,
            spending branching []
        elif serves continuation && traits.IsConvex then
            sketch
            @ leg Always continuation 1.0 "the formulas are convex, so Newton's method finds the global front"
            @ rescue continuation,
            spending continuation []
        elif serves continuation then
            (if traits.Objectives = 1 then
                 sketch
             else
                 moves Always (max exploring sketching) "the formulas are not proved convex")
            @ leg Always continuation 1.0 "the formulas give exact second derivatives"
            @ rescue continuation
            @ further continuation,
            spending continuation (leg Always continuation infinity ToSpend)
        else
            moves Always infinity "only values and gradients are known", moves Always infinity ToSpend

    /// The route for these traits, or that of one engine alone.
    let choose (only: Engine option) (traits: Traits) : Route =
        let legs, spending =
            match only with
            | Some engine ->
                leg Always engine (if engine = Tracing.engine then 1.0 else infinity) "it was asked for",
                (if engine = Moves.engine || engine = Tracing.engine then leg Always engine infinity ToSpend else [])
            | None -> table traits

        {
            Legs = Array.ofList legs
            Spending = (if traits.SpendsBudget then Array.ofList spending else [||])
        }
