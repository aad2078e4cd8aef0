using System.Diagnostics;
using System.Text;

namespace MoFunctional.Programs;

/// <summary>One running copy of a program, which takes one request at a time.</summary>
internal sealed class Conversation : IDisposable
{
    private const int PollMilliseconds = 100;

    /// <summary>How long a process gets to end by itself once its input is closed.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    private readonly ExternalProgram program;
    private readonly ProcessFamily family;
    private readonly Stream input;
    private readonly Transcript transcript = new();
    private readonly StringBuilder printed = new();
    private readonly Task output;
    private readonly Task errors;
    private volatile Question? open;

    /// <inheritdoc cref="ProcessFamily(IReadOnlyList{string}, string[], string)"/>
    public Conversation(ExternalProgram program, IReadOnlyList<string> launcher, bool withGradients)
    {
        this.program = program;
        family = new(launcher, program.Command, program.Folder);
        input = family.Head.StandardInput.BaseStream;

        // A program may reply before it has read.
        open = new(withGradients);
        output = transcript.Follow(family.Head.StandardOutput.BaseStream, Protocol.LongestLine(program), Hear);
        errors = transcript.Follow(family.Head.StandardError.BaseStream);
    }

    public bool HasEnded => family.Head.HasExited;

    public string[] LastLines => transcript.LastLines;

    /// <summary>The standard output so far, if that is the program's report. Of a flood, only the end is kept.</summary>
    public string Printed
    {
        get
        {
            lock (printed)
            {
                return printed.ToString();
            }
        }
    }

    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Reply Ask(byte[] request, bool withGradients, CancellationToken cancellation)
    {
        var reply = (open ??= new(withGradients)).Reply.Task;
        var clock = Stopwatch.StartNew();
        _ = SendAsync(request);
        while (!reply.IsCompleted && !HasEnded && clock.Elapsed.TotalSeconds < program.TimeoutSeconds)
        {
            if (Task.WaitAny([reply, output], PollMilliseconds, cancellation) == 1)
            {
                family.Head.WaitForExit(PollMilliseconds);
                cancellation.ThrowIfCancellationRequested();
            }
        }

        var hasEnded = !reply.IsCompleted && HasEnded;
        if (hasEnded)
        {
            // A script's reply may still be on its way through a filter of its own, such as tee.
            if (family.Head.ExitCode == 0)
            {
                Task.WaitAny([reply, output], ProcessFamily.Afterword);
            }

            Kill();
        }

        open = null;
        return reply.IsCompleted ? reply.Result
            : hasEnded ? new Reply.Death(family.Head.ExitCode)
            : new Reply.Silence(program.TimeoutSeconds);
    }

    /// <summary>Closes the input, which asks the program to end, and gives it a moment for that.</summary>
    public void Dismiss()
    {
        input.Dispose();
        family.Head.WaitForExit(Farewell);
    }

    /// <summary>Ends the process, and reads what it had printed.</summary>
    public void Kill()
    {
        family.Kill();
        Task.WaitAny([Task.WhenAll(output, errors)], Farewell);
    }

    public void Dispose()
    {
        family.Dispose();
        input.Dispose();
    }

    /// <summary>Never waited for, since a program that does not read must still run into its timeout.</summary>
    private async Task SendAsync(byte[] request)
    {
        try
        {
            await input.WriteAsync(request).ConfigureAwait(false);
            await input.FlushAsync().ConfigureAwait(false);
            if (!program.IsPersistent)
            {
                await input.DisposeAsync().ConfigureAwait(false);
            }
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException)
        {
            // The process has gone, which the wait for its reply finds out.
        }
    }

    private void Hear(string line)
    {
        if (program.Deck is { Report.File: null })
        {
            lock (printed)
            {
                printed.Remove(0, printed.Length > Report.MostMegabytes << 20 ? printed.Length / 2 : 0).Append(line).Append('\n');
            }
        }
        else if (program.Deck is null && open is { } question
            && Protocol.Read(program, line.TrimStart(), question.WithGradients) is { } reply)
        {
            question.Reply.TrySetResult(reply);
        }
    }

    private sealed record Question(bool WithGradients)
    {
        public TaskCompletionSource<Reply> Reply { get; } = new();
    }
}
