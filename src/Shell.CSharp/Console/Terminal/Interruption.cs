using System.Diagnostics;
using System.Runtime.InteropServices;

namespace MoFunctional.Tool;

/// <summary>While it lives, Ctrl-C, SIGTERM and a closed terminal cancel a token instead of ending the process.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>Launchers pass a signal on, so that one key press can arrive twice.</summary>
    private const double EchoSeconds = 1;

    private static readonly PosixSignal[] Signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration[] registrations;
    private readonly Stopwatch sinceFirst = new();

    public Interruption(Terminal terminal)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(terminal.Cancellation);
        registrations = terminal.IsProcess ? Array.ConvertAll(Signals, signal => PosixSignalRegistration.Create(signal, OnSignal)) : [];
    }

    public CancellationToken Token => source.Token;

    // The source is not disposed, because a handler may still be running.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    /// <summary>A later signal is left to end the process, for a run that does not stop. A closed terminal never does.</summary>
    private void OnSignal(PosixSignalContext context)
    {
        lock (sinceFirst)
        {
            context.Cancel = context.Signal == PosixSignal.SIGHUP || sinceFirst.Elapsed.TotalSeconds < EchoSeconds;
            sinceFirst.Start();
        }

        source.Cancel();
    }
}
