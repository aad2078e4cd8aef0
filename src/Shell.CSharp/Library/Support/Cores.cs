using System.Runtime.ExceptionServices;

namespace MoFunctional;

/// <summary>Shares independent pieces of work among the processors.</summary>
internal static class Cores
{
    /// <summary>
    /// Does each piece once, and returns when none is under way. The calling thread takes its part, so a busy thread pool delays
    /// nothing. After an exception no further piece is begun, and it is thrown again here.
    /// </summary>
    public static void Share(int count, Action<int> work)
    {
        var (gate, next, running) = (new object(), 0, 0);
        ExceptionDispatchInfo? fault = null;
        for (var helpers = Math.Min(count, Environment.ProcessorCount) - 1; helpers > 0; helpers--)
        {
            ThreadPool.UnsafeQueueUserWorkItem(_ => Serve(), null);
        }

        Serve();
        lock (gate)
        {
            while (running > 0)
            {
                Monitor.Wait(gate);
            }
        }

        fault?.Throw();

        int Take()
        {
            lock (gate)
            {
                running += next < count && fault is null ? 1 : 0;
                return next < count && fault is null ? next++ : -1;
            }
        }

        void Serve()
        {
            while (Take() is >= 0 and var index)
            {
                ExceptionDispatchInfo? thrown = null;
                try
                {
                    work(index);
                }
                catch (Exception error)
                {
                    thrown = ExceptionDispatchInfo.Capture(error);
                }

                lock (gate)
                {
                    (fault, running) = (fault ?? thrown, running - 1);
                    Monitor.Pulse(gate);
                }
            }
        }
    }
}
