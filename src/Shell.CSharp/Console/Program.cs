using System.Reflection;

namespace MoFunctional.Tool;

/// <summary>Picks the command, and turns bad input into a message.</summary>
internal static class Program
{
    private const int BufferSize = 1 << 15;

    private static readonly Command[] Commands =
    [
        SolveCommand.Command,
        AskCommand.Command,
        EvaluateCommand.Command,
        CheckCommand.Command,
        VerifyCommand.Command,
        CompareCommand.Command,
        PickCommand.Command,
        StudyCommand.Command,
        PlotCommand.Command,
        ListCommand.Command,
    ];

    /// <summary>Runs <c>mofront</c> with these arguments, and returns its exit code.</summary>
    public static int Run(string[] arguments, TextWriter output, TextWriter error, CancellationToken cancellation) =>
        Run(arguments, new Terminal(output, error, IsProcess: false, cancellation));

    private static int Main(string[] arguments)
    {
        if (arguments is ["solve", ..] or [_, AmplCommand.Flag, ..])
        {
            WarmUp.Begin();
        }

        // Data is UTF-8 whatever the terminal's code page. The console's streams ignore a closed pipe.
        var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: BufferSize);
        return Run(arguments, new Terminal(output, Console.Error, IsProcess: true, CancellationToken.None));
    }

    private static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            var code = Dispatch(arguments, terminal);
            terminal.Output.Flush();
            return (int)code;
        }
        catch (Exception error) when (error is UsageException or InputException)
        {
            terminal.Complain(error.Message);
            return (int)ExitCode.BadInput;
        }
        catch (OutOfMemoryException)
        {
            terminal.Complain("memory ran out. Make the problem or the input smaller, or give the command more memory.");
            return (int)ExitCode.Failed;
        }
        catch (Exception error) when (Paths.IsFault(error))
        {
            terminal.Complain($"cannot write to standard output: {Paths.Cause(error)}.");
            return (int)ExitCode.Failed;
        }
    }

    private static ExitCode Dispatch(string[] arguments, Terminal terminal)
    {
        switch (arguments)
        {
            case []:
                terminal.Error.Write(Help.Overview(Commands));
                return ExitCode.BadInput;
            case ["help"] or ["--help" or "-h", ..] or ["help", "--help" or "-h"]:
                terminal.Output.Write(Help.Overview(Commands));
                return ExitCode.Success;
            case ["--version" or "-v", ..]:
                terminal.Output.WriteLine(Banner());
                return ExitCode.Success;
            case [var stub, AmplCommand.Flag, .. var options]:
                return AmplCommand.Run(stub, options, Banner(), terminal);
            case ["help", var name, ..]:
                terminal.Output.Write(Help.Of(Find(name)));
                return ExitCode.Success;
            case [var name, .. var rest] when Array.Exists(rest, word => word is "--help" or "-h"):
                return Dispatch(["help", name], terminal);
            default:
                var command = Find(arguments[0]);
                return command.Run(command.Read(arguments[1..]), terminal);
        }
    }

    private static Command Find(string name) =>
        Array.Find(Commands, command => command.Name == name)
        ?? throw new UsageException(
            $"'{name}' is not a command."
            + (Spelling.Suggestion(name, [.. Commands.Select(command => command.Name), "--help", "--version"])
                ?? " See 'mofront --help'."));

    private static string Banner() =>
        "mofront "
        + typeof(Program).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];
}
