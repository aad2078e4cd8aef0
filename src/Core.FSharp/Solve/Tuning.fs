// The route, and what follows the search.
namespace MoFunctional.Core.Tuning

module internal Auto =
    /// Up to this many variables and constraints, the moves have a rough front for fewer evaluations than Newton's ends cost.
    [<Literal>]
    let SmallProblem = 40

    /// The entries of a dense Jacobian up to which the moves are quick enough to follow a whole Newton front.
    [<Literal>]
    let QuickJacobian = 2_000L

    /// The same, for the moves to sketch a front first when the user has given a budget.
    [<Literal>]
    let SketchedJacobian = 20_000L

    /// The work of a Newton step up to which the moves' thousands of evaluations take less than a second.
    [<Literal>]
    let QuickStep = 3e5

    /// The entries of a dense Jacobian that are bearable where the Newton engine has failed and only the moves can help.
    [<Literal>]
    let BearableJacobian = 1_000_000L

    /// The steps of descent after which the moves hand a small problem to the Newton engine: a convex one, and any other.
    [<Literal>]
    let ConvexSteps = 150.0

    [<Literal>]
    let ExploringSteps = 700.0

    /// The steps after which they end a run that has no budget to spend. A function gets as many by its default budget.
    [<Literal>]
    let MostSteps = 5000.0

module internal MixedSearch =
    /// The entries of a dense Jacobian up to which the moves go first, and up to which they are used at all.
    [<Literal>]
    let QuickJacobian = 2_000L

    [<Literal>]
    let BearableJacobian = 20_000L

    /// On formulas, the steps after which the relaxations first check the moves, and after which a run without a budget ends.
    /// Both grow once there are more discrete variables than a few.
    [<Literal>]
    let ExploringSteps = 1500.0

    [<Literal>]
    let MostSteps = 10_000.0

    [<Literal>]
    let FewDiscrete = 3.0

    [<Literal>]
    let EnumeratedAtOnce = 64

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
