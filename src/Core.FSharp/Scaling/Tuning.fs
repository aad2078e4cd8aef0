// How scales and noise are learnt.
namespace MoFunctional.Core.Tuning

module internal NoiseProbe =
    /// In widths.
    [<Literal>]
    let LongestStep = 0.02

module internal Probes =
    /// A step of this share of the widths is short: where the widths fit, it changes an output in proportion.
    [<Literal>]
    let Short = 1e-4

    /// The most probes for one variable.
    [<Literal>]
    let MostTries = 7

    /// What a value that is not finite counts as, in scales.
    [<Literal>]
    let Overflow = 1e6

module internal Tolerances =
    /// The share of a constraint's swing over the widths that it may then be broken by.
    [<Literal>]
    let Share = 1e-6

    /// The listed points that are probed, and the probes beside each.
    [<Literal>]
    let Suspects = 3

    [<Literal>]
    let ProbesOfEach = 2

module internal Rescaling =
    /// Widths are far too large if a short step changes an objective by this share of its range.
    [<Literal>]
    let Sharp = 0.02

    /// A variable's new unit is the step that changes an objective by this share of its range, within the factor `Fit`.
    [<Literal>]
    let UnitChange = 0.2

    [<Literal>]
    let Fit = 5.0

    /// A variable gets a new axis if that unit is this many times off its width, or the front is this many widths away.
    /// The flank of a fast wave can look 2,000 times too wide, and a narrow axis would hide the other basins.
    [<Literal>]
    let Narrower = 3e3

    [<Literal>]
    let Astray = 10.0

    /// On a new axis, random points come from the whole of bounds that are this close, and otherwise from this far around the front.
    [<Literal>]
    let WidestRegion = 8.0

    [<Literal>]
    let WidestLogRegion = 35.0

    [<Literal>]
    let Margin = 3.0

    /// A list with fewer points does not yet show the objectives' ranges.
    [<Literal>]
    let FewPoints = 8

    /// With more variables, a unit is the variable's size, and is not probed for.
    [<Literal>]
    let MostProbed = 200

    /// A positive variable is searched by its logarithm if its unit is its own size, within this factor.
    [<Literal>]
    let Proportional = 30.0

    /// An objective's floor is moved once it is off by this factor.
    [<Literal>]
    let FloorSlack = 100.0

    /// A bound on which the values are not finite is drawn in by this share of the width.
    [<Literal>]
    let Inset = 1e-10

module internal Scaling =
    /// Bounds that are this many times wider than a variable's values say nothing of its scale.
    [<Literal>]
    let Loose = 30.0

    /// A width fits if a step of that length changes some objective by its range, within this factor.
    [<Literal>]
    let Fit = 30.0

    /// The search for it begins at the variable's spread over the front, if that is more than this share of the guess.
    [<Literal>]
    let Varies = 1e-5

    /// Widths are probed one by one in problems of up to so many variables.
    [<Literal>]
    let MostVariables = 200

    /// The random points that show how much the outputs swing.
    [<Literal>]
    let SwingProbes = 4
