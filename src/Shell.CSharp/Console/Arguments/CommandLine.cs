using System.Diagnostics;
using System.Numerics;

namespace MoFunctional.Tool;

/// <summary>The words after a command's name, read by its table. Each way to ask for an option gives null if it is absent.</summary>
internal sealed class CommandLine
{
    private readonly Dictionary<string, List<string>> _given = [];

    /// <exception cref="UsageException">An option is unknown, repeated or without its value, or a word is left over.</exception>
    public CommandLine(string command, Option[] table, string[] words)
    {
        Command = command;
        var (split, operands) = (new List<string>(), new List<string>());
        foreach (var option in table)
        {
            _given.Add(option.Name, []);
        }

        // --seed=2 is --seed 2.
        foreach (var word in words)
        {
            split.AddRange(table is not [] && word is ['-', '-', ..] ? word.Split('=', 2) : [word]);
        }

        // A misspelt option is named first, since it may be the cause of any other fault.
        if (table is not [] && split.Find(word => IsOption(word) && !_given.ContainsKey(word)) is { } unknown)
        {
            // One letter begins too many options for a guess.
            var names = table.Where(option => !option.IsOperand).Select(option => option.Name);
            var suggestion = unknown.TrimStart('-') is { Length: > 1 } name ? Spelling.Suggestion($"--{name}", names) : null;
            throw new UsageException($"{command} has no option {unknown}.{suggestion ?? SeeHelp}");
        }

        for (var at = 0; at < split.Count; at++)
        {
            var word = split[at];
            if (Array.Find(table, option => !option.IsOperand && option.Name == word) is not { } option)
            {
                operands.Add(word);
                continue;
            }

            _given[word].Add(Has(word) && !option.IsRepeatable
                ? throw new UsageException($"argument '{word}' has been specified more than once.")
                : option.IsFlag ? ""
                : ++at == split.Count ? throw new UsageException($"argument '{word}' must be followed by <{option.Placeholder}>.")
                : !IsOption(split[at]) ? split[at]
                : throw new UsageException($"parameter '{word}' must be followed by <{option.Placeholder}>, but was '{split[at]}'."));
        }

        var most = Array.Find(table, option => option.IsOperand) is not { } operand ? 0 : operand.IsRepeatable ? int.MaxValue : 1;
        Operands = operands.Count <= most
            ? operands.ToArray()
            : throw new UsageException($"{command} does not expect '{operands[most]}'.{SeeHelp}");
    }

    public string Command { get; }

    /// <summary>The problem, or the files.</summary>
    public string[] Operands { get; }

    private string SeeHelp => $" See 'mofront {Command} --help'.";

    public string[] All(string option) =>
        _given.TryGetValue(option, out var values) ? values.ToArray() : throw new UnreachableException($"{Command} has no {option}.");

    public bool Has(string option) => Text(option) is not null;

    public string? Text(string option) => All(option) is [var text, ..] ? text : null;

    public string? File(string option) => Text(option) is { } text ? OptionValue.File(option, text) : null;

    public string[]? Names(string option) => ListValue.Names(option, Text(option));

    public bool? IsYes(string option) => Text(option) is { } text ? OptionValue.IsYes(option, text) : null;

    public double? Number(string option) => Text(option) is { } text ? OptionValue.Number(option, text) : null;

    public T? Whole<T>(string option)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> => Text(option) is { } text ? OptionValue.Whole<T>(option, text) : null;

    public T? Choice<T>(string option)
        where T : struct, Enum => Text(option) is { } text ? OptionValue.Choice<T>(option, text) : null;

    /// <summary>Negative numbers and a lone dash are values.</summary>
    private static bool IsOption(string word) =>
        word is ['-', '-', ..] || (word is ['-', _, ..] && NumberCell.Parse(word) is null && !char.IsDigit(word[1]));
}
