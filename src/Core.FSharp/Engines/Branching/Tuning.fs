// How far the trees go.
namespace MoFunctional.Core.Tuning

module internal Relaxations =
    /// The multiplications that one tree may take, and what a node takes: so many steps, each with this overhead.
    [<Literal>]
    let TreeWork = 1e8

    [<Literal>]
    let NodeSteps = 15.0

    [<Literal>]
    let StepOverhead = 3e4

    [<Literal>]
    let LeastNodes = 4.0

    /// The points that one tree reports. The driver keeps room in the budget for so many.
    [<Literal>]
    let MostPoints = 3

    /// The points that are gathered for each one that is returned.
    [<Literal>]
    let Oversampling = 1.5

    /// A gap counts as at least this share of its length wide in every objective.
    [<Literal>]
    let Thinnest = 0.1

    /// What the sum of the objectives weighs in a gap. Whole numbers often tie in the largest term.
    [<Literal>]
    let TieBreak = 1e-4

    /// The waves that may follow those which gathering the points takes.
    [<Literal>]
    let SpareWaves = 30

    /// The further trees for each end, each with one unordered choice changed.
    [<Literal>]
    let OtherChoices = 12

    /// A lead that shows a new piece, as a share of the range. A lesser one only refines a continuous part, which the finish does.
    [<Literal>]
    let NewPiece = 5e-3
