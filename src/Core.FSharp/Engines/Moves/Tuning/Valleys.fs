// How the position subspace is found, and a valley challenged and followed.
namespace MoFunctional.Core.Tuning

module internal Positions =
    /// With fewer variables for each objective, descents are cheap and gradients often share a span by chance.
    [<Literal>]
    let LeastVariables = 3

    /// The Jacobians by which a subspace is judged.
    [<Literal>]
    let Window = 32

    /// Inner products are squares of slopes. This power, a little above their root, forgives a span's small errors.
    [<Literal>]
    let Power = 0.6

    /// Below this a residual is rounding, or the error of finite differences.
    [<Literal>]
    let LeastResidual = 1e-4

    /// Axes that hold this share of what the span holds are as good.
    [<Literal>]
    let NearlyAll = 0.98

    /// Axes are preferred, since bounds and separable terms follow them, unless the span holds this much more conflict.
    [<Literal>]
    let ObliqueMargin = 0.25

    /// An oblique subspace stays until the span has turned away from it by this angle.
    [<Literal>]
    let LeastTurn = 0.002

    /// A valley outlasts a turn by less than this angle.
    [<Literal>]
    let SlightTurn = 0.1

module internal Ruggedness =
    /// Above this, luck will not find the best valley. Below that, there is no other to find.
    [<Literal>]
    let High = 0.5

    [<Literal>]
    let Low = 0.2

    /// What is assumed before any evidence, and after lines that show ridges or none.
    [<Literal>]
    let Unknown = 0.3

    [<Literal>]
    let Ridged = 0.8

    [<Literal>]
    let Plain = 0.15

    /// The gap between two local fronts that makes them different, as a share of the range.
    [<Literal>]
    let Distinct = 0.01

    /// The weight of the last descent.
    [<Literal>]
    let Recency = 0.35

module internal Valley =
    /// A safe correction, in widths: this share of the way to the next valley; or so much where there is none, or may be one.
    [<Literal>]
    let SafeShare = 0.15

    [<Literal>]
    let SafeInPlain = 0.06

    [<Literal>]
    let SafeInDoubt = 0.01

    /// The reach of a first anchor, as a share of the way to the next valley, and that way where it is unknown.
    [<Literal>]
    let FirstReach = 0.015

    [<Literal>]
    let AssumedHop = 0.1

    /// The weight of the last descent in the health.
    [<Literal>]
    let HealthRecency = 0.15

module internal Knowledge =
    /// The values that may be spent on repairing a variation with a neighbour's gradients.
    [<Literal>]
    let RepairSteps = 4

    /// The alignment above which the global search works within the valley.
    [<Literal>]
    let Aligned = 0.5

    /// The steps of a descent: BFGS needs a few for each variable, up to as many as its dense form holds.
    [<Literal>]
    let LeastSteps = 20

    [<Literal>]
    let StepsOfVariable = 3

    [<Literal>]
    let MostCounted = 100

    /// The gain at which a descent in the valley ends, and the least share of it that a narrow front asks for.
    [<Literal>]
    let ValleyTolerance = 1e-4

    [<Literal>]
    let LeastNarrowing = 0.01

    /// The share of the front's range within which an anchor's predictions are trusted.
    [<Literal>]
    let FrontReach = 0.1

module internal Challenges =
    /// What is left of the doubt after a redraw that lost by more than this, after any other, and after a scan.
    [<Literal>]
    let FarBehind = 0.05

    [<Literal>]
    let DoubtAfterRout = 0.1

    [<Literal>]
    let DoubtAfterLoss = 0.5

    [<Literal>]
    let DoubtAfterScan = 0.15

    /// What a scan without a second dip leaves of the doubt in redraws, and the way to another valley that it implies.
    [<Literal>]
    let DoubtIfSmooth = 0.3

    [<Literal>]
    let NoHop = 0.5

    /// A gain of merit that shows the holder not to be on the floor.
    [<Literal>]
    let Lower = 1e-6

    /// The cosine between two gradients above which they differ by a factor alone.
    [<Literal>]
    let Parallel = 0.98

module internal Contest =
    /// The differences that are probed for a ridge.
    [<Literal>]
    let MostProbed = 4

    /// The steps in which a rival is settled.
    [<Literal>]
    let MostSteps = 12

    /// The merit by which a rival must win: twice what settling leaves open.
    [<Literal>]
    let Win = 2e-4

    /// Smaller moves, in widths, are refinements.
    [<Literal>]
    let LeastHop = 0.01

    /// The steps that the corrector has for settling in a coupled valley.
    [<Literal>]
    let MostCoupledSteps = 30

module internal Marching =
    /// The styles that are tried on a surface, where each costs a larger factorisation.
    [<Literal>]
    let SurfaceStyles = 3

    /// A correction ends once a step promises less than this share of all that it has gained.
    [<Literal>]
    let GainShare = 0.02

    /// A prediction's intended error, in widths, is a safe correction, up to this. It is more after an easy correction.
    [<Literal>]
    let MostError = 0.06

    [<Literal>]
    let EasySteps = 2

    [<Literal>]
    let EasyLeeway = 1.5

    /// The longest reach for each dimension, and the limits on its change in one step.
    [<Literal>]
    let LongestReach = 0.1

    [<Literal>]
    let LeastGrowth = 0.8

    [<Literal>]
    let MostGrowth = 2.5

    /// A correction this many times longer than intended may have crossed a ridge, and is discarded.
    [<Literal>]
    let TooFar = 2.0

    [<Literal>]
    let MostRunning = 6

    /// A correction that needs more steps is cheaper from half the distance.
    [<Literal>]
    let MostSteps = 10

module internal Sweep =
    /// A gain of merit that is worth combining.
    [<Literal>]
    let Lower = 1e-5

    /// The probes of a line that are spread evenly, and those that then follow its dips.
    [<Literal>]
    let Grid = 8

    [<Literal>]
    let FurtherProbes = 16

    /// The most variables that one sweep covers.
    [<Literal>]
    let MostVariables = 48

module internal LineScan =
    /// Halving aims below the best by this share of the probes' mean above it. A parabola's step needs this share of that.
    [<Literal>]
    let MarginShare = 0.1
