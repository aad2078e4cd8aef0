namespace MoFunctional;

/// <summary>A trace as JSON Lines: one line about the run, one for each point, and one with the result.</summary>
public static class TraceFile
{
    internal const int Format = 1;

    /// <summary>Writes a trace. A failure leaves an earlier file as it was.</summary>
    public static void Save(string path, RunTrace trace)
    {
        ArgumentNullException.ThrowIfNull(trace);
        AtomicFile.Write(path, stream => TraceWriter.Write(stream, trace));
    }

    /// <summary>Reads a trace, whether this library wrote it or a program of your own.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a whole trace.</exception>
    public static RunTrace Load(string path) => TraceReader.Read(path);
}
