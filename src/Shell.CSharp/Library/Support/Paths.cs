using System.Formats.Tar;

namespace MoFunctional;

/// <summary>What a path leads to, and why it cannot be used.</summary>
internal static class Paths
{
    /// <summary>The full path with every link followed, whether or not the file exists.</summary>
    public static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var file = new FileInfo(Path.Join(Resolve(folder), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>Whether this is a device, a pipe or one of the process's own streams, rather than a file.</summary>
    public static bool IsDevice(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        return Descriptor(path) is not null || (new FileInfo(Resolve(path)) is { Exists: true, Length: 0 } file && !IsRegular(file));
    }

    /// <summary>The number of the open stream that a path such as <c>/dev/stdout</c> names, or null.</summary>
    public static int? Descriptor(string path) => Path.GetFullPath(path) switch
    {
        "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1" => 1,
        "/dev/stderr" or "/dev/fd/2" or "/proc/self/fd/2" => 2,
        var full when Path.GetDirectoryName(full) is "/dev/fd" or "/proc/self/fd"
            && int.TryParse(Path.GetFileName(full), out var number) => number,
        _ => null,
    };

    /// <summary>Opens what <see cref="IsDevice"/> accepts for writing.</summary>
    public static Stream OpenDevice(string path) => Descriptor(path) switch
    {
        // Opening these by name would write from the start of a file that the shell has redirected them to.
        1 => Console.OpenStandardOutput(),
        2 => Console.OpenStandardError(),
        _ => new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, 0),
    };

    /// <summary>Whether the file system raised this over a path.</summary>
    public static bool IsFault(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>The cause in a few words, without the path, which may be that of a temporary file.</summary>
    public static string Cause(Exception error) => error switch
    {
        FileNotFoundException => "there is no such file",
        DirectoryNotFoundException => "its folder does not exist",
        PathTooLongException => "the name is too long",
        UnauthorizedAccessException => "permission is denied",
        // EWOULDBLOCK on Linux and on macOS, and the sharing violation of Windows.
        { HResult: 11 or 35 or unchecked((int)0x80070020) } => "another process is using it",
        _ => error.Message.Split(" : '")[0].TrimEnd('.'),
    };

    /// <summary>.NET tells the type of a file only through its tar writer, which records it without opening a pipe or a device.</summary>
    private static bool IsRegular(FileInfo empty)
    {
        using var archive = new MemoryStream();
        try
        {
            using var writer = new TarWriter(archive, leaveOpen: true);
            writer.WriteEntry(empty.FullName, "entry");
        }
        catch (UnauthorizedAccessException)
        {
            // Only a regular file is opened.
            return true;
        }

        archive.Position = 0;
        using var reader = new TarReader(archive);
        return reader.GetNextEntry()!.EntryType == TarEntryType.RegularFile;
    }
}
