namespace MoFunctional.Programs;

/// <summary>Counts a launcher's failures in a row, over all workers, and gives up on it.</summary>
internal sealed class Outage(CancellationToken cancellation)
{
    private const int MostFailures = 16;

    /// <summary>Lets a hiccup pass, and lets the other workers' failures be counted before another launch is risked.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>The launches that have failed, and those that were promised since.</summary>
    private int launches;

    public void End() => Volatile.Write(ref launches, 0);

    /// <summary>Returns once a request may be launched again.</summary>
    /// <param name="failed">Its latest attempt.</param>
    /// <param name="cost">The launches that this took, with any trial.</param>
    /// <param name="isFirst">Whether it is the request's first failure. Later ones were counted in advance.</param>
    /// <exception cref="BrokenProgramException">The launcher has failed too often.</exception>
    public void Endure(Attempt failed, int cost, bool isFirst)
    {
        Interlocked.Add(ref launches, isFirst ? cost : 0);
        cancellation.WaitHandle.WaitOne(Pause);
        cancellation.ThrowIfCancellationRequested();
        if (Interlocked.Add(ref launches, cost) > MostFailures)
        {
            throw new BrokenProgramException(
                $"The launcher keeps failing, which is not held against any point. In the last attempt, it {failed.Account}");
        }
    }
}
