namespace MoFunctional.Tool;

internal enum ExitCode
{
    Success = 0,

    /// <summary>The run ended unbounded, infeasible or failed, memory ran out, or a result could not be written.</summary>
    Failed = 1,

    /// <summary>Nothing was computed, and no file was changed.</summary>
    BadInput = 2,

    Interrupted = 130,
}
