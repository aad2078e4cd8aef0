using Microsoft.Win32.SafeHandles;

namespace MoFunctional;

/// <summary>
/// Forces a file to the disk soon after each write, whatever the writer does next. A write survives the process at once.
/// Surviving a power cut takes a flush, which is too slow for every cheap call.
/// </summary>
internal sealed class DiskFlusher : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(200);

    private readonly Lock gate = new();
    private readonly SafeFileHandle file;
    private readonly Action<Exception> fail;
    private readonly Timer timer;
    private bool isDue;

    /// <param name="file">It must stay open until this is disposed.</param>
    /// <param name="fail">Is told, on any thread, why a flush failed.</param>
    public DiskFlusher(SafeFileHandle file, Action<Exception> fail)
    {
        (this.file, this.fail) = (file, fail);
        timer = new(_ => Flush());
    }

    public void NoteWrite()
    {
        if (!Interlocked.Exchange(ref isDue, true))
        {
            timer.Change(Delay, Timeout.InfiniteTimeSpan);
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        Flush();
    }

    private void Flush()
    {
        lock (gate)
        {
            try
            {
                if (Interlocked.Exchange(ref isDue, false))
                {
                    RandomAccess.FlushToDisk(file);
                }
            }
            catch (Exception fault) when (Paths.IsFault(fault))
            {
                fail(fault);
            }
        }
    }
}
