using System.ComponentModel;
using System.Diagnostics;

namespace MoFunctional.Benchmarks;

/// <summary>What another program printed, and how long it took from start to exit.</summary>
internal sealed record ChildProcess(string Output, string Errors, double Seconds)
{
    /// <exception cref="BenchmarkException">The program is missing, or it failed.</exception>
    public static ChildProcess Run(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Start(new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new ChildProcess(output, errors.Result, seconds)
            : throw new BenchmarkException($"{program} exited with code {process.ExitCode}.\n{errors.Result}{output}".TrimEnd());
    }

    /// <exception cref="BenchmarkException">The program is missing.</exception>
    public static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception fault)
        {
            throw new BenchmarkException($"{start.FileName} did not start: {new Win32Exception(fault.NativeErrorCode).Message}.");
        }
    }
}
