using System.Collections.Concurrent;
using System.ComponentModel;
using System.Runtime.InteropServices;

namespace MoFunctional.Programs;

/// <summary>The processes of one run. Any number of threads may ask, and there are as many processes as have asked at once.</summary>
internal sealed class ProcessPool : IDisposable
{
    private const int MostSendings = 4;

    /// <summary>How long a signal that has reached a process may take to cancel the run too.</summary>
    private static readonly TimeSpan SignalLag = TimeSpan.FromMilliseconds(500);

    private static readonly PosixSignal[] Endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly ExternalProgram program;
    private readonly IReadOnlyList<string> launcher;
    private readonly CancellationToken cancellation;
    private readonly ConcurrentStack<Conversation> idle = new();
    private readonly ConcurrentDictionary<Conversation, bool> living = new();
    private readonly PosixSignalRegistration[] registrations;
    private readonly Lock signalling = new();
    private int signals;
    private long failures;
    private volatile string lastFailure = "";

    public ProcessPool(ExternalProgram program, IReadOnlyList<string> launcher, CancellationToken cancellation)
    {
        (this.program, this.launcher, this.cancellation) = (program, launcher, cancellation);
        registrations = Array.ConvertAll(Endings, signal => PosixSignalRegistration.Create(signal, _ => KillAll()));
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public bool HasAnswered { get; private set; }

    /// <summary>How many requests failed, with the cause and the output of the last; null if none did.</summary>
    public string? Trouble => Interlocked.Read(ref failures) is > 0 and var count
        ? $"{Numbers.Count(count, "request")} failed. In the last, {lastFailure}"
        : null;

    /// <summary>The program's answer, or null if this evaluation failed.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled, which says nothing of the point.</exception>
    public Reply.Answer? Ask(ReadOnlySpan<double> point, bool withGradients)
    {
        var request = Protocol.Request(program, point, withGradients);
        for (var sending = 1; ; sending++)
        {
            var signalsBefore = SignalsHandled();
            cancellation.ThrowIfCancellationRequested();
            var (reply, log, wasReused) = Exchange(request, withGradients);
            if (reply is not Reply.Failure failure)
            {
                HasAnswered = true;
                return (Reply.Answer)reply;
            }

            var wasSignalled = SignalsHandled() != signalsBefore;
            if (wasSignalled || (failure is Reply.Death death && IsFromOutside(death)))
            {
                cancellation.WaitHandle.WaitOne(SignalLag);
            }

            cancellation.ThrowIfCancellationRequested();
            if (sending == MostSendings || !(wasSignalled || IsBlameless(failure, log, wasReused)))
            {
                var output = log is [] ? "" : " Its last output:" + string.Concat(log.Select(line => $"{Environment.NewLine}  | {line}"));
                lastFailure = $"the program {failure.Cause}.{output}";
                Interlocked.Increment(ref failures);
                return null;
            }
        }
    }

    public void Dispose()
    {
        ForAll(conversation => Retire(conversation, isPolite: true));
        Array.ForEach(registrations, registration => registration.Dispose());
        AppDomain.CurrentDomain.ProcessExit -= OnExit;
    }

    /// <summary>By SIGHUP, SIGINT, SIGKILL or SIGTERM.</summary>
    private static bool IsFromOutside(Reply.Death death) => death.ExitCode - 128 is 1 or 2 or 9 or 15;

    /// <summary>Whether the point is not the cause: a persistent process had retired, or a launcher lost its step or its line.</summary>
    private bool IsBlameless(Reply.Failure failure, string[] log, bool wasReused) =>
        failure is Reply.Death death
        && ((wasReused && death.ExitCode == 0)
            || (launcher.Count > 0
                && (IsFromOutside(death) || death.ExitCode == 255 || log.Any(line => line.Contains(" CANCELLED AT ")))));

    private (Reply Reply, string[] Log, bool WasReused) Exchange(byte[] request, bool withGradients)
    {
        var reused = TakeIdle();
        Conversation conversation;
        try
        {
            conversation = reused ?? new(program, launcher, withGradients);
            living[conversation] = true;
        }
        catch (Win32Exception fault)
        {
            return (new Reply.Failure($"could not be started: {fault.Message.TrimEnd('.')}"), [], false);
        }

        Reply? reply = null;
        try
        {
            reply = conversation.Ask(request, withGradients, cancellation);
        }
        finally
        {
            // After anything but a proper reply, the next line might belong to this request.
            var isSound = reply is Reply.Answer or Reply.Refusal;
            if (isSound && program.IsPersistent)
            {
                idle.Push(conversation);
            }
            else
            {
                Retire(conversation, isPolite: isSound);
            }
        }

        return (reply, reply is Reply.Answer ? [] : conversation.LastLines, reused is not null);
    }

    private Conversation? TakeIdle()
    {
        while (idle.TryPop(out var conversation))
        {
            if (!conversation.HasEnded)
            {
                return conversation;
            }

            Retire(conversation, isPolite: false);
        }

        return null;
    }

    private void Retire(Conversation conversation, bool isPolite)
    {
        if (isPolite)
        {
            conversation.Dismiss();
        }

        conversation.Kill();
        living.TryRemove(conversation, out _);
        conversation.Dispose();
    }

    /// <summary>The caller may end while a run goes on in the background.</summary>
    private void OnExit(object? sender, EventArgs arguments) => KillAll();

    /// <summary>The processes have sessions of their own, so a signal that ends this one would not reach them.</summary>
    private void KillAll()
    {
        lock (signalling)
        {
            signals++;
            ForAll(conversation => conversation.Kill());
        }
    }

    /// <summary>Waits for one that is being handled: the run is cancelled only after that, and no process may start meanwhile.</summary>
    private int SignalsHandled()
    {
        lock (signalling)
        {
            return signals;
        }
    }

    /// <summary>Side by side, because each may take seconds to end.</summary>
    private void ForAll(Action<Conversation> act) => Task.WaitAll(living.Keys.Select(conversation => Task.Factory.StartNew(
        () => act(conversation), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
}
