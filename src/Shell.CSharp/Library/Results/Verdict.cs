namespace MoFunctional;

/// <summary>How sure a run is of its front.</summary>
public enum Verdict
{
    /// <summary>
    /// Some point is not stationary, or is not known to be; or a limit ended the run before the front was covered.
    /// A warning says what to do.
    /// </summary>
    Unfinished = 0,

    /// <summary>Every point is stationary: no small change improves all its objectives. A very different design still might.</summary>
    Local = 1,

    /// <summary>
    /// No design is better, and no part is missing: the formulas are convex, every point is stationary, no end is unknown and there
    /// is no gap; or every allowed point was tried.
    /// </summary>
    Global = 2,
}
