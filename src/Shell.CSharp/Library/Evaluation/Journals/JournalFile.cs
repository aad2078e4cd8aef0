using System.Globalization;
using System.Numerics;
using System.Text;

namespace MoFunctional;

/// <summary>
/// A file of lines that only grows, held by one process. A line is a checksum, a space and ASCII text.
/// Each checksum goes on from the one before, so a lost or moved line shows as well as a changed one.
/// </summary>
internal sealed class JournalFile : IDisposable
{
    private const int ChecksumLength = 8;

    private readonly string path;
    private readonly FileStream stream;
    private readonly DiskFlusher flusher;
    private uint checksum;
    private long intactLength;
    private volatile JournalWriteException? failure;

    /// <exception cref="InputException">The file cannot be opened, or another process holds it.</exception>
    public JournalFile(string path)
    {
        this.path = path;
        try
        {
            stream = Directory.Exists(path) || Paths.IsDevice(path)
                ? throw new InputException(path, "a checkpoint must be a regular file.")
                : new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (Exception fault) when (Paths.IsFault(fault))
        {
            throw new InputException(path, $"{Paths.Cause(fault)}.", inner: fault);
        }

        flusher = new(stream.SafeFileHandle, Fail);
    }

    /// <summary>The text of each whole line. A last line without its end was torn by a crash, and is left out.</summary>
    /// <param name="opening">How the first line's text begins in every journal.</param>
    /// <param name="header">The first line's text in this one. A short file that is not a piece of it is not ours to overwrite.</param>
    /// <exception cref="InputException">The file is no journal, or a whole line is damaged.</exception>
    public IEnumerable<string> ReadLines(string opening, string header)
    {
        var (line, buffer, number) = (new List<byte>(), new byte[1 << 16], 1);
        while (stream.Read(buffer) is > 0 and var count)
        {
            foreach (var next in new ArraySegment<byte>(buffer, 0, count))
            {
                if (number == 1 && !FitsOpening(line.Count, next, opening))
                {
                    throw Foreign();
                }

                if (next != '\n')
                {
                    line.Add(next);
                    continue;
                }

                yield return Verified([.. line], number++);
                intactLength += line.Count + 1;
                line.Clear();
            }
        }

        if (number == 1 && !LineOf(Encoding.ASCII.GetBytes(header), out _).AsSpan().StartsWith([.. line]))
        {
            throw Foreign();
        }
    }

    /// <summary>Appends a line after the last whole one. Once one could not be written, no later one is.</summary>
    public void Append(string text)
    {
        try
        {
            if (failure is null)
            {
                Write([.. LineOf(Encoding.ASCII.GetBytes(text), out checksum), (byte)'\n']);
            }
        }
        catch (Exception fault) when (Paths.IsFault(fault) || fault is ArgumentOutOfRangeException)
        {
            Fail(fault);
        }
    }

    public void ThrowIfUnwritable()
    {
        if (failure is not null)
        {
            throw failure;
        }
    }

    public void Dispose()
    {
        flusher.Dispose();
        stream.Dispose();
    }

    private static bool FitsOpening(int position, byte next, string opening) =>
        position < ChecksumLength ? char.IsAsciiHexDigitLower((char)next)
        : position == ChecksumLength ? next == ' '
        : position > ChecksumLength + opening.Length || next == opening[position - ChecksumLength - 1];

    private InputException Foreign() => new(path, "this is not a checkpoint of mofront, or its first line is damaged.");

    private void Fail(Exception fault)
    {
        // .NET reports a file that may not grow as an argument out of range.
        var cause = fault is ArgumentOutOfRangeException ? "the file may not grow" : Paths.Cause(fault);
        failure = new JournalWriteException($"The checkpoint {path} cannot be written: {cause}.", fault);
    }

    private void Write(byte[] line)
    {
        if (stream.Position != intactLength)
        {
            stream.SetLength(intactLength);
        }

        stream.Write(line);
        intactLength += line.Length;
        flusher.NoteWrite();
    }

    /// <summary>The next line of the chain, without its end.</summary>
    private byte[] LineOf(ReadOnlySpan<byte> text, out uint sum)
    {
        sum = Checksum(text);
        return [.. Encoding.ASCII.GetBytes(sum.ToString("x8", CultureInfo.InvariantCulture)), (byte)' ', .. text];
    }

    private string Verified(ReadOnlySpan<byte> line, int number)
    {
        // A copy through Windows or Git may have changed the line ends.
        line = line.EndsWith((byte)'\r') ? line[..^1] : line;
        var text = line[Math.Min(line.Length, ChecksumLength + 1)..];
        return line.SequenceEqual(LineOf(text, out checksum))
            ? Encoding.ASCII.GetString(text)
            : throw new InputException(path, "the line is damaged: its checksum does not match. The lines before it can be kept.", number);
    }

    /// <summary>CRC-32C of the texts of all lines so far, joined.</summary>
    private uint Checksum(ReadOnlySpan<byte> text)
    {
        var state = ~checksum;
        foreach (var next in text)
        {
            state = BitOperations.Crc32C(state, next);
        }

        return ~state;
    }
}

/// <summary>The journal cannot grow, so the run must stop before it loses work.</summary>
internal sealed class JournalWriteException(string message, Exception cause) : IOException(message, cause);
