using System.Globalization;
using System.Security.Cryptography;
using MoFunctional.Programs;

namespace MoFunctional;

/// <summary>What a file that a program's command names held, as a line of a journal.</summary>
/// <param name="Word">Which word of the command names it, from 0.</param>
/// <param name="Digest">The SHA-256 of its contents.</param>
internal sealed record ProgramFile(int Word, string Digest)
{
    /// <summary>The files as they are now.</summary>
    public static IEnumerable<ProgramFile> Of(ExternalProgram program)
    {
        foreach (var (index, word) in program.Command.Index())
        {
            if (DigestOf(NameIn(word), program) is { } digest)
            {
                yield return new(index, digest);
            }
        }
    }

    /// <summary>The file of a line, or null if it is none for this program.</summary>
    public static ProgramFile? Parse(string line, ExternalProgram program) =>
        line.Split(' ', 3) is ["file", var number, var digest]
        && int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var word) && word < program.Command.Length
            ? new(word, digest)
            : null;

    public string NameIn(ExternalProgram program) => NameIn(program.Command[Word]);

    public string ToLine() => $"file {Numbers.Format(Word)} {Digest}";

    /// <summary>The word itself, or the value of an option such as <c>--mesh=wing.msh</c>.</summary>
    private static string NameIn(string word) => word.StartsWith('-') ? word[(word.IndexOf('=') + 1)..] : word;

    /// <summary>A full path that leads elsewhere is passed over: it is an interpreter or the like, which the system updates.</summary>
    private static string? DigestOf(string name, ExternalProgram program)
    {
        // A program with a deck runs one folder further down.
        var folder = program.Folder;
        var path = program.Deck is null ? Path.Combine(folder, name) : Path.GetFullPath(name, Path.Join(folder, "call"));
        try
        {
            if (!path.StartsWith(folder, StringComparison.Ordinal) || !File.Exists(path) || Paths.IsDevice(path))
            {
                return null;
            }

            using var contents = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Convert.ToHexStringLower(SHA256.HashData(contents));
        }
        catch (Exception fault) when (Paths.IsFault(fault))
        {
            return null;
        }
    }
}
