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
    private readonly Outage outage;
    private readonly Lock signalling = new();
    private int signals;
    private long failures;
    private volatile string lastFailure = "";

    public ProcessPool(ExternalProgram program, IReadOnlyList<string> launcher, CancellationToken cancellation)
    {
        (this.program, this.launcher, this.cancellation) = (program, launcher, cancellation);
        outage = new(cancellation);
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
    /// <exception cref="BrokenProgramException">The program cannot be run, which says nothing of it either.</exception>
    public Reply.Answer? Ask(ReadOnlySpan<double> point, bool withGradients)
    {
        var request = program.Deck is { } deck ? deck.At(point) : Protocol.Request(program, point, withGradients);
        for (var (sendings, outages) = (0, 0); ;)
        {
            var signalsBefore = SignalsHandled();
            cancellation.ThrowIfCancellationRequested();
            using var folder = program.Deck is null ? null : new CallFolder(program.Folder, program.Deck.Name, request);
            var called = folder is null ? program : program with { Folder = folder.FullName };
            var attempt = Exchange(called, TakeIdle(), request, withGradients);
            if (attempt.Reply is Reply.Answer answer)
            {
                HasAnswered = true;
                outage.End();
                return answer;
            }

            var (culprit, launches) = Judge(attempt, signalsBefore);
            if (culprit == Culprit.Launcher)
            {
                outage.Endure(attempt, launches, isFirst: outages++ == 0);
            }
            else if (culprit == Culprit.Program || ++sendings == MostSendings)
            {
                var files = folder?.Keep() is { } kept ? $"{Environment.NewLine}Its files are kept in {kept}." : "";
                lastFailure = $"the program {attempt.Account}{files}";
                Interlocked.Increment(ref failures);
                outage.End();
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

    /// <summary>Who is at fault, and how many launches it took to know.</summary>
    private (Culprit Culprit, int Launches) Judge(Attempt failed, int signalsBefore)
    {
        if (SignalsHandled() != signalsBefore || failed.Reply is Reply.Death { IsFromOutside: true })
        {
            cancellation.WaitHandle.WaitOne(SignalLag);
        }

        cancellation.ThrowIfCancellationRequested();
        var launches = 1;
        var culprit = Blame.Of(failed, launcher, () =>
        {
            launches++;
            return Exchange(program with { Command = Blame.TrialCommand, IsPersistent = false, Deck = null }, reused: null, [], false);
        });
        return (SignalsHandled() == signalsBefore ? culprit : Culprit.Chance, launches);
    }

    private Attempt Exchange(ExternalProgram called, Conversation? reused, byte[] request, bool withGradients)
    {
        Conversation conversation;
        try
        {
            conversation = reused ?? new(called, launcher, withGradients);
            living[conversation] = true;
        }
        catch (Win32Exception fault)
        {
            return new(new Reply.NoStart(fault.Message), []);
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
            if (isSound && called.IsPersistent)
            {
                idle.Push(conversation);
            }
            else
            {
                Retire(conversation, isPolite: isSound);
            }
        }

        if (called.Deck is { } deck && reply is Reply.Death { ExitCode: 0 } && !Blame.WasCancelled(conversation.LastLines))
        {
            reply = deck.Report.Read(called.Folder, conversation.Printed);
        }

        return new(reply, reply is Reply.Answer ? [] : conversation.LastLines, reused is not null);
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
