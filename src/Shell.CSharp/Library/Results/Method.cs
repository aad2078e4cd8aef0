namespace MoFunctional;

/// <summary>How the front is searched for.</summary>
public enum Method
{
    /// <summary>
    /// The default: quasi-Newton descents, prediction along the front and global moves, which share the budget by their gains.
    /// </summary>
    Auto = 0,

    /// <summary>The paper's FRONT-INCREMENTAL-SD: a list of points, improved on every subset of the objectives.</summary>
    FrontIncremental = 1,

    /// <summary>The paper's FRONT-SD: a list of points, improved on all objectives at once.</summary>
    FrontSd = 2,

    /// <summary>The paper's Algorithm 1: one descent from each starting point.</summary>
    SteepestDescent = 3,

    /// <summary>The paper's MULTISTART-SD: descents from random points until the budget is spent.</summary>
    MultistartSd = 4,

    /// <summary>NSGA-II with 100 individuals, the paper's baseline. It uses no gradient, and always keeps to the bounds.</summary>
    Nsga2 = 5,
}
