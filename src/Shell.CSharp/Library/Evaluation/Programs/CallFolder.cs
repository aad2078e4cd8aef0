namespace MoFunctional.Programs;

/// <summary>
/// Where one call of a program with a deck runs. It lies directly in the problem's folder, which a cluster's nodes can see,
/// and which the command and the deck can therefore name as <c>..</c>.
/// </summary>
internal sealed class CallFolder : IDisposable
{
    /// <summary>The latest call that failed is kept under this name, for the user to look into.</summary>
    private const string FailedName = "mofront-failed-call";

    private static readonly Lock Keeping = new();

    private readonly string home;

    /// <exception cref="BrokenProgramException">The deck cannot be written, which is not the point's fault.</exception>
    public CallFolder(string home, string deckName, byte[] deck)
    {
        (this.home, FullName) = (home, Path.Join(home, $"mofront-call-{Random.Shared.NextInt64():x16}"));
        try
        {
            Directory.CreateDirectory(FullName);
            File.WriteAllBytes(Path.Join(FullName, deckName), deck);
        }
        catch (Exception fault) when (Paths.IsFault(fault))
        {
            Dispose();
            throw new BrokenProgramException($"A folder with the deck cannot be made in {home}: {Paths.Cause(fault)}.");
        }
    }

    public string FullName { get; }

    /// <summary>Keeps the files in place of an earlier failure's, and returns their folder; or null if that cannot be done.</summary>
    public string? Keep()
    {
        var kept = Path.Join(home, FailedName);
        lock (Keeping)
        {
            Remove(kept);
            return Succeeds(() => Directory.Move(FullName, kept)) ? kept : null;
        }
    }

    public void Dispose() => Remove(FullName);

    private static void Remove(string folder) => Succeeds(() => Directory.Delete(folder, recursive: true));

    /// <summary>A folder that cannot be tidied must not cost the answer.</summary>
    private static bool Succeeds(Action tidy)
    {
        try
        {
            tidy();
            return true;
        }
        catch (Exception fault) when (Paths.IsFault(fault))
        {
            return false;
        }
    }
}
