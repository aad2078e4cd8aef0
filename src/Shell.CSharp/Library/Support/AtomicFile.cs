namespace MoFunctional;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    private const int BufferSize = 1 << 16;

    /// <summary>
    /// Writes beside the file and then renames, so that a failure leaves the old file as it was.
    /// A link keeps pointing at its file. A device or a pipe cannot be replaced, and is written directly.
    /// </summary>
    /// <exception cref="IOException">Writing failed.</exception>
    /// <exception cref="UnauthorizedAccessException">The file or its folder is protected.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        if (Paths.IsDevice(path))
        {
            using var device = Paths.OpenDevice(path);
            var buffered = new BufferedStream(device, BufferSize);
            write(buffered);
            buffered.Flush();
            return;
        }

        var target = Paths.Resolve(path);
        var temporary = Beside(target);
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferSize);
        try
        {
            using (stream)
            {
                if (File.Exists(target))
                {
                    DemandWritable(target);
                    if (!OperatingSystem.IsWindows())
                    {
                        File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                    }
                }

                write(stream);

                // Otherwise a power cut can keep the rename and lose the contents.
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Why <see cref="Write"/> would fail, such as "it is a folder", or null. Nothing is changed.</summary>
    public static string? FindFault(string path)
    {
        if (path.Length == 0)
        {
            return "the name is empty";
        }

        try
        {
            if (Paths.IsDevice(path))
            {
                return null;
            }

            var target = Paths.Resolve(path);
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
            {
                return "it is a folder";
            }

            // A name that is free is tried itself, because the file system may refuse its length or its letters.
            var exists = File.Exists(target);
            new FileStream(exists ? Beside(target) : target,
                FileMode.CreateNew, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose).Dispose();
            if (exists)
            {
                DemandWritable(target);
            }

            return null;
        }
        catch (Exception error) when (Paths.IsFault(error))
        {
            return Paths.Cause(error);
        }
    }

    /// <summary>A rename asks only the folder's leave, and would replace a file that its owner has protected.</summary>
    private static void DemandWritable(string file) =>
        File.OpenHandle(file, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();

    private static string Beside(string file) => Path.Join(Path.GetDirectoryName(file), $".mofront-{Random.Shared.NextInt64():x16}.tmp");
}
