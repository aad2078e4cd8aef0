namespace MoFunctional;

/// <summary>When <see cref="Method.Auto"/> ends by itself.</summary>
public enum Until
{
    /// <summary>Once the front is covered, and further search has stopped paying. The budget is only a cap.</summary>
    Converged = 0,

    /// <summary>Once the budget is spent.</summary>
    Budget = 1,
}
