namespace MoFunctional;

/// <summary>How <see cref="Method.FrontIncremental"/> and <see cref="Method.FrontSd"/> choose their steps.</summary>
public enum LineSearch
{
    /// <summary>The paper's Algorithm 5: a good first step is lengthened, and several points may result.</summary>
    Extrapolation = 0,

    /// <summary>The paper's Algorithm 4: the step only shrinks.</summary>
    Standard = 1,
}
