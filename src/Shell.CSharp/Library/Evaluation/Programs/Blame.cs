using System.Text.RegularExpressions;

namespace MoFunctional.Programs;

/// <summary>Whose fault it is that a request has no answer.</summary>
internal enum Culprit
{
    /// <summary>The point has failed.</summary>
    Program,

    /// <summary>Something ended the process from outside. If that happens every time, the point is the cause after all.</summary>
    Chance,

    /// <summary>The program did not get to run, which says nothing of the point.</summary>
    Launcher,
}

/// <summary>One sending of a request.</summary>
/// <param name="Reply">What came of it.</param>
/// <param name="Log">The last lines that the process printed, unless it answered.</param>
/// <param name="WasReused">Whether the process had answered before.</param>
internal sealed record Attempt(Reply Reply, string[] Log, bool WasReused = false)
{
    /// <summary>The end of a sentence about a failure, with the log.</summary>
    public string Account => $"{((Reply.Failure)Reply).Cause}."
        + (Log is [] ? "" : " Its last output:" + string.Concat(Log.Select(line => $"{Environment.NewLine}  | {line}")));
}

/// <summary>Tells a launcher's failures from the program's.</summary>
internal static partial class Blame
{
    /// <summary>Slurm's commands exit with this variable's value for their own errors, and otherwise with 1 as programs do.</summary>
    public const string SlurmVariable = "SLURM_EXIT_ERROR";

    /// <summary>Above the codes of signals, and below those of small negative numbers.</summary>
    public const int SlurmError = 213;

    /// <summary>What ssh exits with for its own errors. It also passes on a program's 255.</summary>
    private const int SshError = 255;

    /// <summary>A command that cannot fail, so that only its launcher can.</summary>
    public static string[] TrialCommand => ["true"];

    /// <param name="failed">An attempt without an answer.</param>
    /// <param name="launcher">The launcher's words, if there is one.</param>
    /// <param name="trial">Launches <see cref="TrialCommand"/>, for where the attempt itself does not tell.</param>
    public static Culprit Of(Attempt failed, IReadOnlyList<string> launcher, Func<Attempt> trial) => failed.Reply switch
    {
        // A persistent process may retire between two requests.
        Reply.Death { ExitCode: 0 } when failed.WasReused => Culprit.Chance,
        _ when launcher.Count == 0 => Culprit.Program,
        Reply.NoStart or Reply.Death { ExitCode: SlurmError } => Culprit.Launcher,
        Reply.Death death when death.IsFromOutside || WasCancelled(failed.Log) => Culprit.Chance,
        Reply.Death { ExitCode: not 0 } death => OfExit(death.ExitCode, failed.Log, launcher, trial),
        Reply.Silence when trial().Reply is Reply.Silence or Reply.Death { ExitCode: SlurmError or SshError } => Culprit.Launcher,
        _ => Culprit.Program,
    };

    /// <summary>A job step that Slurm has cancelled can end with any code.</summary>
    public static bool WasCancelled(string[] log) => log.Any(line => line.Contains(" CANCELLED AT "));

    private static Culprit OfExit(int code, string[] log, IReadOnlyList<string> launcher, Func<Attempt> trial) =>
        log.Any(SlurmTaskEnd().IsMatch) ? Culprit.Program
        : log.Any(SlurmComplaint().IsMatch) || FailsAlike(trial(), code, log) ? Culprit.Launcher
        : code == SshError && !launcher.Any(word => Path.GetFileName(word) == "srun") ? Culprit.Chance
        : Culprit.Program;

    /// <summary>The words count too, since an interpreter as the launcher cannot run the trial. Digits, as of a time, may vary.</summary>
    private static bool FailsAlike(Attempt trial, int code, string[] log)
    {
        static string LastWords(string[] lines) => string.Concat(lines.LastOrDefault("").Where(char.IsLetter));
        return trial.Reply is Reply.Death death
            && (death.ExitCode is SlurmError or SshError || (death.ExitCode == code && LastWords(trial.Log) == LastWords(log)));
    }

    /// <summary>As in "srun: error: n1: task 0: Exited with exit code 255".</summary>
    [GeneratedRegex(@"srun: error: .*\btasks? [\d,-]+: ")]
    private static partial Regex SlurmTaskEnd();

    [GeneratedRegex("^srun: (error|fatal): ")]
    private static partial Regex SlurmComplaint();
}
