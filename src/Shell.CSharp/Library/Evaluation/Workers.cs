using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace MoFunctional;

/// <summary>Calls a problem on several threads. They are its own, since a call can block for minutes, which would starve a pool.</summary>
internal sealed class Workers(Problem problem, int count, Action checkLimits) : ICaller
{
    /// <summary>A quicker call takes less time than waking a thread.</summary>
    private static readonly TimeSpan WorthAThread = TimeSpan.FromMicroseconds(20);

    /// <summary>How far cheap calls may fall behind that pace before the other threads join in.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(1);

    private readonly BlockingCollection<Task> jobs = [];
    private readonly List<Thread> threads = [];
    private bool wasCheap;

    /// <summary>Makes each thread. Tests replace it, to count the threads and to delay their end.</summary>
    public Func<ThreadStart, Thread> NewThread { get; init; } = serve => new(serve) { IsBackground = true, Name = "MoFunctional worker" };

    /// <summary>Formulas take the same time at every point, so once cheap they stay so.</summary>
    public bool IsNeedless => wasCheap && problem.Origin.IsPure;

    public void Make(IReadOnlyList<Call> calls, Action<int, double[]?> deliver)
    {
        var batch = new Batch(problem, calls, checkLimits, deliver);
        while (wasCheap && batch.Spent < Patience + (batch.Taken * WorthAThread) && batch.MakeNext())
        {
        }

        RunOn(Math.Min(count, calls.Count - batch.Taken), batch.MakeRest);
        wasCheap = !problem.Origin.IsCostly && batch.Spent < batch.Taken * WorthAThread;
        batch.ThrowFirstFailure();
    }

    public void Dispose()
    {
        jobs.CompleteAdding();
        threads.ForEach(thread => thread.Join());
        jobs.Dispose();
    }

    /// <summary>Runs the work on this many threads, the calling one among them, and waits for all.</summary>
    private void RunOn(int width, Action work)
    {
        if (width <= 1)
        {
            work();
            return;
        }

        while (threads.Count < width - 1)
        {
            var thread = NewThread(Serve);
            thread.Start();
            threads.Add(thread);
        }

        var others = new Task[width - 1];
        for (var k = 0; k < others.Length; k++)
        {
            jobs.Add(others[k] = new Task(work));
        }

        work();
        Task.WaitAll(others);
    }

    private void Serve()
    {
        foreach (var job in jobs.GetConsumingEnumerable())
        {
            job.RunSynchronously(TaskScheduler.Default);
        }
    }

    /// <summary>Calls that threads take in order, so that those made before a stop are always the first few.</summary>
    private sealed class Batch(Problem problem, IReadOnlyList<Call> calls, Action checkLimits, Action<int, double[]?> deliver)
    {
        private readonly Lock gate = new();
        private readonly ConcurrentQueue<(int Index, Exception Thrown)> failures = new();
        private long ticks;

        public int Taken { get; private set; }

        /// <summary>The time inside the problem's functions, over all threads.</summary>
        public TimeSpan Spent => Stopwatch.GetElapsedTime(0, ticks);

        public void MakeRest()
        {
            while (MakeNext())
            {
            }
        }

        /// <summary>False once no call is left, or one has thrown.</summary>
        public bool MakeNext()
        {
            var index = calls.Count;
            try
            {
                lock (gate)
                {
                    if (Taken == calls.Count || !failures.IsEmpty)
                    {
                        return false;
                    }

                    checkLimits();
                    index = Taken++;
                }

                Make(index);
                return true;
            }
            catch (Exception thrown)
            {
                failures.Enqueue((index, thrown));
                return false;
            }
        }

        /// <summary>Throws what calling in turn would have met first.</summary>
        public void ThrowFirstFailure()
        {
            if (!failures.IsEmpty)
            {
                ExceptionDispatchInfo.Throw(failures.MinBy(failure => failure.Index).Thrown);
            }
        }

        private void Make(int index)
        {
            var (call, started) = (calls[index], Stopwatch.GetTimestamp());
            double[]? answer = null;
            try
            {
                answer = call.IsJacobian ? problem.ExactJacobianAt(call.Point) : problem.ValuesAt(call.Point);
                Interlocked.Add(ref ticks, Stopwatch.GetTimestamp() - started);
            }
            finally
            {
                // A simulation throws only when it is cancelled or cannot be started, and then the point has not failed.
                if (answer is not null || !problem.Origin.IsSimulation)
                {
                    deliver(index, answer);
                }
            }
        }
    }
}
