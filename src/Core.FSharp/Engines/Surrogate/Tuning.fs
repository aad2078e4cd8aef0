// The models of a costly problem, and their proposals.
namespace MoFunctional.Core.Tuning

module internal Cube =
    /// Where a bound is missing, the room reaches this share of the known points' span beyond them.
    [<Literal>]
    let Reach = 0.5

    /// The random points of which one joins a design.
    [<Literal>]
    let Applicants = 24

module internal Dataset =
    /// The least violating points that stand in for a front.
    [<Literal>]
    let Runners = 4

    /// The shares of a model's points that are the latest, lie on the front, and spread over all that is known.
    [<Literal>]
    let LatestShare = 0.3

    [<Literal>]
    let FrontShare = 0.35

    [<Literal>]
    let WideShare = 0.15

module internal Emulator =
    /// The steps of the search for a prior: from nothing, and from the last one.
    [<Literal>]
    let ColdSteps = 20

    [<Literal>]
    let WarmSteps = 6

    /// That search is repeated once the points have grown by this factor.
    [<Literal>]
    let Growth = 1.1

    /// The steps of a descent on the models, and those that then fit its margins to where it has ended.
    [<Literal>]
    let DescentSteps = 12

    [<Literal>]
    let MarginSteps = 3

    /// What a limit may be broken by on the models, as a share of its spread. A margin is twice that, and one deviation.
    [<Literal>]
    let Slack = 1e-7

    /// A model's cost grows with the cube of its points. Up to so many models of one kind get the most points, and more get fewer.
    [<Literal>]
    let FullModels = 2.0

    [<Literal>]
    let MostPoints = 160

    [<Literal>]
    let LeastPoints = 64

    /// A failure teaches the other models nothing, so they would lure the search back for ever. Against a success's -1 its label
    /// is this, and the chance to avoid one counts to this power.
    [<Literal>]
    let FailureLabel = 2.0

    [<Literal>]
    let FailureWeight = 3.0

    /// The slope at which a logistic curve is nearest to the normal one, and where its tail is flattened so that gains still count.
    [<Literal>]
    let Logistic = 1.7

    [<Literal>]
    let Certain = 30.0

    /// The most implied points in a model.
    [<Literal>]
    let MostImplied = 80

    /// The sufficient decrease and the tolerance of a descent on the models, which are no more exact.
    [<Literal>]
    let DescentGamma = 1e-4

    [<Literal>]
    let DescentTolerance = 1e-5

module internal Candidates =
    /// The size of a generation, and how many there are.
    [<Literal>]
    let Population = 80

    [<Literal>]
    let Generations = 6

    /// A shake is at most this share of the range, and equally likely in each of so many decades below.
    [<Literal>]
    let WidestShake = 0.5

    [<Literal>]
    let Decades = 2.0

    /// The share of its coordinates that a crossing takes from the other parent.
    [<Literal>]
    let CrossShare = 0.3

module internal Acquisition =
    /// The reference point lies this share of the range beyond the front's worst values, so that a longer end is a gain.
    [<Literal>]
    let Beyond = 0.2

    /// It moves up to this much further where the models promise a longer front.
    [<Literal>]
    let MostHoped = 0.75

    /// The rays for each point of the front and each of its dimensions, and the limits on their number.
    [<Literal>]
    let RaysOfPoint = 8

    [<Literal>]
    let LeastRays = 384

    [<Literal>]
    let MostRays = 2560

    /// The chance that is left where the nearest known point has failed. A smooth model blurs the edge of the failures.
    [<Literal>]
    let BesideFailure = 1e-4

    /// A proposal with less chance to be feasible is not counted on.
    [<Literal>]
    let Believable = 0.3

module internal Proposals =
    /// In some variable a proposal differs by this share of the range from every other point.
    [<Literal>]
    let Separation = 1.001e-3

    /// The tries to find a point that is far enough from all others.
    [<Literal>]
    let MostTries = 50

    /// The first design has this many points with finite values more than there are variables. Then models are fitted.
    [<Literal>]
    let SparePoints = 3

    /// The candidates that are shaken from the models' front without selection.
    [<Literal>]
    let Shaken = 150

    /// So many more of them than are needed are chosen, and each then descends.
    [<Literal>]
    let SpareChoices = 3

    /// One choice in so many takes the models at their word. The others also look where they may be wrong.
    [<Literal>]
    let TrustPeriod = 4

    /// A descent stays in a trust region of up to the whole range, or of this share where every objective is rough.
    [<Literal>]
    let RoughReach = 0.05

    /// What the other objectives weigh in a descent to an end.
    [<Literal>]
    let EndTieBreak = 1e-2

    /// The roughness from which a model is too poor for long descents.
    [<Literal>]
    let Rough = 0.3

    /// One point in so many ignores the models, which are sure of themselves where they have seen nothing.
    [<Literal>]
    let ExplorerPeriod = 16

    /// This share of those lie near the front: some of their coordinates are shaken by this share of the range.
    [<Literal>]
    let NearShare = 0.7

    [<Literal>]
    let ShakenShare = 0.3

    [<Literal>]
    let ExplorerStep = 0.2

module internal CostlySearch =
    /// Points may lie closer than those of an experiment, since a simulator repeats itself exactly.
    [<Literal>]
    let Separation = 1e-4

    /// The search has converged once the later part of its points, this share and at least so many, has added this share of the hypervolume.
    [<Literal>]
    let LaterShare = 0.3

    [<Literal>]
    let LeastLater = 100

    [<Literal>]
    let NotableGain = 1e-3

    /// A gradient stands in a model as a point at this share of each width from its own.
    [<Literal>]
    let GradientStep = 0.01

    /// The evaluations after which the descents take over: with few variables and no cheap gradients, and otherwise.
    [<Literal>]
    let LateHandOver = 1000L

    [<Literal>]
    let EarlyHandOver = 300L

    /// The variables that are few, and those past which no model is fitted.
    [<Literal>]
    let FewVariables = 12

    [<Literal>]
    let MostVariables = 50

    /// After so many points without a finite value, the descents' own search for one takes over.
    [<Literal>]
    let MostBlind = 32L

    /// The outputs past which no model is fitted.
    [<Literal>]
    let MostOutputs = 200

    /// For each so many known values, one fit serves one more batch. That bounds the time of thinking for each evaluation.
    [<Literal>]
    let ValuesOfBatch = 2500

    [<Literal>]
    let MostBatches = 6

    /// The hypervolume's reference point lies this share of the range beyond the front.
    [<Literal>]
    let ReferenceMargin = 0.1
