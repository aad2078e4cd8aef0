using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace MoFunctional.Programs;

/// <summary>A process with all that it starts, which end together.</summary>
internal sealed class ProcessFamily : IDisposable
{
    private const int SigKill = 9;
    private const int SigTerm = 15;

    /// <summary>How long a launcher gets to end its remote work.</summary>
    private static readonly TimeSpan LauncherGrace = TimeSpan.FromSeconds(5);

    /// <summary>How long the others may outlast the first, to pass on what it printed.</summary>
    public static readonly TimeSpan Afterword = TimeSpan.FromSeconds(2);

    /// <summary>It gives the process a session of its own, by which even orphans are found. .NET cannot do that on Unix.</summary>
    private static readonly string? SetSid =
        OperatingSystem.IsLinux() ? Array.Find(["/usr/bin/setsid", "/bin/setsid"], File.Exists) : null;

    private readonly Lock gate = new();
    private readonly string mark = Strays.NewMark();
    private readonly bool isLaunched;
    private readonly int id;
    private bool isSwept;
    private bool isDisposed;

    /// <exception cref="Win32Exception">The process cannot be started.</exception>
    public ProcessFamily(IReadOnlyList<string> launcher, string[] command, string folder)
    {
        isLaunched = launcher.Count > 0;
        string[] words = [.. launcher, .. command];
        if (Path.GetFileName(words[0]) != words[0])
        {
            words[0] = Path.GetFullPath(words[0], isLaunched ? Environment.CurrentDirectory : folder);
        }

        var start = new ProcessStartInfo(SetSid ?? words[0], SetSid is null ? words[1..] : ["--", .. words])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [mark] = "1" },
        };
        if (isLaunched)
        {
            start.Environment[Blame.SlurmVariable] = Numbers.Format(Blame.SlurmError);
        }

        Head = Process.Start(start)!;
        id = Head.Id;

        // Soon, because the number of an empty session may be given out again.
        Head.Exited += (_, _) => Task.Delay(Afterword).ContinueWith(_ => Sweep(), TaskScheduler.Default);
        Head.EnableRaisingEvents = true;
    }

    public Process Head { get; }

    /// <summary>Ends them all and waits for the first. Any thread may call it, at any time.</summary>
    public void Kill()
    {
        lock (gate)
        {
            if (isDisposed)
            {
                return;
            }

            // Killed outright, a launcher would leave its work running on another machine.
            if (isLaunched && !OperatingSystem.IsWindows() && !Head.HasExited && Signal(id, SigTerm) == 0)
            {
                Head.WaitForExit(LauncherGrace);
            }

            try
            {
                if (!Head.HasExited)
                {
                    Head.Kill(entireProcessTree: true);
                    Head.WaitForExit(LauncherGrace);
                }
            }
            catch (Exception fault) when (fault is Win32Exception or AggregateException)
            {
                // One that has become another user's is out of reach.
            }
        }

        Sweep();
    }

    public void Dispose()
    {
        Kill();
        lock (gate)
        {
            isDisposed = true;
            Head.Dispose();
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);

    /// <summary>Kills what the first process has left behind.</summary>
    private void Sweep()
    {
        lock (gate)
        {
            // One may start another before its signal arrives, so the search goes on until it finds no new one.
            var killed = new HashSet<int>();
            for (var before = -1; !isSwept && killed.Count > before;)
            {
                before = killed.Count;
                foreach (var stray in Strays.Of(session: id, mark).Where(killed.Add))
                {
                    _ = Signal(stray, SigKill);
                }
            }

            isSwept = true;
        }
    }
}
