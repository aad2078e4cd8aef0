// How far the continuation goes.
namespace MoFunctional.Core.Tuning

module internal Continuation =
    /// The attempts that run side by side. It is fixed, so that the front does not depend on the number of processors.
    [<Literal>]
    let Width = 16

    /// Beyond two objectives, the returned points are chosen from more, since no subdivision is even by itself.
    [<Literal>]
    let Oversampling = 3

    [<Literal>]
    let MostSurplus = 400

    /// A target this many ranges away leaves its objective free.
    [<Literal>]
    let FarAway = 100.0

    /// A solve that ran away counts as feasible if it breaks no constraint by more than this share of its largest variable.
    [<Literal>]
    let RoundedFarOut = 1e-9

module internal Ends =
    /// The rounds in which an end is solved again.
    [<Literal>]
    let MostRounds = 6

    /// In each, its objective's scale shrinks to that objective's own size, but by a factor within these.
    [<Literal>]
    let LeastShrinking = 1e-3

    [<Literal>]
    let MostShrinking = 1e-6

    /// In a scale below this share of a value, its rounding would keep a solve from ending.
    [<Literal>]
    let Rounding = 1e-9

    /// A value below this share of its range is 0 but for rounding.
    [<Literal>]
    let Vanishing = 1e-15

    /// The other objectives weigh so little at an end that only this tolerance settles them.
    [<Literal>]
    let TieTolerance = 1e-13

    /// An end has moved if another objective has changed by this share of its range.
    [<Literal>]
    let Moved = 1e-3

    /// A stride that is this share of the one before has not shrunk.
    [<Literal>]
    let Receding = 0.9

    /// An open end aims this share of the ranges below the ceilings, and is solved again while it extends its range by this share.
    [<Literal>]
    let Headroom = 1e-2

    [<Literal>]
    let Growing = 0.5

    /// Scales that were too large by this factor leave the ends too inexact.
    [<Literal>]
    let Misjudged = 30.0

    /// How far an end is taken to move when it is solved again, as a share of the front.
    [<Literal>]
    let Resharpening = 1e-2

module internal Restarts =
    /// Restarts end once this much work, in multiplications, has gained nothing: about a tenth of a second.
    [<Literal>]
    let Work = 1.5e8

    /// While there is no feasible point, they go on for this many times as long.
    [<Literal>]
    let Perseverance = 10.0

    /// The restarts that must gain nothing: at least these, and more for each stray, since many local optima make a better
    /// one likely (Boender and Rinnooy Kan 1987).
    [<Literal>]
    let Least = 16

    [<Literal>]
    let PerStray = 8

    [<Literal>]
    let Most = 400

    /// The share of restarts that aim between two points. The others aim at an end.
    [<Literal>]
    let InnerShare = 0.6

module internal NewtonSearch =
    /// A restart may take this many steps, and twice those that an end took.
    [<Literal>]
    let SpareSteps = 60

    /// A sweep along the front stops at about so many of its points.
    [<Literal>]
    let Stations = 32

    /// A variable's unit is replaced if curvature shows one that is this many times less. That is looked at so often.
    [<Literal>]
    let Misjudged = 1e3

    [<Literal>]
    let MostCalibrations = 2
