namespace MoFunctional.Programs;

/// <summary>A program cannot be run, or has failed at every point so far.</summary>
internal sealed class BrokenProgramException(string message) : Exception(message);
