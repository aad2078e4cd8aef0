// The moves outside the valley.
namespace MoFunctional.Core.Tuning

module internal Descents =
    /// The descents of `polish` and of `restart` that run side by side.
    [<Literal>]
    let MostPolishing = 4

    [<Literal>]
    let MostRestarting = 2

    /// What the other objectives weigh in the two stages of a descent to an end.
    [<Literal>]
    let NearEnd = 1e-2

    [<Literal>]
    let AtEnd = 1e-7

    /// A stage's tolerance is the usual one times its weight and this, down to rounding.
    [<Literal>]
    let EndSlack = 10.0

    [<Literal>]
    let Rounding = 1e-13

module internal Splitting =
    /// Across a gap below this share of the front's range, a straight line and a repair do as well as a descent.
    [<Literal>]
    let NarrowGap = 0.1

    /// The distance between the points that fill a narrow gap: that between 100 points of a straight front.
    [<Literal>]
    let Spacing = 0.014

    /// A descent that ends within this share of a gap's side has found a break in the front, and leaves no anchor.
    [<Literal>]
    let Margin = 0.1

    /// A descent that needs more steps is in a break.
    [<Literal>]
    let MostSteps = 15

    /// More descents side by side would halve gaps that their neighbours are about to close.
    [<Literal>]
    let MostRunning = 4

    /// About 30 anchors cover a front. With this many, sorting them at every iteration costs more than it finds.
    [<Literal>]
    let MostAnchors = 80

module internal Sampling =
    /// The places that share one predictor.
    [<Literal>]
    let Group = 4

module internal Variations =
    /// The share of blends between two points. The others go up to so many gaps beyond one, over so many decades.
    [<Literal>]
    let InnerShare = 0.7

    [<Literal>]
    let Farthest = 4.0

    [<Literal>]
    let BlendDecades = 1.5

    /// The share of mutations that move along the front.
    [<Literal>]
    let PositionShare = 0.3

    /// The share that go to a bound, where concave objectives have pieces of the front that no descent leads to.
    [<Literal>]
    let BoundShare = 0.2

    /// The decades below a variable's width over which half of the mutations are spread, and the other half.
    [<Literal>]
    let CoarseDecades = 0.5

    [<Literal>]
    let FineDecades = 3.0

    /// The anchors that `cross` waits for.
    [<Literal>]
    let LeastAnchors = 10

    [<Literal>]
    let Group = 8

module internal Evolution =
    /// σ, the population's multiple, the tolerance and the patience of a run in the valley, from which a whole front grows.
    [<Literal>]
    let ValleyStep = 0.25

    [<Literal>]
    let ValleyGrowth = 3.0

    [<Literal>]
    let ValleyTolerance = 3e-4

    [<Literal>]
    let ValleyPatience = 100

    /// The same elsewhere. These runs end early: more of them gained more than exact ones did.
    [<Literal>]
    let RoughStep = 0.15

    [<Literal>]
    let RoughGrowth = 1.5

    [<Literal>]
    let RoughTolerance = 1e-2

    [<Literal>]
    let RoughPatience = 30

    /// With no more variables, restarts sample the basins for less.
    [<Literal>]
    let FewVariables = 3

    /// The lengths of the lines that look for ridges, in widths, and the points on each.
    let lineLengths: float[] = [| 0.5; 0.5; 0.15 |]

    [<Literal>]
    let LinePoints = 12

    /// What the other objectives weigh in a run to an end.
    [<Literal>]
    let EndTieBreak = 0.1

    /// What is left of the doubt in a valley after a run has challenged it.
    [<Literal>]
    let DoubtLeft = 0.2

module internal Neighbours =
    /// The single changes that are evaluated around one point.
    [<Literal>]
    let MostChanges = 96

    /// The combinations of them that are predicted, the most changes in one, and those that are then evaluated.
    [<Literal>]
    let MostCombinations = 4000

    [<Literal>]
    let MostCombined = 5

    [<Literal>]
    let MostTried = 24

    /// A long step is up to this many decades above a single one.
    [<Literal>]
    let StrideDecades = 1.5

    /// The chance of a long step, and that of each further variable in a hop.
    [<Literal>]
    let StrideChance = 0.3

    [<Literal>]
    let FurtherChance = 0.35

    /// A hop begins near a solution, so these steps show whether its values are any good. If they are, `polish` goes on.
    [<Literal>]
    let HopSteps = 3

    [<Literal>]
    let MostRunning = 4
