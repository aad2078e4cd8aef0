using System.Text;

namespace MoFunctional.Programs;

/// <summary>Drains a process's streams, and keeps only their last lines.</summary>
internal sealed class Transcript
{
    private const int MostLines = 20;
    private const int MostCharacters = 300;

    private readonly Queue<string> lines = new();

    public string[] LastLines
    {
        get
        {
            lock (lines)
            {
                return [.. lines.Select(Printable)];
            }
        }
    }

    /// <summary>Short, and without the characters that would command a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(Shortened(text).Select(character => char.IsControl(character) ? ' ' : character));

    /// <summary>Reads a stream to its end, on a thread of its own. A line past <paramref name="longest"/> bytes is cut.</summary>
    public Task Follow(Stream stream, int longest = 4 * MostCharacters, Action<string>? onLine = null) => Task.Factory.StartNew(
        () => Drain(stream, longest, onLine), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static string Shortened(string text) => text.Length > MostCharacters ? $"{text[..MostCharacters]} ..." : text;

    private void Drain(Stream stream, int longest, Action<string>? onLine)
    {
        using var source = stream;
        using var line = new MemoryStream();
        var block = new byte[1 << 14];
        while (source.Read(block) is > 0 and var count)
        {
            for (var rest = block.AsSpan(0, count); !rest.IsEmpty;)
            {
                // A progress display returns the carriage and never ends its line.
                var end = rest.IndexOfAny((byte)'\n', (byte)'\r');
                line.Write(rest[..Math.Min(end < 0 ? rest.Length : end, longest - (int)line.Length)]);
                if (end < 0)
                {
                    break;
                }

                Finish(line, onLine);
                rest = rest[(end + 1)..];
            }
        }

        Finish(line, onLine);
    }

    private void Finish(MemoryStream line, Action<string>? onLine)
    {
        var text = Encoding.UTF8.GetString(line.GetBuffer(), 0, (int)line.Length).TrimStart('\uFEFF').TrimEnd();
        line.SetLength(0);
        if (text.Length == 0)
        {
            return;
        }

        lock (lines)
        {
            lines.Enqueue(Shortened(text));
            if (lines.Count > MostLines)
            {
                lines.Dequeue();
            }
        }

        onLine?.Invoke(text);
    }
}
