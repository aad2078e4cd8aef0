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

    /// The rounds in which the ends are solved again, each in the scales that the last one showed.
    [<Literal>]
    let MostRounds = 5

    /// Scales that were too large by this factor leave the ends too inexact.
    [<Literal>]
    let Misjudged = 30.0

    /// How far an end is taken to move when it is solved again, as a share of the front.
    [<Literal>]
    let Resharpening = 1e-2

    /// A target this many ranges away leaves its objective free.
    [<Literal>]
    let FarAway = 100.0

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

    /// A variable's unit is replaced if curvature shows one that is this many times less. That is looked at so often.
    [<Literal>]
    let Misjudged = 1e3

    [<Literal>]
    let MostCalibrations = 2
