// How the budget is shared among the moves, and when they end.
namespace MoFunctional.Core.Tuning

module internal Repertoire =
    /// The fit of a move in an untrusted valley. Such moves are what earns the trust.
    [<Literal>]
    let LeastValleyFit = 0.01

    /// Less the trust in the valley, this is the fit of any other move. So they keep 7% even beside a perfect valley.
    [<Literal>]
    let OpenFit = 1.07

    /// The least share of a move whose tries cost one value each. If it gains, it soon earns more.
    [<Literal>]
    let CheapShare = 0.02

    /// The fit and the share of `evolve` on a smooth problem: enough to notice that it is not.
    [<Literal>]
    let LeastEvolutionFit = 0.1

    [<Literal>]
    let LeastEvolutionShare = 0.03

    /// The shares of `polish`, `restart` and `stretch`. Ends are few, but dear to reach.
    [<Literal>]
    let PolishShare = 0.15

    [<Literal>]
    let RestartShare = 0.15

    [<Literal>]
    let StretchShare = 0.4

    /// The power by which trust in a valley ends the haste of `stretch`.
    [<Literal>]
    let HastePower = 4

    /// What the moves can earn at first, and what is added as the front gains so many anchors.
    [<Literal>]
    let LeastStake = 0.2

    [<Literal>]
    let FurtherStake = 1.8

    [<Literal>]
    let StakeAnchors = 30.0

    /// The shares of the moves on a lattice. With a continuous part, the descents need about half of the budget.
    [<Literal>]
    let PureExchangeShare = 2.0

    [<Literal>]
    let MixedExchangeShare = 0.7

    [<Literal>]
    let HopShare = 0.5

    /// The shares of the valley's moves once it is sure, and while it is in doubt.
    let redrawShares: float * float = 0.06, 1.0

    let scanShares: float * float = 0.05, 2.0

    let followShares: float * float = 5.0, 0.1

    /// Random samples follow an active constraint far worse than a descent does, so with constraints they count this much.
    [<Literal>]
    let WithConstraints = 0.25

    /// What evolutions and variations gain in share on the most rugged problem.
    [<Literal>]
    let EvolutionGain = 4.0

    [<Literal>]
    let VariationGain = 0.5

    /// How many times that gain they get besides where the valley is too rough to follow, and they must fill the front.
    [<Literal>]
    let RoughValleyGain = 2.0

    /// `split` has only so much work, and goes first until that is done.
    [<Literal>]
    let SplitShare = 10.0

    /// What `stretch` gains in share where `split` waits for the ends of the front.
    [<Literal>]
    let HasteOfEnds = 2.6

module internal Scheduler =
    /// The most that a Jacobian weighs in the sharing, and the values that a line search usually takes.
    [<Literal>]
    let MostJacobianWeight = 50.0

    [<Literal>]
    let LineSearchValues = 2.0

    /// The listed points for each returned one, so that an even choice can be made, and the limits on those that count.
    [<Literal>]
    let CurveSurplus = 3

    [<Literal>]
    let SurfaceSurplus = 4

    [<Literal>]
    let LeastPoints = 50

    [<Literal>]
    let MostPoints = 1_000_000

    /// The evaluations between two surveys, for each listed point.
    [<Literal>]
    let CurvePatience = 2.0

    [<Literal>]
    let SurfacePatience = 4.0

    /// The steps, or batches, after which a move's past gains count half.
    [<Literal>]
    let HalfLife = 20.0

    /// A batch is filled to this many requests, if the moves' shares allow. That keeps 8 workers busy.
    [<Literal>]
    let Width = 16

    /// How many steps of a descent a move may run ahead of its share, in order to fill a batch.
    [<Literal>]
    let Advance = 6.0

module internal Stagnation =
    /// The mean advance that is a gain, as a share of the front's range.
    [<Literal>]
    let Advance = 2e-5

    /// The lead that shows a new piece or a longer end, if it is also twice what thinning the list can cause.
    [<Literal>]
    let Reach = 5e-3

    /// The search goes on until it has spent this many times what its last gain took.
    [<Literal>]
    let Patience = 2.5

    /// The search spends at least this many evaluations and this many steps of a descent, since a better valley takes luck to find.
    [<Literal>]
    let LeastEvaluations = 8000.0

    [<Literal>]
    let LeastSteps = 400.0

    /// The list is compared whenever the spending has grown by this factor.
    [<Literal>]
    let Interval = 1.15

    /// Points that lie this close together, in widths, are one. What sets them apart is rounding or the constraints' tolerance.
    [<Literal>]
    let OnePoint = 1e-5

module internal Review =
    /// The corrector's tolerance for a run's first so many Jacobians: a hundredth of the gap between returned points.
    [<Literal>]
    let FirstTolerance = 1e-4

    [<Literal>]
    let Youth = 600.0

    /// It stays this many times above the noise, up to a limit.
    [<Literal>]
    let AboveNoise = 30.0

    [<Literal>]
    let Coarsest = 1e-2

    /// A point within this share of the range of a confirmed end is that end.
    [<Literal>]
    let NearEnd = 0.02

    /// The corrector's tolerance until the scales follow the front.
    [<Literal>]
    let Finest = 1e-11

    /// The power of the position subspace's share of the conflict that is its alignment. A share of 0.92 gives a half.
    [<Literal>]
    let AlignmentPower = 8
