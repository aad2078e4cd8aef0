namespace MoFunctional;

/// <summary>How the default method measures a variable or an objective. Results are in the user's own units either way.</summary>
public enum Scale
{
    /// <summary>By differences.</summary>
    Linear = 0,

    /// <summary>By ratios, for a quantity that spans decades.</summary>
    Log = 1,
}
