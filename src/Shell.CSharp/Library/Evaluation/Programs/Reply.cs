namespace MoFunctional.Programs;

/// <summary>What came of one request.</summary>
internal abstract record Reply
{
    /// <summary>Each output and, if they were asked for, the gradients row by row. All are finite.</summary>
    public sealed record Answer(double[] Values, double[] Gradients) : Reply;

    /// <summary>No answer. The cause continues the words "the program".</summary>
    public record Failure(string Cause) : Reply;

    /// <summary>The program says that this point has no answer, and can take the next request.</summary>
    public sealed record Refusal(string Cause) : Failure(Cause);

    /// <summary>The process ended before it replied.</summary>
    public sealed record Death(int ExitCode) : Failure($"ended with exit code {Numbers.Format(ExitCode)} and no reply")
    {
        /// <summary>By SIGHUP, SIGINT, SIGKILL or SIGTERM.</summary>
        public bool IsFromOutside => ExitCode - 128 is 1 or 2 or 9 or 15;
    }

    public sealed record Silence(double Seconds) : Failure($"gave no reply within its timeout of {Numbers.Format(Seconds)} s");

    public sealed record NoStart(string Reason) : Failure($"could not be started: {Reason.TrimEnd('.')}");
}
