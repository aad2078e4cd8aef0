// The route, and what follows the search.
namespace MoFunctional.Core.Tuning

module internal Route =
    /// The moves' steps of descent: to sketch a front within a budget, to explore before Newton's method, and to search on
    /// after it. A function gets as many as the last by its default budget.
    [<Literal>]
    let SketchingSteps = 150.0

    [<Literal>]
    let ExploringSteps = 700.0

    [<Literal>]
    let SearchingSteps = 5000.0

    /// Discrete variables multiply those by this, and more once they are more than a few.
    [<Literal>]
    let DiscreteFactor = 2.0

    [<Literal>]
    let FewDiscrete = 3.0

    /// The cost of a step up to which the moves get all their steps, in entries of a dense Jacobian: to explore, to search on,
    /// to sketch, and where the other engine has failed.
    [<Literal>]
    let ExploringCost = 400.0

    [<Literal>]
    let SearchingCost = 2e3

    [<Literal>]
    let SketchingCost = 1.2e4

    [<Literal>]
    let RescuingCost = 1e5

    /// Beside those entries, a step costs this much for each operation of the formulas. An equality counts as so many rows,
    /// since every trial must be brought back to it.
    [<Literal>]
    let CostOfOperation = 0.06

    [<Literal>]
    let RowsOfEquality = 30.0

    /// Fewer steps than these do not get past the moves' opening.
    [<Literal>]
    let LeastSteps = 50.0

module internal Extremes =
    /// A descent from an end weighs the other objectives by this, beside their ranges.
    [<Literal>]
    let TieBreak = 1e-6

    /// It weighs its own objective by that one's size, but as if this were at least this share of the range.
    [<Literal>]
    let LeastSize = 1e-12

    /// It has moved the end if an objective has changed by this share of its range, which is a row's usual spacing.
    [<Literal>]
    let Moved = 1e-2

    [<Literal>]
    let MostSteps = 30

module internal Verdict =
    /// A row is at an end within this share of that objective's range, and this share of the others'.
    [<Literal>]
    let AtEnd = 1e-4

    [<Literal>]
    let NearEnd = 1e-2

    /// A link is a gap if it is so many times the even spacing of the rows, or of so many if more were asked for.
    [<Literal>]
    let WideLink = 4.0

    [<Literal>]
    let UsualPoints = 100

module internal Finish =
    /// The steps of descent that the budget keeps for each row.
    [<Literal>]
    let StepsOfRow = 60.0

    /// Where it cannot keep this many, it keeps only the Jacobian that measures the row.
    [<Literal>]
    let LeastSteps = 2.0

    /// The finish keeps at most this share of a budget that is to be spent, and this share of one that is only a cap.
    [<Literal>]
    let ShareOfBudget = 0.15

    [<Literal>]
    let ShareOfCap = 0.4

    /// Units are learnt again, up to so often, when a range or a width has shrunk by this factor.
    [<Literal>]
    let MostRounds = 4

    [<Literal>]
    let Shrunk = 2.0

    /// The rows that the budget keeps room for with one objective, and the most of it for learning the units.
    [<Literal>]
    let RowsOfOne = 4

    [<Literal>]
    let ShareOfProbes = 0.01

module internal Measurement =
    /// Jacobians are asked for in groups of this size: wide enough for many workers, and small in memory.
    [<Literal>]
    let Group = 32

module internal Refinement =
    /// A Newton solve's own error is kept this far below the stationarity that is asked for, down to what rounding allows.
    [<Literal>]
    let Safety = 0.1

    [<Literal>]
    let Finest = 1e-14

    /// The rows that are refined side by side.
    [<Literal>]
    let Group = 16

    /// Where the objectives are flat, a row at the tolerance can still be half a percent off. So descents aim this much lower.
    [<Literal>]
    let Headroom = 0.01

    /// Each descent aims a hundred times lower than the one before.
    [<Literal>]
    let MostDescents = 3

    /// A second try aims this share of the way to the row's neighbour, since the row itself may lie on a singularity.
    [<Literal>]
    let Retreat = 0.1

    /// On an edge of the domain, a variable counts as this share of its width away from it.
    [<Literal>]
    let EdgeFloor = 1e-6

    /// The steps of a row's descent: more than in the search, since it must reach the tolerance.
    [<Literal>]
    let LeastSteps = 50

    [<Literal>]
    let StepsOfVariable = 5

    [<Literal>]
    let MostCounted = 100
