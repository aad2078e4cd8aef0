namespace MoFunctional.Tool;

/// <summary>Which run of a solver stands for it.</summary>
internal enum RunChoice
{
    /// <summary>The solver makes no random choice, and runs once.</summary>
    Only,

    /// <summary>The run of highest Purity among the solver's own.</summary>
    Best,

    /// <summary>The run of lowest Purity among them.</summary>
    Worst,
}

/// <summary>A solver as the paper's figures name it.</summary>
internal sealed record Contestant(Method Method, LineSearch LineSearch = LineSearch.Extrapolation, RunChoice Choice = RunChoice.Only)
{
    public static readonly Contestant Incremental = new(Method.FrontIncremental);
    public static readonly Contestant Common = new(Method.FrontSd);

    /// <summary>What is run. BEST and WORST share their runs.</summary>
    public string Solver => Names.Of(Method) + (LineSearch == LineSearch.Standard ? " standard" : "");

    public string Name => Choice == RunChoice.Only ? Solver : $"{Solver} {Names.Of(Choice)}";
}
