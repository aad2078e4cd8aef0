using System.Globalization;
using System.Text;

namespace MoFunctional.Programs;

/// <summary>
/// Finds on Linux what a process has started, even where the parents have ended. A stray has kept either the session or a mark
/// in its environment: <c>timeout</c> and <c>mpirun</c> make groups of their own, and a daemon makes a session.
/// </summary>
internal static class Strays
{
    private static readonly long OwnBirth = Status.Of("/proc/self")?.Birth ?? 0;

    /// <summary>The name of a variable of the environment. Each is new, so that a run inside a program keeps the outer mark too.</summary>
    public static string NewMark() => $"MOFRONT_FAMILY_{Guid.NewGuid():N}";

    /// <summary>The numbers of the processes in this session or with this mark.</summary>
    public static IEnumerable<int> Of(int session, string mark)
    {
        var wanted = Encoding.ASCII.GetBytes($"{mark}=");
        foreach (var folder in OperatingSystem.IsLinux() && Directory.Exists("/proc") ? Directory.GetDirectories("/proc") : [])
        {
            if (int.TryParse(Path.GetFileName(folder), NumberStyles.None, CultureInfo.InvariantCulture, out var id)
                && Status.Of(folder) is { } status
                && status.Birth >= OwnBirth
                && (status.Session == session || Read(folder, "environ").AsSpan().IndexOf(wanted) >= 0))
            {
                yield return id;
            }
        }
    }

    /// <summary>Nothing if the process has just ended, or is another user's.</summary>
    private static byte[] Read(string folder, string name)
    {
        try
        {
            return File.ReadAllBytes(Path.Join(folder, name));
        }
        catch (Exception fault) when (Paths.IsFault(fault))
        {
            return [];
        }
    }

    /// <summary>Fields 6 and 22 of proc_pid_stat(5).</summary>
    private sealed record Status(int Session, long Birth)
    {
        public static Status? Of(string folder)
        {
            // Field 2 is a name in brackets, which may hold spaces and brackets.
            var line = Encoding.ASCII.GetString(Read(folder, "stat"));
            return line[(line.LastIndexOf(')') + 1)..].Split(' ') is { Length: > 20 } fields
                ? new(int.Parse(fields[4], CultureInfo.InvariantCulture), long.Parse(fields[20], CultureInfo.InvariantCulture))
                : null;
        }
    }
}
