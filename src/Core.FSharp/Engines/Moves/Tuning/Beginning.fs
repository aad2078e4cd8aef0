// The first points, and the first feasible one.
namespace MoFunctional.Core.Tuning

module internal Opening =
    [<Literal>]
    let SampleSize = 16

    /// The samples without a finite value after which it gives up: so many for each variable, up to a limit.
    [<Literal>]
    let BlindRounds = 250

    [<Literal>]
    let MostBlindRounds = 10_000

    /// The rounds of descents towards the constraints after which it gives up.
    [<Literal>]
    let MostRounds = 64

module internal PhaseOne =
    /// The gain at which a descent or a sweep ends. Only feasibility matters yet.
    [<Literal>]
    let Rough = 1e-2

    /// The share of the violation below which a descent, and a sweep, must end to be continued.
    [<Literal>]
    let DescentProgress = 0.5

    [<Literal>]
    let SweepProgress = 0.9

    /// The short descents that run side by side.
    [<Literal>]
    let Scouts = 4

    [<Literal>]
    let ScoutSteps = 6

    [<Literal>]
    let MostSteps = 30

    [<Literal>]
    let MostSweeps = 12

module internal DomainSearch =
    /// A point is drawn towards a landmark until as little as this many decades of the way are left.
    [<Literal>]
    let Decades = 4.0

    /// How deep inside each constraint a descent aims, as a share of its spread.
    [<Literal>]
    let Depth = 0.05

    [<Literal>]
    let MostSteps = 40

module internal Moves =
    /// The steps of descent after which the coordinates are reviewed. So they are when the moves have stopped paying.
    let reviews: float list = [ 60.0; 200.0; 600.0; 2000.0; 6000.0 ]

    /// After so many changes the coordinates are left as they are.
    [<Literal>]
    let MostChanges = 8
